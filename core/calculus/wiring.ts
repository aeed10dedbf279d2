import type { BySide, Side } from "./side.ts";
import { concat, reverse, type Width } from "./width.ts";

/** One of a piece's arguments, arriving at a side in its own order or reversed. */
export interface Strand {
  readonly argument: number;
  readonly reversed: boolean;
}

const w: Strand = { argument: 0, reversed: false };
const backwards: Strand = { argument: 0, reversed: true };
const second: Strand = { argument: 1, reversed: false };

type Strands = Partial<BySide<readonly Strand[]>>;

const PIECES = {
  ns: { north: [w], south: [w] },
  we: { west: [w], east: [w] },
  nw: { north: [w], west: [w] },
  se: { south: [w], east: [w] },
  ne: { north: [w], east: [backwards] },
  sw: { west: [w], south: [backwards] },
  nse: { north: [w], south: [w], east: [backwards] },
  nsw: { north: [w], south: [w], west: [w] },
  wes: { west: [w], east: [w], south: [backwards] },
  wen: { west: [w], east: [w], north: [w] },
  cross: { north: [w], south: [w], west: [second], east: [second] },
  swap: { north: [w, second], south: [second, w] },
  fork: { north: [w], south: [w, w] },
  twist: { north: [w], south: [backwards] },
  end: { north: [w] },
} satisfies Record<string, Strands>;

export type Piece = keyof typeof PIECES;

export const PIECE_NAMES = Object.keys(PIECES) as readonly Piece[];

export const GLYPHS: ReadonlyMap<string, Piece> = new Map<string, Piece>([
  ["|", "ns"],
  ["│", "ns"],
  ["-", "we"],
  ["─", "we"],
  ["┘", "nw"],
  ["┌", "se"],
  ["└", "ne"],
  ["┐", "sw"],
  ["├", "nse"],
  ["┤", "nsw"],
  ["┬", "wes"],
  ["┴", "wen"],
  ["┼", "cross"],
]);

export function isPiece(name: string): name is Piece {
  return Object.hasOwn(PIECES, name);
}

export function argumentCount(piece: Piece): number {
  return piece === "cross" || piece === "swap" ? 2 : 1;
}

/** What a side carries, in reading order. All strands of one argument are joined, wire for wire. */
export function strandsOn(piece: Piece, side: Side): readonly Strand[] {
  const strands: Strands = PIECES[piece];
  return strands[side] ?? [];
}

export function pieceSide(piece: Piece, widths: readonly Width[], side: Side): Width {
  return concat(
    strandsOn(piece, side).map(({ argument, reversed }) => (reversed ? reverse(widths[argument]) : widths[argument])),
  );
}
