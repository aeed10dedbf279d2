import type { Side } from "../../calculus/side.ts";

/** 0 is x and 1 is y. */
export type Dimension = 0 | 1;
export type Pair = readonly [number, number];

/** A cell or a box: a rigid rectangle. */
export interface Body {
  readonly corner: Pair;
  readonly size: Pair;
  readonly isCell: boolean;
}

/** Where a wire ends. `index` counts the bodies, the terminals of the side, or the junctions. */
export type Anchor =
  | { readonly kind: "pin" | "terminal"; readonly index: number; readonly side: Side }
  | { readonly kind: "junction"; readonly index: number }
  | { readonly kind: "loose" };

/** It turns at each inner point. Where two boxes abut, its two points are the same. */
export interface Wire {
  readonly ends: readonly [Anchor, Anchor];
  readonly points: readonly Pair[];
}

/** The planar net of one box, as it lies at present. Nothing in it tells how its expression was bracketed. */
export interface Plan {
  readonly size: Pair;
  readonly bodies: readonly Body[];
  readonly wires: readonly Wire[];
}

/** What the users of a box rely on. It holds before compaction, which keeps it. */
export interface Promises {
  /** The sides whose terminals keep their spacing. */
  readonly spaced: readonly Side[];
  /** The sides whose terminals stay level with those opposite. */
  readonly level: readonly Side[];
}

/** The points without those at which the wire does not turn. */
export function cornersOf(points: readonly Pair[]): Pair[] {
  const corners: Pair[] = [];
  for (const point of points) {
    const count = corners.length;
    if (count > 0 && corners[count - 1][0] === point[0] && corners[count - 1][1] === point[1]) continue;
    // Segments are horizontal or vertical, so one that ends level with the last corner but one goes straight on.
    if (count > 1 && (corners[count - 2][0] === point[0] || corners[count - 2][1] === point[1])) corners.pop();
    corners.push(point);
  }
  return corners.length > 1 ? corners : [corners[0], corners[0]];
}

export function bendsOf({ wires }: Plan): number {
  return wires.reduce((sum, { points }) => sum + points.length - 2, 0);
}

export function lengthOf({ wires }: Plan): number {
  let length = 0;
  for (const { points } of wires)
    for (let at = 1; at < points.length; at++)
      length += Math.abs(points[at][0] - points[at - 1][0]) + Math.abs(points[at][1] - points[at - 1][1]);
  return length;
}

/** Boxes fill it, so nothing can move. */
export function isFull({ size, bodies }: Plan): boolean {
  return bodies.reduce((area, body) => area + body.size[0] * body.size[1], 0) === size[0] * size[1];
}
