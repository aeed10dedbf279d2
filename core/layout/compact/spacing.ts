import type { Springs } from "./springs.ts";

/** A coordinate that moves with a position of the springs. */
export interface Handle {
  readonly node: number;
  readonly offset: number;
}

/** Something that a squeeze moves as a whole. It is described as for a squeeze in x, from `top` to `bottom`. */
export interface Obstacle extends Handle {
  readonly kind: "wire" | "cell" | "box";
  readonly left: number;
  readonly width: number;
  readonly top: number;
  readonly bottom: number;
  /** Each row has an upper and a lower half, so that boxes may abut. These many halves are left free at each end. */
  readonly topInset: number;
  readonly bottomInset: number;
  /** The piece of the same wire beyond a jog at its bottom. The two may pass each other. */
  below?: Obstacle;
}

/** The nodes of the frame's two sides. */
export const NEAR = 0;
export const FAR = 1;

function margin({ kind }: Obstacle): number {
  return kind === "box" ? 0 : 1;
}

export function gapBetween(one: Obstacle, other: Obstacle): number {
  return Math.max(margin(one), margin(other));
}

/** The obstacles on each half row, from left to right. */
function halfRowsOf(obstacles: readonly Obstacle[]): Obstacle[][] {
  const edges = new Set<number>();
  for (const { top, bottom } of obstacles) edges.add(top).add(bottom);
  const ranks = new Map<number, number>();
  for (const edge of Float64Array.from(edges).sort()) ranks.set(edge, 2 * ranks.size);
  const rows: Obstacle[][] = [];
  while (rows.length < 2 * ranks.size) rows.push([]);
  for (const obstacle of obstacles.toSorted((one, other) => one.left - other.left)) {
    const last = (ranks.get(obstacle.bottom) ?? 0) + 1 - obstacle.bottomInset;
    for (let row = (ranks.get(obstacle.top) ?? 0) + obstacle.topInset; row <= last; row++) rows[row].push(obstacle);
  }
  return rows;
}

/** Keeps each row's obstacles in order and inside the frame, and with that every crossing as it is. */
export function keepOrder(
  obstacles: readonly Obstacle[],
  springs: Springs,
  onNeighbours?: (left: Obstacle, right: Obstacle) => void,
): void {
  const known = new Map<number, number>();
  const count = springs.positions.length;
  const keep = (from: number, to: number, distance: number): void => {
    if ((known.get(from * count + to) ?? -Infinity) >= distance) return;
    known.set(from * count + to, distance);
    springs.keepApart(from, to, distance);
  };
  for (const row of halfRowsOf(obstacles)) {
    springs.work += row.length;
    let previous = 0;
    for (let first = 0; first < row.length; ) {
      const next = row[first + 1];
      const end = first + (next && (row[first].below === next || next.below === row[first]) ? 2 : 1);
      for (let at = first; at < end; at++) {
        const right = row[at];
        if (first === 0) keep(NEAR, right.node, margin(right) - right.offset);
        if (end === row.length) keep(right.node, FAR, right.offset + right.width + margin(right));
        for (let before = previous; before < first; before++) {
          const left = row[before];
          const gap = Math.min(gapBetween(left, right), right.left - left.left - left.width);
          onNeighbours?.(left, right);
          keep(left.node, right.node, left.offset + left.width + gap - right.offset);
        }
      }
      previous = first;
      first = end;
    }
  }
}
