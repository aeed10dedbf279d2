import {
  combine,
  type Orientation,
  SPELLINGS,
  sideImage,
  sideOrigin,
  TURNS,
  UPRIGHT,
} from "../../calculus/orientation.ts";
import { AXIS_SIDES, type Axis, type BySide, bySide, SIDES, type Side } from "../../calculus/side.ts";
import { argumentCount, type Piece, strandsOn } from "../../calculus/wiring.ts";
import type { Scope } from "../../language/design.ts";
import type { NetExpr, Reference } from "../../language/syntax.ts";
import { axisThrough } from "../convert/block.ts";
import { turned } from "../convert/pieces.ts";
import type { Item } from "../model.ts";
import { writtenWidth } from "../pins.ts";
import { along } from "../plane.ts";
import { definitionOf, isRepetition } from "../reach.ts";
import { countOf, reversedIf, sideWidth, timesOf } from "../widths.ts";
import type { Mark } from "./ruler.ts";
import type { Sketch, Spot, Tip } from "./sketch.ts";
import { mayVanish } from "./vanishing.ts";

/** The edges of the room that an operand is drawn in. */
export type Region = BySide<Mark>;

/** Each side's tips, in reading order. */
export type Rim = BySide<Tip[]>;

const MARGIN = 2;

export interface Turned {
  readonly net: NetExpr;
  readonly orientation: Orientation;
}

export function withoutTurns(net: NetExpr): Turned {
  if (net.kind !== "turn") return { net, orientation: UPRIGHT };
  const inner = withoutTurns(net.part);
  return { net: inner.net, orientation: combine(TURNS[net.turn], inner.orientation) };
}

/** The axis that `axis` becomes, and whether the parts then come in reverse. */
export function turnedAxis(axis: Axis, orientation: Orientation): { axis: Axis; reversed: boolean } {
  const { side } = sideImage(orientation, AXIS_SIDES[axis].entry);
  return { axis: axisThrough(side), reversed: side === "south" || side === "east" };
}

/** A turned composition of wiring alone as a composition of turned parts. With cells, that would change their order. */
export function opened(operand: NetExpr, scope: Scope): NetExpr {
  const { net, orientation } = withoutTurns(operand);
  if (net.kind !== "compose" || (orientation !== UPRIGHT && !isWiring(net, scope))) return operand;
  const { axis, reversed } = turnedAxis(net.axis, orientation);
  const parts = net.parts.map((part) => turned(SPELLINGS[orientation], part, part.span));
  return { ...net, axis, parts: reversed ? parts.reverse() : parts };
}

function isWiring(net: NetExpr, scope: Scope): boolean {
  if (net.kind === "reference") return definitionOf(net, scope)?.kind === "wiring";
  return net.kind === "compose" ? net.parts.every((part) => isWiring(part, scope)) : isWiring(net.part, scope);
}

function keepInside(spot: Spot, size: number, side: Side, margin: number, region: Region, sketch: Sketch): void {
  const axis = along(side);
  const [low, high] = axis === "x" ? [region.west, region.east] : [region.north, region.south];
  sketch.rulers[axis].order(low, spot[axis], margin);
  sketch.rulers[axis].order(spot[axis], high, size + margin);
}

function stemOf(net: NetExpr): string {
  if (net.kind === "compose") return "group";
  if (net.kind !== "reference") return stemOf(net.part);
  return /^[a-z]+/.exec(net.name.toLowerCase())?.[0] ?? "item";
}

/** With `bothEnds`, a repetition has a tip at either end, of the width of one copy, even where that has no wires. */
export function drawItem(operand: NetExpr, region: Region, sketch: Sketch, bothEnds = false): Rim {
  const { net, orientation } = withoutTurns(operand);
  const { context } = sketch;
  const item: Item = { id: sketch.name(stemOf(net)), body: { kind: "net", net }, at: { x: 0, y: 0 }, orientation };
  const ends = isRepetition(net) ? [AXIS_SIDES[net.axis].entry, AXIS_SIDES[net.axis].exit] : [];
  const spot = sketch.spot();
  const { size, tips } = sketch.item(item, spot, countOf(1, net.span), new Set(bothEnds ? ends : []));
  keepInside(spot, size.x, "north", MARGIN, region, sketch);
  keepInside(spot, size.y, "west", MARGIN, region, sketch);
  for (const tip of tips) {
    if (!ends.includes(sideOrigin(orientation, tip.side).side) || !mayVanish(net, context.head)) continue;
    tip.source = "elastic";
    if (bothEnds) continue;
    // Nothing passes here when there are no copies.
    if (net.kind === "repeat" && !tip.width.opaque && !mayVanish(net.part, context.head)) {
      const { count, span } = net;
      const some = writtenWidth({ kind: "call", name: "min", args: [count, countOf(1, span).expr], span }, context);
      tip.width = { ...timesOf(some, tip.width), single: tip.width.single };
    } else {
      tip.width = sideWidth(operand, tip.side);
    }
  }
  return bySide((side) => tips.filter((tip) => tip.side === side));
}

/** A piece of wiring as bare wires, with a junction where a bundle branches or ends. */
export function drawPiece(
  piece: Piece,
  { args, span }: Reference,
  orientation: Orientation,
  region: Region,
  sketch: Sketch,
): Rim {
  const widths = Array.from({ length: argumentCount(piece) }, (_, index) =>
    writtenWidth(args[index] ?? countOf(1, span).expr, sketch.context),
  );
  const centre = sketch.spot();
  const arms = SIDES.flatMap((side) => {
    const origin = sideOrigin(orientation, side);
    const strands = strandsOn(piece, origin.side);
    const axis = along(side);
    let spot = centre;
    return (origin.reversed ? strands.toReversed() : strands).map(({ argument, reversed }, index) => {
      // The two sides of a swap are staggered, so that its wires cross with two bends each.
      if (index > 0 || (piece === "swap" && origin.side === "south")) {
        const next = { ...centre, [axis]: sketch.rulers[axis].mark() };
        sketch.rulers[axis].order(spot[axis], next[axis], index > 0 ? 2 * MARGIN : MARGIN);
        spot = next;
      }
      keepInside(spot, 0, side, MARGIN, region, sketch);
      const backwards = reversed !== origin.reversed;
      const tip: Tip = { side, spot, width: reversedIf(backwards, widths[argument]), source: "piece" };
      return { tip, argument, backwards };
    });
  });
  const depth = piece === "ns" || piece === "we" ? 0 : MARGIN;
  for (const side of ["north", "west"] as const) keepInside(centre, 0, side, depth, region, sketch);
  for (const [argument, { expr }] of widths.entries()) {
    const own = arms.filter((arm) => arm.argument === argument);
    if (expr.kind === "integer" && expr.value === 0n) {
      for (const arm of own) arms.splice(arms.indexOf(arm), 1);
    } else if (own.length === 2) {
      const reversed = own[0].backwards !== own[1].backwards;
      for (const [index, { tip }] of own.entries()) tip.through = { tip: own[1 - index].tip, reversed };
    } else {
      const tips = sketch.junction(
        centre,
        own.map(({ tip, backwards }) => [tip, backwards]),
      );
      for (const [index, arm] of own.entries()) arm.tip = tips[index];
    }
  }
  return bySide((side) => arms.map(({ tip }) => tip).filter((tip) => tip.side === side));
}
