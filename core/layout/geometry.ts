import type { Gate } from "../calculus/cell.ts";
import { type Orientation, transposes } from "../calculus/orientation.ts";
import type { BySide, Side } from "../calculus/side.ts";
import type { Direction } from "../calculus/term.ts";

/**
 * A net's geometry, as plain data that passes between a worker and the window. Coordinates are exact integers, y grows
 * downwards, and the pitch of wires is 1. Each block has its own coordinates, with its top left corner at 0, 0.
 */
export interface Layout {
  /** Each block once, after all that it places. A chain of them may be far deeper than the call stack. */
  readonly blocks: readonly Block[];
  /** The index of the top net's box. */
  readonly top: number;
  /** Where the top's wires meet its frame, in reading order: x for north and south, y for west and east. */
  readonly terminals: BySide<readonly Row[]>;
  /** The ports that the top declares, if it does. */
  readonly ports?: readonly LayoutPort[];
}

/** The positions `start`, `start + pitch`, …, `count` in all. */
export interface Row {
  readonly start: number;
  readonly pitch: number;
  readonly count: number;
}

export interface LayoutPort {
  readonly name: string;
  readonly side: Side;
  readonly direction: Direction;
  /** How many terminals of the side come before it. */
  readonly offset: number;
  readonly width: number;
  /** Its first wire is the least significant bit rather than the most. */
  readonly reversed: boolean;
}

export type Block = CellBlock | BoxBlock | GroupBlock;

interface Frame {
  /** All that the block holds lies within its width and height, edges included. */
  readonly width: number;
  readonly height: number;
  /** The cells in it, however deep. */
  readonly cellCount: bigint;
}

/** A cell, upright. The frame is its outline; the wires to its pins belong to the block that places it. */
export interface CellBlock extends Frame {
  readonly kind: "cell";
  readonly name: string;
  readonly gate?: Gate;
  /** In the order of `Cell.pins`. */
  readonly pins: readonly CellPin[];
}

export interface CellPin {
  readonly name: string;
  readonly side: Side;
  readonly output: boolean;
  readonly x: number;
  readonly y: number;
}

/** No list is longer than `MOST_ITEMS`: more are gathered into groups, so that a walk can cull them together. */
export interface Contents {
  /** In the order of the expression, so `firstCell` never falls. */
  readonly placements: readonly Placement[];
  readonly ribbons: readonly Ribbon[];
  /** The dots where wires branch. Each is a ribbon of one point. */
  readonly junctions: readonly Ribbon[];
  /** Where wires change layer. Absent where there are none. */
  readonly vias?: readonly ViaRun[];
}

export type Layer = 0 | 1;

/** Evenly spaced vias, as a ribbon of one point. Wires of both layers end at each. */
export interface ViaRun extends Ribbon {
  /** They lie on wires that lead to a box's terminal, so softening that box may save them. */
  readonly joint: boolean;
}

/** The vias of a box, or the share of them that lies in one use of a soft net. */
export interface ViaCount {
  /** Outside the hard boxes that it uses. */
  readonly own: bigint;
  /** Those of `own` that lie on joints. */
  readonly joints: bigint;
  /** However deep. */
  readonly total: bigint;
  /** `own` is known to be the least, given the layers at the terminals of the boxes that it uses. */
  readonly exact: boolean;
}

export const NO_VIAS: ViaCount = { own: 0n, joints: 0n, total: 0n, exact: true };

export const MOST_ITEMS = 32;

/** A net defined by equations. Like a cell, it is an instance wherever it is placed and adds a segment to the path. */
export interface BoxBlock extends Frame, Contents {
  readonly kind: "box";
  /** `Col[8]`. Empty for a top net that is not just a name. */
  readonly name: string;
  readonly family: string;
  /** The index of its box in `Hierarchy.boxes`. */
  readonly box: number;
  /** Shaped by the place where it is used, so one net may have several blocks. It is in paths, but has no outline. */
  readonly soft: boolean;
  /** The points at which two wires cross in it, however deep. */
  readonly crossings: bigint;
  /** Absent in a layout without layers. */
  readonly viaCount?: ViaCount;
}

/** A nameless part of a box, such as the body of a repeat. It is in no path, and its frame may overlap others. */
export interface GroupBlock extends Frame, Contents {
  readonly kind: "group";
}

/** A block within another. `pathOf` in `instances.ts` names the instance that a trail of placements leads to. */
export interface Placement {
  /** An index into `Layout.blocks`. */
  readonly block: number;
  /** The top left corner of the block once it is oriented: its point p lands at (x, y) + `orientPoint(…, p)`. */
  readonly x: number;
  readonly y: number;
  readonly orientation: Orientation;
  /** How many cells of the enclosing block come before it. Copy k starts k · `cellCount` later. */
  readonly firstCell: bigint;
  readonly repeat?: Repeat;
}

/** Copy k, counted from 0, lies at (x + k·dx, y + k·dy). One of dx and dy is 0; the other may be negative. */
export interface Repeat {
  readonly count: number;
  readonly dx: number;
  readonly dy: number;
}

/**
 * `count` wires side by side. Both lists are flat (x, y, x, y, …), and wire k, counted from 0, runs through
 * `points[i] + k · steps[i]`. A segment is horizontal in all wires or vertical in all, has a length, and points the
 * same way in all. Wires are joined exactly where their ends meet.
 */
export interface Ribbon {
  readonly count: number;
  readonly points: readonly number[];
  readonly steps: readonly number[];
  /** Absent in a layout without layers, and on dots. */
  readonly layer?: Layer;
}

/** One step down from a block: a placement of it, and which copy (0 where there is no repeat). */
export interface Descent {
  readonly placement: Placement;
  readonly copy: number;
}

export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The flat coordinates of one of a ribbon's wires. */
export function wireOf({ points, steps }: Ribbon, wire: number): number[] {
  return points.map((value, at) => value + wire * steps[at]);
}

export function ribbonBounds({ count, points, steps }: Ribbon): Rectangle {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let at = 0; at < points.length; at += 2) {
    const lastX = points[at] + (count - 1) * steps[at];
    const lastY = points[at + 1] + (count - 1) * steps[at + 1];
    left = Math.min(left, points[at], lastX);
    right = Math.max(right, points[at], lastX);
    top = Math.min(top, points[at + 1], lastY);
    bottom = Math.max(bottom, points[at + 1], lastY);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** What all copies of a placement of `block` cover. */
export function placementBounds({ x, y, orientation, repeat }: Placement, block: Block): Rectangle {
  const [width, height] = transposes(orientation) ? [block.height, block.width] : [block.width, block.height];
  const reachX = repeat ? (repeat.count - 1) * repeat.dx : 0;
  const reachY = repeat ? (repeat.count - 1) * repeat.dy : 0;
  return {
    x: x + Math.min(0, reachX),
    y: y + Math.min(0, reachY),
    width: width + Math.abs(reachX),
    height: height + Math.abs(reachY),
  };
}
