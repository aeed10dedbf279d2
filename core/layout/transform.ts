import { combine, MATRICES, type Orientation, orientPoint, UPRIGHT } from "../calculus/orientation.ts";
import type { Placement, Rectangle, Ribbon } from "./geometry.ts";

/** Takes a block's coordinates to those of one around it: oriented about the origin, which then lands at x, y. */
export interface Transform {
  readonly orientation: Orientation;
  readonly x: number;
  readonly y: number;
}

export const IDENTITY: Transform = { orientation: UPRIGHT, x: 0, y: 0 };

interface Size {
  readonly width: number;
  readonly height: number;
}

/** Transforms flat coordinates (x, y, x, y, …). */
export function transformPoints({ orientation, x, y }: Transform, points: readonly number[]): number[] {
  const matrix = MATRICES[orientation];
  const moved = points.slice();
  for (let at = 0; at < points.length; at += 2) {
    moved[at] = x + matrix[0] * points[at] + matrix[1] * points[at + 1];
    moved[at + 1] = y + matrix[2] * points[at] + matrix[3] * points[at + 1];
  }
  return moved;
}

/** Transforms differences of coordinates. */
export function transformSteps({ orientation }: Transform, steps: readonly number[]): readonly number[] {
  return orientation === UPRIGHT ? steps : transformPoints({ orientation, x: 0, y: 0 }, steps);
}

export function transformRibbon<Run extends Ribbon>(transform: Transform, ribbon: Run): Run {
  if (transform.orientation === UPRIGHT && transform.x === 0 && transform.y === 0) return ribbon;
  const { count, points, steps } = ribbon;
  return {
    ...ribbon,
    points: transformPoints(transform, points),
    steps: count > 1 ? transformSteps(transform, steps) : steps,
  };
}

export function transformFrame(transform: Transform, { width, height }: Size): Rectangle {
  const far = transformPoints(transform, [width, height]);
  const { x, y } = transform;
  return { x: Math.min(x, far[0]), y: Math.min(y, far[1]), width: Math.abs(far[0] - x), height: Math.abs(far[1] - y) };
}

/** The transform of something of this size, placed in a block whose transform is `outer`. */
export function transformWithin(
  outer: Transform,
  { x, y, orientation, repeat }: Pick<Placement, "x" | "y" | "orientation" | "repeat">,
  { width, height }: Size,
  copy = 0,
): Transform {
  const corner = orientPoint(orientation, width, height, 0, 0);
  const origin = [x + corner[0] + copy * (repeat?.dx ?? 0), y + corner[1] + copy * (repeat?.dy ?? 0)];
  const moved = transformPoints(outer, origin);
  return { orientation: combine(outer.orientation, orientation), x: moved[0], y: moved[1] };
}
