import type { DrawnWire, FigureGeometry } from "../../../core/figure/geometry.ts";
import type { Point, Rect, Size } from "../../../core/figure/model.ts";
import { distance, padded, rectAt, segmentRect, segmentsOf } from "../../../core/figure/plane.ts";
import { twistPlace } from "../picking.ts";
import { RectSet } from "./rect-set.ts";

/** In grid units. */
export const LABEL_SIZE = 0.62;
/** Of each letter of the fixed-width font, for a size of 1. */
export const ADVANCE = 0.6;
const GAP = 0.3;
const STEP = 0.5;
/** Along one segment. */
const MOST_PLACES = 200;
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
  const places: { rect: Rect; away: number }[] = [];
  for (const ends of segments) {
    const run = segmentRect(ends);
    const isLevel = run.height === 0;
    const count = Math.min(distance(...ends) / STEP + 1, MOST_PLACES);
    for (let index = 0; index < count; index++) {
      const at = isLevel ? { x: run.x + index * STEP, y: run.y } : { x: run.x, y: run.y + index * STEP };
      const away = distance(at, middle);
      const add = (x: number, y: number): number => places.push({ rect: { x, y, width, height }, away });
      if (isLevel) for (const y of [at.y - GAP - height, at.y + GAP]) add(at.x - width / 2, y);
      else for (const x of [at.x + GAP, at.x - GAP - width]) add(x, at.y - height / 2);
    }
  }
  return places.sort((a, b) => a.away - b.away).map(({ rect }) => rect);
}

/**
 * A label for each signal and for each problem, by wire key. No label lies on another: a width for which there is no
 * room is left out, and a problem moves down until it is clear.
 */
export function labelsOf(geometry: FigureGeometry, problems: ReadonlyMap<string, string>): WireLabel[] {
  const { frame, items, wires, junctions, crossings } = geometry;
  if (problems.size === 0 && !wires.some(({ load }) => load.label)) return [];
  const solids = new RectSet([
    ...items.map(({ rect, count }) => padded(rect, count ? 0.55 : 0.1)),
    ...[...junctions, ...crossings].map(({ point }) => padded(rectAt(point), 0.6)),
    ...wires.filter(({ twisted }) => twisted).map((wire) => padded(rectAt(twistPlace(geometry, wire)), 0.45)),
  ]);
  const lines = new RectSet(
    wires.flatMap(({ points }) => segmentsOf(points).map((ends) => padded(segmentRect(ends), 0.15))),
  );
  const isInFrame = ({ x, y, width, height }: Rect): boolean =>
    x >= frame.x && y >= frame.y && x + width <= frame.x + frame.width && y + height <= frame.y + frame.height;
  const labels: WireLabel[] = [];
  const taken = new RectSet();
  const labelled = new Set<number>();
  const put = (label: WireLabel): void => {
    labels.push(label);
    taken.add(padded(label.rect, 0.1));
    labelled.add(label.wire.signal);
  };
  const isFree = (rect: Rect): boolean => !taken.overlaps(rect);
  const isOpen = (rect: Rect): boolean => isFree(rect) && isInFrame(rect) && !solids.overlaps(rect);
  const isClear = (rect: Rect): boolean => isOpen(rect) && !lines.overlaps(rect);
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
    put({ wire, text, rect, isProblem: true });
  }
  for (const wire of wires) {
    const text = wire.load.label;
    if (!text || wire.points.length < 2 || labelled.has(wire.signal)) continue;
    const rect = placesBeside(wire, sizeOf(text, 0)).find(isClear);
    if (rect) put({ wire, text, rect, isProblem: false });
  }
  return labels;
}
