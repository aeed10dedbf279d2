import { SPELLINGS } from "../../calculus/orientation.ts";
import { AXIS_SIDES, bySide, OPPOSITE, SIDES, type Side } from "../../calculus/side.ts";
import type { Span } from "../../language/source.ts";
import { type FigureContext, writtenWidth } from "../pins.ts";
import type { Anchor, PlacedItem, PlacedPin } from "../placement.ts";
import { along } from "../plane.ts";
import type { Signals } from "../signals.ts";
import { reversedIf } from "../widths.ts";
import { axisThrough, type Block, blamedOn, checked, type Slot } from "./block.ts";
import { composed, straight, turned } from "./pieces.ts";

/** What every step of a conversion looks things up in. */
export interface Drawing extends FigureContext {
  readonly signals: Signals;
  /** The whole figure's, for an element that has none. */
  readonly span: Span;
}

/** The pins on a side as drawn, in reading order. */
export function pinsFacing({ pins }: PlacedItem, side: Side): PlacedPin[] {
  return pins.filter(({ facing }) => facing === side).sort((a, b) => a.point[along(side)] - b.point[along(side)]);
}

/** The anchor's own bundle. A misfit is blamed on its wire, or without one on `line`. */
export function slotAt(anchor: Anchor, line: Span | undefined, { signals, span }: Drawing): Slot {
  const width = reversedIf(anchor.backwards, signals.widthAt(anchor));
  return { width, span: signals.tap(anchor).wires[0]?.wire.span ?? line ?? span, firm: true };
}

/** The width that is written on the anchor's wire, or else on another wire of its signal. */
export function statedAt(anchor: Anchor, drawing: Drawing): Slot | undefined {
  const { tap } = drawing.signals;
  const { wires, signal, reversed } = tap(anchor);
  const stating = [...wires, ...signal.wires].find(({ wire }) => wire.width);
  if (!stating?.wire.width) return undefined;
  const turns = (tap(stating.from).reversed !== reversed) !== anchor.backwards;
  const width = reversedIf(turns, writtenWidth(stating.wire.width, drawing));
  return { width, span: stating.wire.span ?? drawing.span, firm: true };
}

export function itemBlock(placed: PlacedItem, drawing: Drawing): Block {
  const stated = (block: Block, side: Side): Block =>
    checked(
      block,
      side,
      pinsFacing(placed, side).map((pin) => statedAt(pin, drawing)),
    );
  return SIDES.reduce(stated, bareBlock(placed, drawing));
}

function bareBlock(placed: PlacedItem, drawing: Drawing): Block {
  const { body, orientation, span = drawing.span } = placed.item;
  const sides = bySide((side) => pinsFacing(placed, side).map((pin) => slotAt(pin, span, drawing)));
  if (body.kind === "split") {
    const { facing } = placed.pins[0];
    const through = axisThrough(facing);
    const widths = sides[OPPOSITE[facing]].map(({ width }) => width);
    return { net: straight(through, widths, span), sides, through };
  }
  const net = turned(SPELLINGS[orientation], body.net, span);
  const ends = placed.pins.filter(({ elastic }) => elastic);
  if (ends.length === 0) return { net, sides };
  // A repetition lies between its two wires, which meet when it has no copies.
  const axis = axisThrough(ends[0].facing);
  const wires = bySide((side) =>
    ends
      .filter(({ facing }) => facing === side)
      .map((pin): Slot => {
        const { signal, reversed } = drawing.signals.tap(pin);
        return { ...sides[side][0], width: reversedIf(reversed !== pin.backwards, signal.width) };
      }),
  );
  const { entry, exit } = AXIS_SIDES[axis];
  const [first, last] = [entry, exit].map((side) =>
    straight(
      axis,
      wires[side].map(({ width }) => width),
      wires[side][0]?.span ?? span,
    ),
  );
  const parts = [first, blamedOn(net, first.span, axis), last];
  return { net: composed(axis, parts, span), sides: { ...sides, [entry]: wires[entry], [exit]: wires[exit] } };
}
