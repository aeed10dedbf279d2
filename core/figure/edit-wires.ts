import { ORIENTATIONS, sideImage, UPRIGHT } from "../calculus/orientation.ts";
import { OPPOSITE, type Side } from "../calculus/side.ts";
import type { Expr } from "../language/syntax.ts";
import { type Added, freshId, newWire, settle, withOrdersFixed } from "./edit.ts";
import type { Target } from "./geometry.ts";
import { type End, endKey, type Figure, type Item, type Point, type Terminal, type Wire, wireKey } from "./model.ts";
import { type FigureContext, partName, WHOLE } from "./pins.ts";
import { type Anchor, type PlacedWire, type Placement, placeFigure, placeItem } from "./placement.ts";
import {
  along,
  distance,
  heading,
  nearestOn,
  overlap,
  padded,
  pointOn,
  rectAt,
  STEPS,
  samePoint,
  shifted,
  standsBefore,
  straightened,
} from "./plane.ts";
import { drawnRoutes } from "./routes.ts";
import { signalsOf } from "./signals.ts";

interface Reached {
  readonly figure: Figure;
  readonly end: End;
}

/** Draws a wire, and the terminals and junctions that its ends need. Ends that are joined already stay as they are. */
export function connect(figure: Figure, context: FigureContext, from: Target, to: Target): Figure {
  const placement = placeFigure(figure, context);
  const { tap } = signalsOf(placement, context);
  const [a, b] = [from, to].map((target) => {
    const anchor = anchorOf(placement, target);
    return anchor && tap(anchor).signal;
  });
  if (a && a === b) return figure;
  const joining = [a, b].flatMap((signal) => signal?.wires.map(({ wire }) => wire) ?? []);
  const fixed = withOrdersFixed(figure, context, (wire) => joining.includes(wire));
  const first = reach(fixed, context, from, pointOf(placement, to));
  const second = reach(first.figure, context, to, pointOf(placement, from));
  if (endKey(first.end) === endKey(second.end)) return figure;
  return settle({ ...second.figure, wires: [...second.figure.wires, newWire(first.end, second.end)] }, context, figure);
}

function anchorOf({ anchors, wires }: Placement, target: Target): Anchor | undefined {
  if (target.kind === "wire") return wires.find(({ wire }) => wireKey(wire) === target.key)?.from;
  return target.kind === "end" ? anchors.get(endKey(target.end)) : undefined;
}

function pointOf(placement: Placement, target: Target): Point {
  if (target.kind === "frame") return pointOn(placement.frame, target.side, target.at);
  return target.kind === "end" ? (anchorOf(placement, target)?.point ?? placement.frame) : target.at;
}

/** An end at `target` for a wire that comes from `source`. */
function reach(figure: Figure, context: FigureContext, target: Target, source: Point): Reached {
  if (target.kind === "frame") return withTerminal(figure, target.side, target.at);
  if (target.kind === "point") return withJunction(figure, target.at);
  if (target.kind === "wire") return branch(figure, context, target.key, target.at) ?? withJunction(figure, target.at);
  // A second wire at a pin would lie on the first, so it branches off that one.
  const { end } = target;
  const isJunction = figure.junctions.some(({ id }) => id === end.node);
  const wire = figure.wires.find(({ from, to }) => [from, to].some((other) => endKey(other) === endKey(end)));
  return (wire && !isJunction && branch(figure, context, wireKey(wire), source, end)) || { figure, end };
}

function withTerminal(figure: Figure, side: Side, at: number): Reached {
  const there = figure.terminals.find((terminal) => terminal.side === side && terminal.at === at);
  if (there) return { figure, end: { node: there.id } };
  const id = freshId(figure, side[0]);
  return { figure: { ...figure, terminals: [...figure.terminals, { id, side, at }] }, end: { node: id } };
}

function withJunction(figure: Figure, at: Point): Reached {
  const id = freshId(figure, "j");
  return { figure: { ...figure, junctions: [...figure.junctions, { id, at }] }, end: { node: id } };
}

function routeOf(figure: Figure, context: FigureContext, key: string): (PlacedWire & { points: Point[] }) | undefined {
  const placement = placeFigure(figure, context);
  const index = placement.wires.findIndex(({ wire }) => wireKey(wire) === key);
  return index < 0 ? undefined : { ...placement.wires[index], points: drawnRoutes(placement)[index] };
}

/** Puts a junction into a wire near `near`. It has the order of the end `like`, or else of the wire's start. */
function branch(figure: Figure, context: FigureContext, key: string, near: Point, like?: End): Reached | undefined {
  const route = routeOf(figure, context, key);
  if (!route) return undefined;
  const { wire, points } = route;
  const last = points.length - 1;
  if (last < 2 && distance(points[0], points[last]) < 2) return { figure, end: like ?? wire.from };
  // Where the designer has not chosen the place, it leaves more room by the pins.
  const inset = (end: Point, next: Point): Point =>
    shifted(end, STEPS[heading(end, next) ?? "north"], like && distance(end, next) > 3 ? 2 : 1);
  const inner = [inset(points[0], points[1]), ...points.slice(1, -1), inset(points[last], points[last - 1])];
  const { point, segment } = nearestOn(inner, near);
  const { figure: next, end } = withJunction(figure, point);
  const corners = (part: Point[]): Point[] => part.filter((corner) => !samePoint(corner, point));
  const likeEnd = like !== undefined && endKey(like) === endKey(wire.to);
  const halves: Wire[] = [
    { ...wire, to: end, order: likeEnd ? wire.order : "kept", via: corners(points.slice(1, segment + 1)) },
    {
      ...newWire(end, wire.to),
      order: likeEnd ? "kept" : wire.order,
      shaped: wire.shaped,
      via: corners(points.slice(segment + 1, -1)),
    },
  ];
  return { figure: { ...next, wires: next.wires.flatMap((other) => (other === wire ? halves : other)) }, end };
}

/** Runs each loose pin, of the items `ids` or of all, straight to a new terminal on the side that it faces, or round what is in the way. */
export function runToFrame(figure: Figure, context: FigureContext, ids?: readonly string[]): Figure {
  const { items, wires } = placeFigure(figure, context);
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  const outwards = ({ point, facing }: Anchor & { facing: Side }): number =>
    point.x * STEPS[facing].x + point.y * STEPS[facing].y;
  const loose = items
    .flatMap(({ pins }) => pins)
    .filter((pin) => !wired.has(pin) && (ids?.includes(pin.end.node) ?? true))
    .sort(
      (a, b) =>
        a.facing.localeCompare(b.facing) ||
        outwards(b) - outwards(a) ||
        a.point[along(a.facing)] - b.point[along(b.facing)],
    );
  // The pins on one side of an item reach the frame in their own order.
  const latest = new Map<string, number>();
  let next = figure;
  for (const { end, point, facing } of loose) {
    const row = `${end.node} ${facing}`;
    const isFree = (at: number): boolean =>
      at > (latest.get(row) ?? Number.NEGATIVE_INFINITY) &&
      !next.terminals.some((terminal) => terminal.side === facing && terminal.at === at) &&
      !items.some(
        ({ rect }) =>
          standsBefore(padded(rect, 1), { ...point, [along(facing)]: at }, facing) &&
          !overlap(rectAt(point), padded(rect, 1)),
      );
    let offset = 0;
    while (!isFree(point[along(facing)] + offset)) offset = offset > 0 ? -offset : 1 - offset;
    const at = point[along(facing)] + offset;
    latest.set(row, at);
    const terminal = withTerminal(next, facing, at);
    const wire = facing === "north" || facing === "west" ? newWire(terminal.end, end) : newWire(end, terminal.end);
    next = { ...terminal.figure, wires: [...next.wires, wire] };
  }
  return settle(next, context, figure);
}

/** Sets a wire's order or stated width. With `shaped: false` it is routed afresh. */
export function changeWire(
  figure: Figure,
  context: FigureContext,
  key: string,
  change: Partial<Pick<Wire, "order" | "width" | "shaped">>,
): Figure {
  const changed = (wire: Wire): Wire => ({ ...wire, ...change, via: change.shaped === false ? [] : wire.via });
  return settle(
    { ...figure, wires: figure.wires.map((wire) => (wireKey(wire) === key ? changed(wire) : wire)) },
    context,
    figure,
  );
}

/** Sets a terminal's place, port or stated width. A place that another terminal has is refused. */
export function changeTerminal(
  figure: Figure,
  context: FigureContext,
  id: string,
  change: Partial<Pick<Terminal, "side" | "at" | "port" | "width">>,
): Figure {
  const old = figure.terminals.find((terminal) => terminal.id === id);
  if (!old) return figure;
  const next = { ...old, ...change };
  if (figure.terminals.some((other) => other !== old && other.side === next.side && other.at === next.at))
    return figure;
  return settle(
    { ...figure, terminals: figure.terminals.map((terminal) => (terminal === old ? next : terminal)) },
    context,
    figure,
  );
}

/** Slides segment `index` of the wire's polyline sideways until it is in line with `to`. */
export function shapeSegment(figure: Figure, context: FigureContext, key: string, index: number, to: Point): Figure {
  const route = routeOf(figure, context, key);
  if (!route || index < 0 || index + 1 >= route.points.length) return figure;
  const { wire, points } = route;
  const level = points[index].y === points[index + 1].y;
  const slid = (point: Point): Point => (level ? { x: point.x, y: to.y } : { x: to.x, y: point.y });
  // An end cannot slide, so a segment that starts at one leaves a stub there.
  const stub = ({ point, facing }: Anchor): Point => (facing ? shifted(point, STEPS[facing]) : point);
  const head = index === 0 ? [points[0], stub(route.from)] : points.slice(0, index + 1);
  const tail = index + 2 === points.length ? [stub(route.to), points[index + 1]] : points.slice(index + 1);
  const via = straightened([...head, slid(head[head.length - 1]), slid(tail[0]), ...tail]).slice(1, -1);
  const wires = figure.wires.map((other) => (other === wire ? { ...wire, via, shaped: true } : other));
  return settle({ ...figure, wires }, context, figure);
}

/** How far a new split stands from the pins that it serves. */
const SPLIT_GAP = 2;

/** A new split with its pin `pin` facing `side` at `point`, and its parts in reading order unless `backwards`. */
function withSplit(
  figure: Figure,
  context: FigureContext,
  parts: readonly (Expr | null)[],
  { pin, side, point, backwards }: { pin: string; side: Side; point: Point; backwards: boolean },
): Added {
  const orientation = ORIENTATIONS.find((turned) => {
    const image = sideImage(turned, pin === WHOLE ? "north" : "south");
    return image.side === side && image.reversed === backwards;
  });
  const id = freshId(figure, "split");
  const item: Item = { id, body: { kind: "split", parts }, at: { x: 0, y: 0 }, orientation: orientation ?? UPRIGHT };
  const offset = placeItem(item, context).pins.find(({ name }) => name === pin)?.point ?? item.at;
  return { id, figure: { ...figure, items: [...figure.items, { ...item, at: shifted(point, offset, -1) }] } };
}

/** Puts a split before a pin, a terminal or a junction and wires it up. A part that is `null` is inferred. */
export function splitEnd(
  figure: Figure,
  context: FigureContext,
  end: End,
  parts: readonly (Expr | null)[],
): Added | undefined {
  const anchor = placeFigure(figure, context).anchors.get(endKey(end));
  if (!anchor || parts.length === 0) return undefined;
  const { facing = "south", backwards } = anchor;
  const point = shifted(anchor.point, STEPS[facing], SPLIT_GAP);
  const { id, figure: next } = withSplit(figure, context, parts, {
    pin: WHOLE,
    side: OPPOSITE[facing],
    point,
    backwards,
  });
  return { id, figure: connect(next, context, { kind: "end", end }, { kind: "end", end: { node: id, pin: WHOLE } }) };
}

/** Merges the ends, in reading order, into the pin `whole` of a new split. */
export function mergeEnds(figure: Figure, context: FigureContext, ends: readonly End[]): Added | undefined {
  const { anchors } = placeFigure(figure, context);
  const found = ends.flatMap((end) => anchors.get(endKey(end)) ?? []);
  if (found.length === 0) return undefined;
  const { facing = "south" } = found[0];
  const [axis, step] = [along(facing), STEPS[facing]];
  found.sort((a, b) => a.point[axis] - b.point[axis]);
  const ahead = Math.max(
    ...found.map(({ point }) => (point.x - found[0].point.x) * step.x + (point.y - found[0].point.y) * step.y),
  );
  // The parts stand two apart, about the middle of the row.
  const middle = (found[0].point[axis] + found[found.length - 1].point[axis]) >> 1;
  const first = { ...found[0].point, [axis]: middle - (found.length - 1) };
  const point = shifted(first, step, ahead + SPLIT_GAP + found.length - 1);
  const place = { pin: partName(0), side: OPPOSITE[facing], point, backwards: false };
  const { id, figure: placed } = withSplit(
    figure,
    context,
    found.map(() => null),
    place,
  );
  const wireUp = (next: Figure, { end }: Anchor, index: number): Figure =>
    connect(next, context, { kind: "end", end }, { kind: "end", end: { node: id, pin: partName(index) } });
  return { id, figure: found.reduce(wireUp, placed) };
}
