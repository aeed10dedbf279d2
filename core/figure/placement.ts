import type { Gate } from "../calculus/cell.ts";
import { orientPoint, sideImage, transposes } from "../calculus/orientation.ts";
import { isSide, OPPOSITE, SIDES, type Side } from "../calculus/side.ts";
import { printExpr, printNet } from "../language/print.ts";
import {
  type End,
  endKey,
  type Figure,
  type Item,
  type Point,
  type Rect,
  type Size,
  type Terminal,
  type Wire,
} from "./model.ts";
import { keptPerContext } from "./per-context.ts";
import { type FigureContext, type ItemPin, pinsOf } from "./pins.ts";
import { along, boundsOf, padded, pointOn, rectAt, shifted } from "./plane.ts";
import { definitionOf, isRepetition } from "./reach.ts";

/** A place where wires end: a pin, a terminal or a junction. */
export interface Anchor {
  readonly end: End;
  readonly point: Point;
  /** The way a wire leaves it. A junction has none. */
  readonly facing?: Side;
  /** Its first wire is drawn rightmost or lowest. */
  readonly backwards: boolean;
}

export interface PlacedPin extends Anchor, ItemPin {
  readonly facing: Side;
  /** Empty where the symbol or the side says it all. */
  readonly label: string;
}

export interface PlacedTerminal extends Anchor {
  readonly facing: Side;
  readonly terminal: Terminal;
}

export type ItemShape = "gate" | "cell" | "box" | "wiring" | "stack" | "split" | "unknown";

export interface PlacedItem {
  readonly item: Item;
  /** As drawn. */
  readonly rect: Rect;
  /** Before turning. */
  readonly size: Size;
  readonly shape: ItemShape;
  readonly gate?: Gate;
  readonly label: string;
  /** How many copies a stack has. */
  readonly count?: string;
  readonly pins: readonly PlacedPin[];
}

export interface PlacedWire {
  readonly wire: Wire;
  readonly from: Anchor;
  readonly to: Anchor;
}

/** Where everything is but the wires' routes. */
export interface Placement {
  readonly frame: Rect;
  readonly items: readonly PlacedItem[];
  /** Each side's are in reading order. */
  readonly terminals: readonly PlacedTerminal[];
  /** By `endKey`. */
  readonly anchors: ReadonlyMap<string, Anchor>;
  readonly wires: readonly PlacedWire[];
  /** The wires that name an end which is not there. */
  readonly broken: readonly Wire[];
}

const BLANK_FRAME: Rect = { x: 0, y: 0, width: 32, height: 20 };
/** Room for wires between the frame and what it holds. */
export const FRAME_MARGIN = 3;
const PIN_PITCH = 2;
/** In grid units, of an item's label and of a pin's. */
const LETTER_WIDTH = { item: 0.5, pin: 0.4 };
const LONGEST_LABEL = 40;

/** Each step of a drag starts from the same figure. */
export const placeFigure = keptPerContext(measureFigure);

function measureFigure(figure: Figure, context: FigureContext): Placement {
  const wholeSides = new Map<string, Set<Side>>();
  for (const { node, pin } of figure.wires.flatMap(({ from, to }) => [from, to]))
    if (pin && isSide(pin)) wholeSides.set(node, (wholeSides.get(node) ?? new Set<Side>()).add(pin));
  const items = figure.items.map((item) => placeItem(item, context, wholeSides.get(item.id)));
  const frame = frameRound(figure, items);
  const terminals = figure.terminals
    .toSorted((a, b) => a.at - b.at)
    .map((terminal): PlacedTerminal => {
      const { id, side, at } = terminal;
      return { terminal, end: { node: id }, point: pointOn(frame, side, at), facing: OPPOSITE[side], backwards: false };
    });
  const junctions = figure.junctions.map(({ id, at }): Anchor => ({ end: { node: id }, point: at, backwards: false }));
  const all = [...items.flatMap(({ pins }) => pins), ...terminals, ...junctions];
  const anchors = new Map(all.map((anchor) => [endKey(anchor.end), anchor]));
  const wires: PlacedWire[] = [];
  const broken: Wire[] = [];
  for (const wire of figure.wires) {
    const [from, to] = [anchors.get(endKey(wire.from)), anchors.get(endKey(wire.to))];
    if (from && to) wires.push({ wire, from, to });
    else broken.push(wire);
  }
  return { frame, items, terminals, anchors, wires, broken };
}

/** The figure's own frame, grown where something sticks out of it. */
function frameRound({ frame, junctions, terminals, wires }: Figure, items: readonly PlacedItem[]): Rect {
  const contents = [...items.map(({ rect }) => rect), ...junctions.map(({ at }) => rectAt(at))];
  const inner = contents.map((rect) => padded(rect, frame ? 1 : FRAME_MARGIN));
  const corners = wires.flatMap(({ via }) => via.map((corner) => padded(rectAt(corner), 1)));
  const body = boundsOf([...(frame ? [frame] : contents.length > 0 ? [] : [BLANK_FRAME]), ...inner, ...corners]);
  const ends = terminals.flatMap(({ side, at }) => [at - 1, at + 1].map((next) => rectAt(pointOn(body, side, next))));
  return boundsOf([body, ...ends]);
}

/** Edits share the items that they leave alone, so a drag places only the one that moves. */
const placedItems = new WeakMap<Item, FigureContext & { sides: string; placed: PlacedItem }>();

export function placeItem(item: Item, { head, scope }: FigureContext, wholeSides?: ReadonlySet<Side>): PlacedItem {
  const sides = SIDES.filter((side) => wholeSides?.has(side)).join();
  const known = placedItems.get(item);
  if (known?.scope === scope && known.head === head && known.sides === sides) return known.placed;
  const placed = measureItem(item, { head, scope }, wholeSides);
  placedItems.set(item, { head, scope, sides, placed });
  return placed;
}

function measureItem(item: Item, context: FigureContext, wholeSides?: ReadonlySet<Side>): PlacedItem {
  const { id, at, orientation } = item;
  const look = lookOf(item, context);
  const labelled = look.shape === "cell" || look.shape === "box";
  const upright = pinsOf(item.body, context, wholeSides).map((pin) => ({
    ...pin,
    label: labelled && !isSide(pin.name) ? pin.name : "",
  }));
  const rows = SIDES.map((side) => upright.filter((pin) => pin.side === side));
  const [north, west, east, south] = rows.map((row) => row.length * PIN_PITCH);
  const wanted = item.size ?? naturalSize(look, upright, transposes(orientation));
  const size = { width: Math.max(wanted.width, north, south), height: Math.max(wanted.height, west, east) };
  const pins = rows.flatMap((row) =>
    row.map((pin, index): PlacedPin => {
      const length = along(pin.side) === "x" ? size.width : size.height;
      const offset = Math.round((length * (2 * index + 1)) / (2 * row.length));
      const local = pointOn({ x: 0, y: 0, ...size }, pin.side, offset);
      const [x, y] = orientPoint(orientation, size.width, size.height, local.x, local.y);
      const { side: facing, reversed: backwards } = sideImage(orientation, pin.side);
      return { ...pin, end: { node: id, pin: pin.name }, point: shifted(at, { x, y }), facing, backwards };
    }),
  );
  return { item, ...look, rect: { ...at, ...turnedSize(size, transposes(orientation)) }, size, pins };
}

export function turnedSize(size: Size, transposed: boolean): Size {
  return transposed ? { width: size.height, height: size.width } : { width: size.width, height: size.height };
}

type Look = Pick<PlacedItem, "shape" | "gate" | "label" | "count">;

function lookOf({ body }: Item, { scope }: FigureContext): Look {
  if (body.kind === "split") return { shape: "split", label: "" };
  const { net } = body;
  const label = printNet(isRepetition(net) ? net.part : net).replace(/\s+/g, " ");
  if (net.kind === "repeat") return { shape: "stack", label, count: printExpr(net.count) };
  if (net.kind === "range")
    return { shape: "stack", label, count: `${net.index} in ${printExpr(net.from)}..${printExpr(net.to)}` };
  if (net.kind !== "reference") return { shape: "box", label };
  const definition = definitionOf(net, scope);
  if (definition?.kind === "gate") return { shape: "gate", gate: definition.cell.gate, label };
  return { shape: definition?.kind === "family" ? "box" : (definition?.kind ?? "unknown"), label };
}

/** Even numbers, so that an item turns about a grid point and a lone pin is in the middle. */
function naturalSize(look: Look, pins: readonly { side: Side; label: string }[], transposed: boolean): Size {
  if (look.shape === "split") return { width: 2, height: 1 };
  if (look.gate) return pins.length > 2 || look.gate === "dff" ? { width: 4, height: 4 } : { width: 2, height: 2 };
  // Labels are written level however the item is turned, so the room for them is reckoned as it is drawn.
  const level = pins.filter(({ side }) => (along(side) === "x") !== transposed);
  const upright = pins.filter((pin) => !level.includes(pin));
  const longest = (row: typeof pins): number => Math.max(0, ...row.map(({ label }) => label.length * LETTER_WIDTH.pin));
  const most = (row: typeof pins): number =>
    Math.max(...SIDES.map((side) => row.filter((pin) => pin.side === side).length));
  const even = (length: number): number => 2 * Math.ceil(length / 2);
  const title = Math.min(look.label.length, LONGEST_LABEL) * LETTER_WIDTH.item + 2 * longest(upright) + 2;
  const width = even(Math.max(6, title, most(level) * even(longest(level) + 1)));
  return turnedSize({ width, height: Math.max(6, PIN_PITCH * (most(upright) + 1)) }, transposed);
}
