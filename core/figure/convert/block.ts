import { AXIS_SIDES, type Axis, type BySide, bySide, type Side } from "../../calculus/side.ts";
import { GLYPHS } from "../../calculus/wiring.ts";
import type { Span } from "../../language/source.ts";
import type { NetExpr } from "../../language/syntax.ts";
import { mayDropOut } from "../reach.ts";
import { type SymbolicWidth, sameLength } from "../widths.ts";
import { ACROSS, composed, straight } from "./pieces.ts";

/** A bundle on a side of a block, and the wire to blame if it does not fit. */
export interface Slot {
  readonly width: SymbolicWidth;
  readonly span: Span;
  /** The width is a pin's own or was stated, and not just taken over from the signal. */
  readonly firm?: boolean;
}

/** A part of the expression, with its sides still divided into the bundles of the drawing. */
export interface Block {
  readonly net: NetExpr;
  readonly sides: BySide<readonly Slot[]>;
  /** It does nothing but lead wires straight along this axis. */
  readonly through?: Axis;
  /** Nor does it regroup them or state a width, so a composition can do without it. */
  readonly spare?: boolean;
}

export function axisThrough(side: Side): Axis {
  return side === "north" || side === "south" ? "above" : "beside";
}

/** Straight wires along `axis` whose widths are to be checked against their neighbours'. */
function gauge(axis: Axis, slots: readonly Slot[]): Block {
  const net = straight(
    axis,
    slots.map(({ width }) => width),
    slots[0].span,
  );
  return { net, sides: bySide((side) => (axisThrough(side) === axis ? slots : [])), through: axis };
}

/** Makes it an error for a bundle on `side` to differ from the slot in its place in `expected`. */
export function checked(block: Block, side: Side, expected: readonly (Slot | undefined)[]): Block {
  const slots = block.sides[side].map((slot, index) => expected[index] ?? slot);
  if (doubts(block.sides[side], slots).length === 0) return block;
  const axis = axisThrough(side);
  const pair = [block, gauge(axis, slots)];
  return join(axis, side === AXIS_SIDES[axis].exit ? pair : pair.reverse()) ?? block;
}

function doubts(before: readonly Slot[], after: readonly Slot[]): number[] {
  return [...before.keys()].filter((index) => !sameLength(before[index].width, after[index].width));
}

function blame(before: Slot, after: Slot): Span {
  return after.firm || !before.firm ? after.span : before.span;
}

/**
 * Composes blocks whose facing sides have the same bundles. A composition only compares whole sides, so where two
 * errors could cancel out, each doubtful bundle gets a composition of its own.
 */
export function join(axis: Axis, row: readonly (Block | undefined)[]): Block | undefined {
  const present = row.filter((block) => block !== undefined);
  const blocks = present.filter(({ spare, through }) => !(spare && through === axis));
  if (blocks.length <= 1) return blocks[0] ?? present[0];
  const { entry, exit } = AXIS_SIDES[axis];
  const seams = blocks.map((block, index) =>
    index > 0 ? doubts(blocks[index - 1].sides[exit], block.sides[entry]) : [],
  );
  const parts: NetExpr[] = [];
  // The wires to blame for what is in doubt since the last part.
  let suspects: Span[] = [];
  for (const [index, block] of blocks.entries()) {
    const [before, after] = [blocks[index - 1]?.sides[exit], block.sides[entry]];
    suspects.push(...seams[index].map((place) => blame(before[place], after[place])));
    if (isIdle(axis, blocks, seams, index)) continue;
    const { net } = block;
    const own = net.kind === "compose" && net.axis === axis && net.parts.length > 1 ? [...net.parts] : [net];
    if (seams[index].length > 1 || (seams[index].length > 0 && [own[0], parts[parts.length - 1]].some(mayDropOut)))
      parts.push(guard(axis, before, after, seams[index]));
    else if (suspects.length > 0) own[0] = blamedOn(own[0], suspects[0], axis);
    parts.push(...own);
    suspects = [];
  }
  const sides = bySide((side) => {
    if (side === entry || side === exit) return blocks[side === entry ? 0 : blocks.length - 1].sides[side];
    return blocks.flatMap((block) => block.sides[side]);
  });
  const checksNothing = seams.every((seam) => seam.length === 0);
  const through =
    checksNothing && blocks.every((block) => block.through === blocks[0].through) ? blocks[0].through : undefined;
  const spare = blocks.every((block) => block.spare) && through !== undefined;
  return { net: composed(axis, parts, blocks[0].net.span), sides, through, spare };
}

/** Whether straight wires, such as a split's, can be left out with no check lost. */
function isIdle(axis: Axis, blocks: readonly Block[], seams: readonly number[][], index: number): boolean {
  if (blocks[index].through !== axis) return false;
  const before = blocks.findLastIndex(({ through }, place) => place < index && through !== axis);
  const after = blocks.findIndex(({ through }, place) => place > index && through !== axis);
  const doubtful = seams.slice(before + 1, after < 0 ? undefined : after + 1).flat().length;
  if (before < 0 || after < 0) return doubtful === 0 && (before >= 0 || after >= 0 || index > 0);
  return doubtful <= ([before, after].some((place) => mayDropOut(blocks[place].net)) ? 0 : 1);
}

/** Sides that do not fit are reported at the second part. This gives it the wire's place, and leaves an item its own. */
export function blamedOn(net: NetExpr, span: Span, axis: Axis): NetExpr {
  const faultless = net.kind === "compose" || net.kind === "turn" || (net.kind === "reference" && GLYPHS.has(net.name));
  return faultless ? { ...net, span } : { kind: "compose", axis: ACROSS[axis], parts: [net], span };
}

function guard(axis: Axis, before: readonly Slot[], after: readonly Slot[], doubtful: readonly number[]): NetExpr {
  const lanes = before.map((slot, index) => {
    const span = blame(slot, after[index]);
    const ends = doubtful.includes(index) ? [slot, after[index]] : [slot];
    return composed(
      axis,
      ends.map(({ width }) => straight(axis, [width], span)),
      span,
    );
  });
  return composed(ACROSS[axis], lanes, lanes[0].span);
}
