import { SIDES } from "../calculus/side.ts";
import { argumentCount, strandsOn } from "../calculus/wiring.ts";
import { fail } from "../language/diagnostic.ts";
import { printExpr } from "../language/print.ts";
import type { Expr } from "../language/syntax.ts";
import { Joins } from "./joins.ts";
import { endKey, type Figure, type Item } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { type Anchor, type PlacedItem, type Placement, placeFigure } from "./placement.ts";
import { definitionOf } from "./reach.ts";
import { type Signal, signalsOf } from "./signals.ts";

/** A pin or a terminal, with the signal of each of its wires in its own order. */
export interface Plug {
  readonly anchor: Anchor;
  readonly bits: readonly number[];
}

export interface Part {
  readonly item: Item;
  /** Side by side of the upright item, each in reading order. */
  readonly plugs: readonly Plug[];
  /** Those of all its plugs. */
  readonly bits: readonly number[];
}

/** What is joined to what in a figure, wire for wire. It knows nothing of places, turns, routes or junctions. */
export interface Connections {
  readonly figure: Figure;
  readonly placement: Placement;
  readonly parts: readonly Part[];
  /** Splits and pieces of wiring whose widths are numbers: they only join wires. */
  readonly passages: readonly Part[];
  /** The terminals, side by side. */
  readonly border: readonly Plug[];
  /** The widths that no pin tells and that depend on a parameter. */
  readonly openWidths: ReadonlyMap<number, string>;
  /** All signals are numbered below this. */
  readonly count: number;
  bitsAt(anchor: Anchor): readonly number[];
}

/** How many wires a width has, unless it depends on a parameter. */
export type Measure = (width: Expr) => number | undefined;

/** A bundle of unknown width counts as its first and its last wire, which is enough to tell its order. */
const ENDS_OF_A_BUNDLE = 2;

export function connectionsOf(figure: Figure, context: FigureContext, measure: Measure): Connections {
  const placement = placeFigure(figure, context);
  const { tap, widthAt } = signalsOf(placement, context);
  const joins = new Joins();
  const bundles = new Map<Signal, { wires: number[]; isKnown: boolean }>();
  const openWidths = new Map<number, string>();
  for (const anchor of placement.anchors.values()) {
    const { signal } = tap(anchor);
    if (bundles.has(signal)) continue;
    const [width, other] = new Set(signal.anchors.flatMap((each) => measure(widthAt(each).expr) ?? []));
    if (other !== undefined)
      fail(`the wire at ${endKey(anchor.end)} joins ${width} wires to ${other}`, signal.wires[0]?.wire.span);
    const wires = joins.take(width ?? ENDS_OF_A_BUNDLE);
    bundles.set(signal, { wires, isKnown: width !== undefined });
    if (width === undefined && signal.anchors.every(({ end }) => !end.pin))
      openWidths.set(wires[0], printExpr(signal.width.expr));
  }
  const wiresAt = (anchor: Anchor): number[] => {
    const { signal, reversed } = tap(anchor);
    const wires = bundles.get(signal)?.wires ?? [];
    return reversed ? wires.toReversed() : wires;
  };

  const passing = placement.items.filter((placed) => {
    const isKnown = placed.pins.every((pin) => bundles.get(tap(pin).signal)?.isKnown);
    if (!isKnown) return false;
    const whole = placed.shape === "split" && wiresAt(placed.pins[0]);
    const inner = whole ? [...whole, ...whole] : pieceWires(placed, context, measure, joins);
    const outer = placed.pins.flatMap(wiresAt);
    if (inner?.length !== outer.length) return false;
    for (const [index, wire] of outer.entries()) joins.join(wire, inner[index]);
    return true;
  });

  const bitsAt = (anchor: Anchor): number[] => wiresAt(anchor).map((wire) => joins.find(wire));
  const plugAt = (anchor: Anchor): Plug => ({ anchor, bits: bitsAt(anchor) });
  const partOf = ({ item, pins }: PlacedItem): Part => ({ item, plugs: pins.map(plugAt), bits: pins.flatMap(bitsAt) });
  return {
    figure,
    placement,
    parts: placement.items.filter((placed) => !passing.includes(placed)).map(partOf),
    passages: passing.map(partOf),
    border: SIDES.flatMap((side) => placement.terminals.filter(({ terminal }) => terminal.side === side)).map(plugAt),
    openWidths,
    count: joins.take(1)[0],
    bitsAt,
  };
}

/** For a piece of wiring: new wires for all its pins in turn, the same ones where it joins them. */
function pieceWires(
  { item: { body } }: PlacedItem,
  { scope }: FigureContext,
  measure: Measure,
  joins: Joins,
): number[] | undefined {
  if (body.kind === "split") return undefined;
  const definition = definitionOf(body.net, scope);
  if (definition?.kind !== "wiring" || body.net.kind !== "reference") return undefined;
  const { args } = body.net;
  const bundles = Array.from({ length: argumentCount(definition.piece) }, (_, index) =>
    joins.take(args[index] ? (measure(args[index]) ?? 0) : 1),
  );
  return SIDES.flatMap((side) => strandsOn(definition.piece, side)).flatMap(({ argument, reversed }) =>
    reversed ? bundles[argument].toReversed() : bundles[argument],
  );
}

export function borderBits({ border }: Connections): number[] {
  return border.flatMap(({ bits }) => bits);
}
