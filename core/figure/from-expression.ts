import { AXIS_SIDES, bySide, OPPOSITE, SIDES, type Side } from "../calculus/side.ts";
import type { Scope } from "../language/design.ts";
import { attempt } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import type { NetEquation, NetExpr } from "../language/syntax.ts";
import { axisThrough } from "./convert/block.ts";
import { Composer, type Detail } from "./draw/compose.ts";
import { past } from "./draw/ruler.ts";
import { type Channel, pairUp, sew } from "./draw/seam.ts";
import { Sketch, type Tip } from "./draw/sketch.ts";
import { type Figure, nodesOf, wireKey } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { placeFigure } from "./placement.ts";
import { along } from "./plane.ts";
import { routeAfresh } from "./routes.ts";
import { signalsOf } from "./signals.ts";
import { type PortTerminals, portTerminals } from "./terminals.ts";

/** A longer expression stays one item: nobody could read its figure. */
const MOST_OPERANDS = 400;
const FRAME_GAP = 2;
const PORT_PITCH = 4;

/** The equation as a drawing that stands for the same net at all values of its parameters. It never fails. */
export function expressionToFigure({ head, body }: NetEquation, scope: Scope): Figure {
  if (body.kind === "figure") return body.figure;
  const context = { head, scope };
  const details: Detail[] = operandCount(body) > MOST_OPERANDS ? [] : ["wires", "operands"];
  for (const detail of details) {
    const figure = attempt([], () => drawn(body, detail, context));
    if (figure && isSound(figure, context)) return routed(figure, context);
  }
  return routed(drawn(body, "whole", context), context);
}

/**
 * For the figure of a text equation: the ids of the items whose text meets `span`. Wiring leaves no item, so for that
 * they are those of the nearest text. There are none for a span outside the equation's body.
 */
export function itemsNear({ body }: NetEquation, figure: Figure, span: Span): string[] {
  const gapTo = ({ start, end }: Span): number => Math.max(0, start - span.end + 1, span.start - end + 1);
  if (span.source.id !== body.span.source.id || span.start < body.span.start || span.end > body.span.end) return [];
  const gaps = figure.items.flatMap(({ id, body }) => (body.kind === "net" ? { id, gap: gapTo(body.net.span) } : []));
  const least = Math.min(...gaps.map(({ gap }) => gap));
  return gaps.filter(({ gap }) => gap === least).map(({ id }) => id);
}

function operandCount(net: NetExpr): number {
  if (net.kind === "compose") return net.parts.reduce((count, part) => count + operandCount(part), 0);
  return net.kind === "turn" ? operandCount(net.part) : 1;
}

/** Wires cannot say all that pieces can: nothing at all, a ring, or a bundle that is joined to its own reverse. */
function isSound(figure: Figure, context: FigureContext): boolean {
  const { wires } = figure;
  if (nodesOf(figure).length === 0 || new Set(wires.map(wireKey)).size < wires.length) return false;
  if (wires.some(({ from, to }) => from.node === to.node && from.pin === to.pin)) return false;
  return signalsOf(placeFigure(figure, context), context).contrary.length === 0;
}

function routed(figure: Figure, context: FigureContext): Figure {
  const routes = routeAfresh(placeFigure(figure, context));
  return { ...figure, wires: figure.wires.map((wire, index) => ({ ...wire, via: routes[index].slice(1, -1) })) };
}

function drawn(net: NetExpr, detail: Detail, context: FigureContext): Figure {
  const sketch = new Sketch(context);
  const { origin, corner } = sketch;
  const [first, last] = [sketch.spot(), sketch.spot()];
  const isEntry = (side: Side): boolean => side === AXIS_SIDES[axisThrough(side)].entry;
  const depth = (side: Side): "x" | "y" => (along(side) === "x" ? "y" : "x");
  const region = bySide((side) => (isEntry(side) ? first : last)[depth(side)]);
  const rim = new Composer(sketch, detail).draw(net, region);
  const ports = portTerminals([], context);
  for (const side of SIDES) {
    const [start, end] = isEntry(side)
      ? [past(origin[depth(side)], FRAME_GAP), region[side]]
      : [region[side], past(corner[depth(side)], -FRAME_GAP)];
    sketch.rulers[depth(side)].order(start, end, 0);
    const own = ports?.filter(({ port }) => port.side === side) ?? [];
    leadOut(rim[side], side, own, { axis: axisThrough(side), start, end }, sketch);
  }
  return sketch.finish(ports !== undefined);
}

/** Gives a side its terminals, divided where its ports are. */
function leadOut(tips: Tip[], side: Side, ports: readonly PortTerminals[], channel: Channel, sketch: Sketch): void {
  const known = ports.flatMap(({ port, width }) => (width ? { name: port.name.text, width } : []));
  const axis = along(side);
  const ruler = sketch.rulers[axis];
  const pairs: [Tip[], Tip[]][] = [];
  for (const [inner, outer] of pairUp(tips, known.length === ports.length ? known : [], sketch.context)) {
    if (outer.length <= 1 || inner.length === 0) {
      for (const tip of inner) sketch.terminal(tip, side, outer.at(0)?.name);
      continue;
    }
    // Each port is a short wire from the frame, which is then joined like any operand's.
    const start = ruler.mark();
    const ends = outer.map(({ name, width }, index): Tip => {
      const spot = { ...inner[0].spot, [axis]: past(start, index * PORT_PITCH) };
      const outside: Tip = { side, spot, width, source: "piece" };
      const inside: Tip = { ...outside, side: OPPOSITE[side], through: { tip: outside, reversed: false } };
      outside.through = { tip: inside, reversed: false };
      sketch.terminal(outside, side, name);
      return inside;
    });
    pairs.push(side === AXIS_SIDES[channel.axis].entry ? [ends, inner] : [inner, ends]);
  }
  sew(pairs, channel, sketch);
}
