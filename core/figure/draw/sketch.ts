import type { Side } from "../../calculus/side.ts";
import { printExpr } from "../../language/print.ts";
import type { End, Figure, Item, Junction, Point, Terminal, Wire } from "../model.ts";
import type { FigureContext } from "../pins.ts";
import { placeItem } from "../placement.ts";
import { along, boundsOf, rectAt, STEPS } from "../plane.ts";
import { reversedIf, type SymbolicWidth, sameLength } from "../widths.ts";
import { type Mark, past, Ruler } from "./ruler.ts";

const TERMINAL_PITCH = 2;

export type Spot = Readonly<Record<"x" | "y", Mark>>;

/** A bundle where it leaves an operand. It is read as the side that it lies on. */
export interface Tip {
  readonly side: Side;
  readonly spot: Spot;
  width: SymbolicWidth;
  /** `pin` has the width of its own accord; a wire has to state that of `piece`, and always that of `elastic`. */
  source: "pin" | "piece" | "elastic" | "frame";
  /** Where its wire ends. `backwards` if the tip's first wire is the last one there. */
  readonly anchor?: { readonly end: End; readonly backwards: boolean };
  /** Or else where its wire comes out of the operand again. */
  through?: { readonly tip: Tip; readonly reversed: boolean };
  /** The neighbour's tip that it meets. */
  mate?: Tip;
}

export function meet(a: Tip, b: Tip): void {
  a.mate = b;
  b.mate = a;
}

/** A figure whose elements are known but not yet their coordinates. */
export class Sketch {
  readonly rulers = { x: new Ruler(), y: new Ruler() };
  /** The top left and bottom right corners of the frame. */
  readonly origin = this.spot();
  readonly corner = this.spot();
  /** Wishes for the coordinates, which yield to all that is asked before them. */
  readonly wishes: (() => void)[] = [];
  private readonly names = new Set<string>();
  private readonly items: { item: Item; spot: Spot }[] = [];
  private readonly junctions: { id: string; spot: Spot }[] = [];
  private readonly terminals: { terminal: Omit<Terminal, "at">; at: Mark }[] = [];
  private readonly anchored: Tip[] = [];

  constructor(readonly context: FigureContext) {}

  spot(): Spot {
    return { x: this.rulers.x.mark(), y: this.rulers.y.mark() };
  }

  name(stem: string): string {
    let number = 1;
    while (this.names.has(stem + number)) number++;
    this.names.add(stem + number);
    return stem + number;
  }

  /** Gives the item's size as drawn, and a tip for each pin. A pin without a width of its own has `open`. */
  item(item: Item, spot: Spot, open: SymbolicWidth, wholeSides?: ReadonlySet<Side>): { size: Point; tips: Tip[] } {
    const { rect, pins } = placeItem(item, this.context, wholeSides);
    this.items.push({ item, spot });
    const tips = pins
      .toSorted((a, b) => a.point[along(a.facing)] - b.point[along(b.facing)])
      .map(
        ({ facing, point, width, end, backwards }): Tip => ({
          side: facing,
          spot: { x: past(spot.x, point.x), y: past(spot.y, point.y) },
          width: reversedIf(backwards, width ?? open),
          source: "pin",
          anchor: { end, backwards },
        }),
      );
    this.anchored.push(...tips);
    return { size: { x: rect.width, y: rect.height }, tips };
  }

  /** Joins tips at a junction, each with whether it is read backwards. */
  junction(spot: Spot, arms: readonly (readonly [Tip, boolean])[]): Tip[] {
    const id = this.name("j");
    this.junctions.push({ id, spot });
    const tips = arms.map(([tip, backwards]): Tip => ({ ...tip, anchor: { end: { node: id }, backwards } }));
    this.anchored.push(...tips);
    return tips;
  }

  /** Leads a tip on to the frame. */
  terminal(tip: Tip, side: Side, port?: string): void {
    const id = this.name(side[0]);
    const ruler = this.rulers[along(side)];
    const at = ruler.mark();
    const previous = this.terminals.findLast(({ terminal }) => terminal.side === side);
    ruler.order(previous?.at ?? this.origin[along(side)], at, TERMINAL_PITCH);
    ruler.order(at, this.corner[along(side)], TERMINAL_PITCH);
    this.wishes.unshift(() => ruler.align(at, tip.spot[along(side)]));
    this.terminals.push({ terminal: { id, side, port }, at });
    const { spot, width } = tip;
    const outer: Tip = { side, spot, width, source: "frame", anchor: { end: { node: id }, backwards: false } };
    meet(tip, outer);
    this.anchored.push(outer);
  }

  /** The figure, with its wires still to be routed. */
  finish(hasPorts: boolean): Figure {
    const wires = this.wires(hasPorts);
    for (const wish of this.wishes) wish();
    const solved = { x: this.rulers.x.solve(), y: this.rulers.y.solve() };
    const pointOf = ({ x, y }: Spot): Point => ({ x: solved.x(x), y: solved.y(y) });
    return {
      frame: boundsOf([this.origin, this.corner].map((spot) => rectAt(pointOf(spot)))),
      items: this.items.map(({ item, spot }) => ({ ...item, at: pointOf(spot) })),
      junctions: this.junctions.map(({ id, spot }): Junction => ({ id, at: pointOf(spot) })),
      terminals: this.terminals.map(({ terminal, at }) => ({ ...terminal, at: solved[along(terminal.side)](at) })),
      wires,
    };
  }

  private wires(hasPorts: boolean): Wire[] {
    const done = new Set<Tip>();
    const wires: Wire[] = [];
    for (const start of this.anchored) {
      if (!start.anchor || done.has(start) || (!start.mate && start.source === "pin")) continue;
      let [tip, reversed] = [start, start.anchor.backwards];
      const passed: Pick<Tip, "width" | "source">[] = [];
      const pass = (): number => passed.push({ source: tip.source, width: reversedIf(reversed, tip.width) });
      for (pass(); ; pass()) {
        tip = tip.mate ?? this.looseEnd(tip);
        pass();
        if (!tip.through) break;
        reversed = reversed !== tip.through.reversed;
        tip = tip.through.tip;
      }
      done.add(tip);
      const { end = start.anchor.end, backwards = false } = tip.anchor ?? {};
      const order = reversed !== backwards && !passed.some(({ width }) => width.single) ? "reversed" : "kept";
      const width = widthToState(passed, hasPorts)?.expr;
      wires.push({ from: start.anchor.end, to: end, order, width, via: [], shaped: false });
    }
    return wires;
  }

  /** A tip that meets nothing has no wires, but its width must still be said somewhere. */
  private looseEnd({ side, spot, width }: Tip): Tip {
    const beyond = { x: past(spot.x, STEPS[side].x), y: past(spot.y, STEPS[side].y) };
    return this.junction(beyond, [[{ side, spot, width, source: "frame" }, false]])[0];
  }
}

/** The most telling width along a wire, unless the figure would come to it anyway. */
function widthToState(passed: readonly Pick<Tip, "width" | "source">[], hasPorts: boolean): SymbolicWidth | undefined {
  const from = (...sources: Tip["source"][]): SymbolicWidth[] =>
    passed.filter(({ source }) => sources.includes(source)).map(({ width }) => width);
  const rank = ({ opaque, typed }: SymbolicWidth): number => (opaque ? 2 : typed ? 0 : 1);
  const [best] = from("piece", "elastic").sort((a, b) => rank(a) - rank(b));
  if (!best) return undefined;
  const text = printExpr(best.expr);
  const tells = (pin: SymbolicWidth): boolean =>
    best.opaque || (best.typed ? printExpr(pin.expr) === text : sameLength(pin, best));
  if (from("pin").some(tells)) return undefined;
  return text === "1" && !hasPorts && from("pin", "elastic").length === 0 ? undefined : best;
}
