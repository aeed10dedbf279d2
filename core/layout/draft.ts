import { type Orientation, sideOrigin, transposes, UPRIGHT } from "../calculus/orientation.ts";
import { type BySide, bySide, SIDES, type Side } from "../calculus/side.ts";
import type { Repeat, Ribbon, Row } from "./geometry.ts";
import { type Rows, reflected } from "./rows.ts";

/**
 * The geometry of a term while its box is being made. Only terminals touch the frame, and never at a corner, so any
 * two drafts may abut. A draft of straight wires may have no length at all.
 */
export interface Draft {
  readonly width: number;
  readonly height: number;
  readonly terminals: BySide<Rows>;
  readonly crossings: bigint;
  /** It holds no cell and no box. */
  readonly plain: boolean;
  /** Set where it is just this block of the table. */
  readonly block?: number;
  readonly parts: readonly DraftPart[];
  readonly ribbons: readonly Ribbon[];
  readonly junctions: readonly Ribbon[];
}

export interface DraftPart {
  readonly draft: Draft;
  readonly x: number;
  readonly y: number;
  readonly orientation: Orientation;
  /** Only a block can be repeated. */
  readonly repeat?: Repeat;
}

const NONE: readonly never[] = [];

export function draftOf(
  width: number,
  height: number,
  terminals: Partial<BySide<Rows>>,
  { crossings = 0n, plain = true, block, parts = NONE, ribbons = NONE, junctions = NONE }: Partial<Draft> = {},
): Draft {
  const { north = NONE, west = NONE, east = NONE, south = NONE } = terminals;
  return { width, height, terminals: { north, west, east, south }, crossings, plain, block, parts, ribbons, junctions };
}

export const EMPTY_DRAFT: Draft = draftOf(0, 0, {});

/** Exchanges x and y, and with them north and west. Code for one axis serves the other through it. */
export const TRANSPOSED: Orientation = 5;

export function runsAlongX(side: Side): boolean {
  return side === "north" || side === "south";
}

export function oriented(draft: Draft, orientation: Orientation): Draft {
  if (orientation === UPRIGHT) return draft;
  const width = transposes(orientation) ? draft.height : draft.width;
  const height = transposes(orientation) ? draft.width : draft.height;
  const terminals = bySide((side) => {
    const origin = sideOrigin(orientation, side);
    const rows = draft.terminals[origin.side];
    return origin.reversed ? reflected(rows, runsAlongX(side) ? width : height) : rows;
  });
  const { crossings, plain } = draft;
  return draftOf(width, height, terminals, { crossings, plain, parts: [{ draft, x: 0, y: 0, orientation }] });
}

/**
 * The spacing at which a term's neighbours would like to meet its wires; only differences of positions count. A side
 * with no wires has no wish, and of two opposite sides at most one has.
 */
export type Wishes = Partial<Record<Side, Rows>>;

/** What is wished of a term, given what is wished of it once it is oriented. */
export function wishesWithin(wishes: Wishes, orientation: Orientation): Wishes {
  if (orientation === UPRIGHT) return wishes;
  const within: Wishes = {};
  for (const side of SIDES) {
    const rows = wishes[side];
    const origin = sideOrigin(orientation, side);
    if (rows) within[origin.side] = origin.reversed ? reflected(rows, 0) : rows;
  }
  return within;
}

/** A ribbon from its corners. Each coordinate is the same for all wires, or has a position for each. */
export function ribbonThrough(count: number, ...coordinates: readonly (number | Row)[]): Ribbon {
  return {
    count,
    points: coordinates.map((value) => (typeof value === "number" ? value : value.start)),
    steps: coordinates.map((value) => (typeof value === "number" || count === 1 ? 0 : value.pitch)),
  };
}

export function addVerticals(ribbons: Ribbon[], xs: Rows, top: number, bottom: number): Ribbon[] {
  if (top === bottom) return ribbons;
  for (const { start, pitch, count } of xs)
    ribbons.push({ count, points: [start, top, start, bottom], steps: [pitch, 0, pitch, 0] });
  return ribbons;
}

export function addHorizontals(ribbons: Ribbon[], ys: Rows, left: number, right: number): Ribbon[] {
  if (left === right) return ribbons;
  for (const { start, pitch, count } of ys)
    ribbons.push({ count, points: [left, start, right, start], steps: [0, pitch, 0, pitch] });
  return ribbons;
}
