import type { Span } from "../language/source.ts";
import type { Wire } from "./model.ts";
import { type FigureContext, writtenWidth } from "./pins.ts";
import type { Anchor, PlacedItem, PlacedWire, Placement } from "./placement.ts";
import { readsFromLeft } from "./plane.ts";
import { portTerminals } from "./terminals.ts";
import { countOf, restOf, reversedIf, type SymbolicWidth, sumOf } from "./widths.ts";

/** Anchors that wires join into one bundle. An anchor without a wire is a signal by itself. */
export interface Signal {
  readonly anchors: Anchor[];
  readonly wires: PlacedWire[];
  width: SymbolicWidth;
}

/** How an anchor takes part in its signal. */
export interface Tap {
  readonly signal: Signal;
  /** Its first wire is the signal's last. */
  readonly reversed: boolean;
  readonly wires: readonly PlacedWire[];
}

export interface Course {
  /** It joins first wire to last. */
  readonly reversed: boolean;
  /** Its wires cross each other on the way. */
  readonly twisted: boolean;
}

export interface Signals {
  tap(anchor: Anchor): Tap;
  course(wire: Wire): Course;
  /** In the anchor's own order: what it declares, or else what it is wired to. */
  widthAt(anchor: Anchor): SymbolicWidth;
  /** The wires that close a loop round which the order comes back reversed. */
  readonly contrary: readonly Wire[];
}

export function signalsOf(placement: Placement, context: FigureContext): Signals {
  const { taps, courses, contrary } = trace(placement, countOf(1, context.head.span));
  const tap = (anchor: Anchor): Tap => found(taps, anchor);
  const own = inferWidths(placement, tap, context);
  return {
    tap,
    course: (wire) => found(courses, wire),
    widthAt: (anchor) => own.get(anchor) ?? reversedIf(tap(anchor).reversed, tap(anchor).signal.width),
    contrary: contrary.filter(({ from }) => !tap(from).signal.width.single).map(({ wire }) => wire),
  };
}

function found<Key, Value>(map: ReadonlyMap<Key, Value>, key: Key): Value {
  const value = map.get(key);
  if (value === undefined) throw new Error("not an element of this placement");
  return value;
}

/** Whether someone who walks away from the anchor has its first wire on the left. */
function firstOnLeft({ facing, backwards }: Anchor): boolean {
  return (facing !== undefined && readsFromLeft(facing)) !== backwards;
}

function trace(
  placement: Placement,
  width: SymbolicWidth,
): { taps: Map<Anchor, Tap>; courses: Map<Wire, Course>; contrary: PlacedWire[] } {
  const wiresAt = new Map<Anchor, PlacedWire[]>();
  for (const wire of placement.wires)
    for (const anchor of [wire.from, wire.to]) wiresAt.set(anchor, [...(wiresAt.get(anchor) ?? []), wire]);
  const taps = new Map<Anchor, Tap>();
  const courses = new Map<Wire, Course>();
  const contrary: PlacedWire[] = [];
  const pins = placement.items.flatMap((item) => item.pins);
  const anchors = [...wiresAt.keys(), ...pins, ...placement.terminals, ...placement.anchors.values()];
  for (const root of [...anchors.filter(({ facing }) => facing), ...anchors]) {
    if (taps.has(root)) continue;
    const signal: Signal = { anchors: [], wires: [], width };
    const pending: { anchor: Anchor; left: boolean }[] = [];
    const reach = (anchor: Anchor, reversed: boolean, left: boolean): void => {
      taps.set(anchor, { signal, reversed, wires: wiresAt.get(anchor) ?? [] });
      signal.anchors.push(anchor);
      pending.push({ anchor, left });
    };
    reach(root, false, firstOnLeft(root));
    for (const { anchor, left } of pending) {
      const tap = found(taps, anchor);
      for (const placed of tap.wires) {
        const { wire, from, to } = placed;
        if (courses.has(wire)) continue;
        const other = from === anchor ? to : from;
        // A junction has no side of its own: the ribbon goes on through it as it came.
        const flatReverses = other.facing !== undefined && left === firstOnLeft(other);
        const reversed = wire.order === "flat" ? flatReverses : wire.order === "reversed";
        courses.set(wire, { reversed, twisted: reversed !== flatReverses });
        signal.wires.push(placed);
        const arrives = tap.reversed !== reversed;
        if (!taps.has(other)) reach(other, arrives, other.facing ? firstOnLeft(other) : left !== reversed);
        else if (found(taps, other).reversed !== arrives) contrary.push(placed);
      }
    }
  }
  return { taps, courses, contrary };
}

/** Gives each signal the most telling width that it is sure to have. Returns the widths that anchors insist on. */
function inferWidths(
  placement: Placement,
  tap: (anchor: Anchor) => Tap,
  context: FigureContext,
): Map<Anchor, SymbolicWidth> {
  const { span } = context.head;
  const known = new Set<Signal>();
  const offer = (anchor: Anchor, width: SymbolicWidth): boolean => {
    const { signal, reversed } = tap(anchor);
    if (known.has(signal)) return false;
    known.add(signal);
    signal.width = reversedIf(reversed, width);
    return true;
  };
  const widthAt = (anchor: Anchor): SymbolicWidth | undefined => {
    const { signal, reversed } = tap(anchor);
    return known.has(signal) ? reversedIf(reversed, signal.width) : undefined;
  };
  const splits = placement.items.filter(({ item }) => item.body.kind === "split");
  const passSplits = (): void => {
    const pass = (split: PlacedItem): boolean => {
      const inferred = inferAtSplit(split, widthAt, span);
      return inferred !== undefined && offer(...inferred);
    };
    while (splits.some(pass));
  };

  const own = new Map<Anchor, SymbolicWidth>();
  const pins = placement.items.flatMap((item) => item.pins);
  for (const pin of pins) if (pin.width) own.set(pin, pin.width);
  for (const anchor of placement.terminals)
    if (anchor.terminal.width) own.set(anchor, writtenWidth(anchor.terminal.width, context));
  const elastic = new Set<Anchor>(pins.filter((pin) => pin.elastic));
  const firm = [...own].filter(([anchor]) => !elastic.has(anchor));
  const ofPorts = (named: boolean): [Anchor, SymbolicWidth][] =>
    (portTerminals(placement.terminals, context) ?? []).flatMap((port) =>
      port.named === named && port.width && port.terminals.length === 1 ? [[port.terminals[0], port.width]] : [],
    );
  const plain = [...firm, ...ofPorts(true)].filter(([, width]) => !width.opaque);

  for (const { wire, from } of placement.wires) if (wire.width) offer(from, writtenWidth(wire.width, context));
  for (const [anchor, width] of plain) if (width.typed) offer(anchor, width);
  for (const offers of [plain, firm, ofPorts(false), own]) {
    for (const [anchor, width] of offers) offer(anchor, width);
    passSplits();
  }
  for (const part of splits.flatMap(({ pins }) => pins.slice(1))) if (offer(part, countOf(1, span))) passSplits();
  for (const { pins } of splits) {
    const [whole, ...parts] = pins;
    own.set(
      whole,
      sumOf(
        parts.flatMap((part) => own.get(part) ?? widthAt(part) ?? []),
        span,
      ),
    );
  }
  return own;
}

/** The width of the one pin of a split that the others leave open. */
function inferAtSplit(
  { pins }: PlacedItem,
  widthAt: (anchor: Anchor) => SymbolicWidth | undefined,
  span: Span,
): [Anchor, SymbolicWidth] | undefined {
  const open = pins.filter((pin) => !widthAt(pin));
  if (open.length !== 1) return undefined;
  const widths = pins.flatMap((pin) => widthAt(pin) ?? []);
  return [open[0], open[0] === pins[0] ? sumOf(widths, span) : restOf(widths[0], widths.slice(1))];
}
