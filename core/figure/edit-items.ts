import {
  combine,
  type Orientation,
  orientPoint,
  TURNS,
  type Turn,
  transposes,
  UPRIGHT,
} from "../calculus/orientation.ts";
import { OPPOSITE, SIDES, type Side } from "../calculus/side.ts";
import { isName } from "../language/tokens.ts";
import { type Added, freshId, newWire, settle } from "./edit.ts";
import {
  type End,
  endKey,
  type Figure,
  type Item,
  type ItemBody,
  type Point,
  type Rect,
  type Terminal,
  type Wire,
} from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { type Anchor, type PlacedPin, type Placement, placeFigure, placeItem, turnedSize } from "./placement.ts";
import { along, boundsOf, samePoint, shifted } from "./plane.ts";

/** `at` is the top left corner. */
export function addItem(
  figure: Figure,
  context: FigureContext,
  body: ItemBody,
  at: Point,
  orientation: Orientation = UPRIGHT,
): Added {
  const name = body.kind === "net" && body.net.kind === "reference" ? body.net.name.toLowerCase() : "";
  const id = freshId(figure, body.kind === "split" ? "split" : isName(`${name}1`) && name ? name : "box");
  const next = { ...figure, items: [...figure.items, { id, body, at, orientation }] };
  return { id, figure: settle(joinTouching(next, context, [id]), context, figure) };
}

/** Moves items, junctions and terminals by whole grid units. Wire keys among `ids` are passed over. */
export function moveElements(figure: Figure, context: FigureContext, ids: readonly string[], by: Point): Figure {
  const moved = <T extends { id: string; at: Point }>(nodes: readonly T[]): T[] =>
    nodes.map((node) => (ids.includes(node.id) ? { ...node, at: shifted(node.at, by) } : node));
  const terminals = figure.terminals.map((terminal) =>
    ids.includes(terminal.id) ? { ...terminal, at: terminal.at + by[along(terminal.side)] } : terminal,
  );
  const clash = terminals.some(
    (a) => ids.includes(a.id) && terminals.some((b) => a !== b && a.side === b.side && a.at === b.at),
  );
  const next = { ...figure, items: moved(figure.items), junctions: moved(figure.junctions) };
  return rearranged(figure, clash ? next : { ...next, terminals }, context, ids);
}

/** Moves each item by a step of its own. */
export function moveEach(figure: Figure, context: FigureContext, steps: ReadonlyMap<string, Point>): Figure {
  const items = figure.items.map((item) => {
    const by = steps.get(item.id);
    return by ? { ...item, at: shifted(item.at, by) } : item;
  });
  return rearranged(figure, { ...figure, items }, context, [...steps.keys()]);
}

/** Turns or mirrors the items and junctions among `ids` as one, about their middle. */
export function turnItems(figure: Figure, context: FigureContext, ids: readonly string[], turn: Turn): Figure {
  const chosen = placeFigure(figure, context).items.filter(({ item }) => ids.includes(item.id));
  if (chosen.length === 0) return figure;
  const orientation = TURNS[turn];
  const bounds = boundsOf(chosen.map(({ rect }) => rect));
  const slack = transposes(orientation) ? Math.trunc((bounds.width - bounds.height) / 2) : 0;
  const image = (point: Point): Point => {
    const [x, y] = orientPoint(orientation, bounds.width, bounds.height, point.x - bounds.x, point.y - bounds.y);
    return shifted(bounds, { x: x + slack, y: y - slack });
  };
  const turned = new Map(
    chosen.map(({ item, rect }): [Item, Item] => {
      const [a, b] = [image(rect), image(shifted(rect, { x: rect.width, y: rect.height }))];
      const next = { ...item, orientation: combine(orientation, item.orientation) };
      // A box without a size of its own keeps room for its level label, so it is centred on its image.
      const { width, height } = placeItem(next, context).rect;
      return [item, { ...next, at: { x: (a.x + b.x - width) >> 1, y: (a.y + b.y - height) >> 1 } }];
    }),
  );
  const items = figure.items.map((item) => turned.get(item) ?? item);
  const junctions = figure.junctions.map((node) => (ids.includes(node.id) ? { ...node, at: image(node.at) } : node));
  return rearranged(figure, { ...figure, items, junctions }, context, ids);
}

/** `rect` is as drawn. The item stays large enough for its pins. */
export function resizeItem(figure: Figure, context: FigureContext, id: string, rect: Rect): Figure {
  const drawn = { width: Math.max(1, rect.width), height: Math.max(1, rect.height) };
  const items = figure.items.map((item) =>
    item.id === id
      ? { ...item, at: { x: rect.x, y: rect.y }, size: turnedSize(drawn, transposes(item.orientation)) }
      : item,
  );
  return rearranged(figure, { ...figure, items }, context, [id]);
}

/** A wire stays at the pin of the same name, or else goes to the one in the same place of the same side. */
export function retypeItem(figure: Figure, context: FigureContext, id: string, body: ItemBody): Figure {
  const old = placeFigure(figure, context).items.find(({ item }) => item.id === id);
  if (!old) return figure;
  const { pins } = placeItem({ ...old.item, body }, context);
  // A split grows on both sides of its bundle, which so stays straight.
  const drift = body.kind === "split" && old.shape === "split" && shifted(old.pins[0].point, pins[0].point, -1);
  const item = { ...old.item, body, at: drift ? shifted(old.item.at, drift) : old.item.at };
  const row = (all: readonly PlacedPin[], side: Side): PlacedPin[] => all.filter((pin) => pin.side === side);
  const successor = (end: End): End => {
    const pin = end.node === id && old.pins.find(({ name }) => name === end.pin);
    if (!pin || pins.some(({ name }) => name === pin.name)) return end;
    const [before, after] = [row(old.pins, pin.side), row(pins, pin.side)];
    const heir = before.length === after.length ? after[before.indexOf(pin)] : undefined;
    return heir && !old.pins.some(({ name }) => name === heir.name) ? heir.end : end;
  };
  const wires = figure.wires.map((wire) => ({ ...wire, from: successor(wire.from), to: successor(wire.to) }));
  const items = figure.items.map((other) => (other === old.item ? item : other));
  return rearranged(figure, { ...figure, items, wires }, context, [id]);
}

/** Brings the wires along once the nodes `ids` have changed from `before` to `after`. */
function rearranged(before: Figure, after: Figure, context: FigureContext, ids: readonly string[]): Figure {
  const old = placeFigure(before, context);
  const terminals = followingTerminals(after, old, placeFigure(after, context), ids);
  const now = placeFigure({ ...after, terminals }, context);
  const wires = after.wires.map((wire): Wire => {
    const [from, to] = [wire.from, wire.to].map((end) => {
      const [was, is] = [old, now].map(({ anchors }) => anchors.get(endKey(end)));
      return was && is && { was, is, by: shifted(is.point, was.point, -1) };
    });
    if (!from || !to) return wire;
    if (samePoint(from.by, to.by)) return { ...wire, via: wire.via.map((corner) => shifted(corner, from.by)) };
    if (!wire.shaped || wire.via.length === 0) return { ...wire, via: [] };
    const via = [...wire.via];
    via[0] = stretched(via[0], wire.via[0], from);
    via[via.length - 1] = stretched(via[via.length - 1], wire.via[via.length - 1], to);
    return { ...wire, via };
  });
  return settle(joinTouching({ ...after, terminals, wires }, context, ids), context, before);
}

/** Keeps a corner, which lay at `origin`, in line with the end next to it. */
function stretched(corner: Point, origin: Point, { was, is }: { was: Anchor; is: Anchor }): Point {
  return origin.x === was.point.x ? { x: is.point.x, y: corner.y } : { x: corner.x, y: is.point.y };
}

/** A terminal straight across from its pin stays so, unless that would change the order of its side. */
function followingTerminals(figure: Figure, old: Placement, now: Placement, ids: readonly string[]): Terminal[] {
  const wanted = new Map<string, number>();
  const free = new Map(figure.terminals.filter(({ id }) => !ids.includes(id)).map((each) => [each.id, each]));
  for (const { from, to } of old.wires)
    for (const [end, pin] of [
      [from, to],
      [to, from],
    ]) {
      const terminal = free.get(end.end.node);
      const moved = now.anchors.get(endKey(pin.end));
      if (!terminal || !pin.end.pin || moved?.facing !== terminal.side || pin.facing !== terminal.side) continue;
      const axis = along(terminal.side);
      if (pin.point[axis] === terminal.at) wanted.set(terminal.id, moved.point[axis]);
    }
  const place = ({ id, at }: Terminal): number => wanted.get(id) ?? at;
  const keepsOrder = (side: Side): boolean => {
    const places = now.terminals
      .filter(({ terminal }) => terminal.side === side)
      .map(({ terminal }) => place(terminal));
    return places.every((at, index) => index === 0 || places[index - 1] < at);
  };
  const sides = SIDES.filter(keepsOrder);
  return figure.terminals.map((terminal) =>
    sides.includes(terminal.side) ? { ...terminal, at: place(terminal) } : terminal,
  );
}

/** Wires each loose pin of the items `ids` to a loose pin that it touches face to face. */
function joinTouching(figure: Figure, context: FigureContext, ids: readonly string[]): Figure {
  const { items, wires } = placeFigure(figure, context);
  const wired = new Set(wires.flatMap(({ from, to }) => [from, to]));
  const loose = items.flatMap(({ pins }) => pins).filter((pin) => !wired.has(pin));
  const added = loose
    .filter(({ facing }) => facing === "east" || facing === "south")
    .flatMap((pin) => {
      const other = loose.find(({ point, facing }) => facing === OPPOSITE[pin.facing] && samePoint(point, pin.point));
      return other && [pin, other].some(({ end }) => ids.includes(end.node)) ? [newWire(pin.end, other.end)] : [];
    });
  return { ...figure, wires: [...figure.wires, ...added] };
}
