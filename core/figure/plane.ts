import type { Side } from "../calculus/side.ts";
import { firstIndex } from "../graph.ts";
import type { Point, Rect } from "./model.ts";

export const STEPS: Readonly<Record<Side, Point>> = {
  north: { x: 0, y: -1 },
  west: { x: -1, y: 0 },
  east: { x: 1, y: 0 },
  south: { x: 0, y: 1 },
};

/** The coordinate that changes along a side. */
export function along(side: Side): "x" | "y" {
  return side === "north" || side === "south" ? "x" : "y";
}

/** Whether someone who walks along a bundle this way has on the left the wire that is read first. */
export function readsFromLeft(way: Side): boolean {
  return way === "north" || way === "east";
}

export function shifted(point: Point, by: Point, times = 1): Point {
  return { x: point.x + by.x * times, y: point.y + by.y * times };
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

export function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

/** Absent unless the points differ and lie on one grid line. */
export function heading(from: Point, to: Point): Side | undefined {
  if ((from.x === to.x) === (from.y === to.y)) return undefined;
  if (from.x === to.x) return to.y > from.y ? "south" : "north";
  return to.x > from.x ? "east" : "west";
}

/** The coordinate of the line that a side of `rect` lies on. */
export function edge(rect: Rect, side: Side): number {
  if (along(side) === "x") return side === "north" ? rect.y : rect.y + rect.height;
  return side === "west" ? rect.x : rect.x + rect.width;
}

export function pointOn(rect: Rect, side: Side, at: number): Point {
  return along(side) === "x" ? { x: at, y: edge(rect, side) } : { x: edge(rect, side), y: at };
}

export function rectAt(point: Point): Rect {
  return { x: point.x, y: point.y, width: 0, height: 0 };
}

export function padded({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** `rects` must not be empty. */
export function boundsOf(rects: readonly Rect[]): Rect {
  let [left, top, right, bottom] = [rects[0].x, rects[0].y, rects[0].x, rects[0].y];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Whether the insides meet. A rectangle of no size stands for a point, and a flat one for a segment. */
export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Whether a straight line from `point` towards `way` runs into `rect`. */
export function standsBefore(rect: Rect, point: Point, way: Side): boolean {
  const [across, depth, size] =
    along(way) === "x" ? (["x", "y", rect.width] as const) : (["y", "x", rect.height] as const);
  const offset = point[across] - rect[across];
  return offset > 0 && offset < size && (edge(rect, way) - point[depth]) * STEPS[way][depth] > 0;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function segmentsOf(points: readonly Point[]): [Point, Point][] {
  return points.slice(1).map((point, index) => [points[index], point]);
}

export function segmentRect([from, to]: readonly [Point, Point]): Rect {
  const [width, height] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  return { x: Math.min(from.x, to.x), y: Math.min(from.y, to.y), width, height };
}

/** Where a level and an upright segment pass each other, with the indices of their polylines. */
export function crossingsAmong(
  lines: readonly (readonly Point[])[],
): { point: Point; level: number; upright: number }[] {
  const segments = lines.flatMap((points, line) =>
    segmentsOf(points).map((ends) => ({ line, rect: segmentRect(ends) })),
  );
  const uprights = segments.filter(({ rect }) => rect.width === 0).sort((a, b) => a.rect.x - b.rect.x);
  const found = [];
  for (const { line, rect } of segments) {
    if (rect.height !== 0) continue;
    const first = firstIndex(uprights.length, (index) => uprights[index].rect.x > rect.x);
    for (let next = first; next < uprights.length && uprights[next].rect.x < rect.x + rect.width; next++) {
      const other = uprights[next];
      if (overlap(other.rect, rect))
        found.push({ point: { x: other.rect.x, y: rect.y }, level: line, upright: other.line });
    }
  }
  return found;
}

/** The point of a polyline that is nearest to `target`, and the index of its segment. */
export function nearestOn(points: readonly Point[], target: Point): { point: Point; segment: number } {
  let best = { point: points[0], segment: 0 };
  for (const [segment, ends] of segmentsOf(points).entries()) {
    const { x, y, width, height } = segmentRect(ends);
    const point = { x: clamp(target.x, x, x + width), y: clamp(target.y, y, y + height) };
    if (distance(point, target) < distance(best.point, target)) best = { point, segment };
  }
  return best;
}

function inLine(a: Point, b: Point, c: Point): boolean {
  return (a.x === b.x && b.x === c.x) || (a.y === b.y && b.y === c.y);
}

/** Without the points at which the polyline does not turn a corner. */
export function straightened(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    const last = kept.length - 1;
    if (last > 0 && inLine(kept[last - 1], kept[last], point)) kept.pop();
    if (kept.length === 0 || !samePoint(kept[kept.length - 1], point)) kept.push(point);
  }
  return kept;
}
