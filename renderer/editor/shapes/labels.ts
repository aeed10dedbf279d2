import type { DrawnWire, FigureGeometry } from "../../../core/figure/geometry.ts";
import type { Point, Rect, Size } from "../../../core/figure/model.ts";
import { distance, overlap, padded, rectAt, segmentRect, segmentsOf } from "../../../core/figure/plane.ts";
import { twistPlace } from "../picking.ts";

/** In grid units. */
export const LABEL_SIZE = 0.62;
/** Of each letter of the fixed-width font, for a size of 1. */
export const ADVANCE = 0.6;
const GAP = 0.3;
const STEP = 0.5;
/** Round the words of a problem, which stand on a plate. */
const PLATE = 0.5;

export interface WireLabel {
  readonly wire: DrawnWire;
  readonly text: string;
  readonly rect: Rect;
  readonly isProblem: boolean;
}

/** The places beside a wire, nearest to its middle first. */
function placesBeside({ points, middle }: DrawnWire, { width, height }: Size): Rect[] {
  const segments: [Point, Point][] = points.length > 1 ? segmentsOf(points) : [[points[0], points[0]]];
  const places = segments.flatMap(([a, b]) => {
    const run = segmentRect([a, b]);
    return Array.from({ length: Math.min(distance(a, b) / STEP + 1, 200) }, (_, index) => {
      const isLevel = run.height === 0;
      const at = isLevel ? { x: run.x + index * STEP, y: run.y } : { x: run.x, y: run.y + index * STEP };
      const corners = isLevel
        ? [at.y - GAP - height, at.y + GAP].map((y) => ({ x: at.x - width / 2, y }))
        : [at.x + GAP, at.x - GAP - width].map((x) => ({ x, y: at.y - height / 2 }));
      return corners.map((corner) => ({ rect: { ...corner, width, height }, away: distance(at, middle) }));
    }).flat();
  });
  return places.sort((a, b) => a.away - b.away).map(({ rect }) => rect);
}

/**
 * A label for each signal and for each problem, by wire key. No label lies on another: a width for which there is no
 * room is left out, and a problem moves down until it is clear.
 */
export function labelsOf(geometry: FigureGeometry, problems: ReadonlyMap<string, string>): WireLabel[] {
  const { frame, items, wires, junctions, crossings } = geometry;
  const solids = [
    ...items.map(({ rect, count }) => padded(rect, count ? 0.55 : 0.1)),
    ...[...junctions, ...crossings].map(({ point }) => padded(rectAt(point), 0.6)),
    ...wires.filter(({ twisted }) => twisted).map((wire) => padded(rectAt(twistPlace(geometry, wire)), 0.45)),
  ];
  const lines = wires.flatMap(({ points }) => segmentsOf(points).map((ends) => padded(segmentRect(ends), 0.15)));
  const isInFrame = ({ x, y, width, height }: Rect): boolean =>
    x >= frame.x && y >= frame.y && x + width <= frame.x + frame.width && y + height <= frame.y + frame.height;
  const labels: WireLabel[] = [];
  const isOff = (rects: readonly Rect[], rect: Rect): boolean => !rects.some((other) => overlap(other, rect));
  const isFree = (rect: Rect): boolean => labels.every((label) => !overlap(padded(label.rect, 0.1), rect));
  const isOpen = (rect: Rect): boolean => isFree(rect) && isInFrame(rect) && isOff(solids, rect);
  const isClear = (rect: Rect): boolean => isOpen(rect) && isOff(lines, rect);
  const sizeOf = (text: string, margin: number): Size => ({
    width: [...text].length * LABEL_SIZE * ADVANCE + margin,
    height: LABEL_SIZE + margin,
  });

  for (const wire of wires) {
    const text = problems.get(wire.key);
    if (text === undefined) continue;
    const places = placesBeside(wire, sizeOf(text, PLATE));
    let rect = places.find(isClear) ?? places.find(isOpen) ?? places[0];
    while (!isFree(rect)) rect = { ...rect, y: rect.y + STEP };
    labels.push({ wire, text, rect, isProblem: true });
  }
  for (const wire of wires) {
    const text = wire.load.label;
    if (!text || wire.points.length < 2 || labels.some((label) => label.wire.signal === wire.signal)) continue;
    const rect = placesBeside(wire, sizeOf(text, 0)).find(isClear);
    if (rect) labels.push({ wire, text, rect, isProblem: false });
  }
  return labels;
}
