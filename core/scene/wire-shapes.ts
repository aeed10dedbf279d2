import type { Ribbon } from "../layout/geometry.ts";
import type { Camera } from "./camera.ts";
import { WIRE_WIDTH } from "./ink.ts";
import { stepsWithin } from "./place.ts";
import type { Affine, Shape } from "./shapes.ts";

/** Wires closer than this many pixels would shimmer, and are drawn as a band. */
const CLOSEST_WIRES = 1.6;
const BAND_SHADES = 10;
const SMALLEST_DOT_SCALE = 2;
/** Lines are cut off this far outside the window, since a canvas loses precision on huge coordinates. */
const MARGIN = 8;

/** The width of a wire in pixels. */
export function lineWidthAt(scale: number): number {
  return Math.min(Math.max(scale * WIRE_WIDTH, 0.5), Math.max(1, scale / 9));
}

function onScreen([a, b, c, d, e, f]: Affine, { count, points, steps }: Ribbon): Ribbon {
  const apply = (list: readonly number[], dx: number, dy: number): number[] =>
    list.map((value, at) => (at & 1 ? b * list[at - 1] + d * value + dy : a * value + c * list[at + 1] + dx));
  return { count, points: apply(points, e, f), steps: apply(steps, 0, 0) };
}

/** Gathers the visible parts of wires and junctions into a few shapes. */
export class WireShapes {
  private readonly segments: number[] = [];
  private readonly dots: number[] = [];
  private readonly bands = new Map<number, number[]>();
  private readonly size: readonly [number, number];

  constructor(private readonly camera: Camera) {
    this.size = [camera.width, camera.height];
  }

  get count(): number {
    return this.segments.length / 4;
  }

  addRibbon(matrix: Affine, ribbon: Ribbon): void {
    const { count, points, steps } = onScreen(matrix, ribbon);
    for (let from = 0; from + 2 < points.length; from += 2) {
      // 0 for x and 1 for y: the coordinate that stays the same along the segment, and the one that changes.
      const fixed = points[from] === points[from + 2] ? 0 : 1;
      const free = 1 - fixed;
      const pitch = Math.abs(steps[from + fixed]);
      const [first, last] = stepsWithin(
        points[from + fixed],
        steps[from + fixed],
        count,
        -MARGIN,
        this.size[fixed] + MARGIN,
      );
      const isBand = last - first > 2 && pitch < CLOSEST_WIRES;
      const at = (index: number, wire: number): number => points[from + index] + wire * steps[from + index];
      if (isBand) {
        const corners = [
          [0, first],
          [2, first],
          [2, last],
          [0, last],
        ].flatMap(([end, wire]) => [at(end, wire), at(end + 1, wire)]);
        this.addBand(corners, pitch / this.camera.scale);
        continue;
      }
      for (let wire = first; wire <= last; wire++) {
        const start = Math.max(-MARGIN, Math.min(at(free, wire), at(2 + free, wire)));
        const end = Math.min(this.size[free] + MARGIN, Math.max(at(free, wire), at(2 + free, wire)));
        const across = at(fixed, wire);
        if (start > end) continue;
        if (fixed === 0) this.segments.push(across, start, across, end);
        else this.segments.push(start, across, end, across);
      }
    }
  }

  addJunctions(matrix: Affine, junctions: Ribbon): void {
    if (this.camera.scale < SMALLEST_DOT_SCALE) return;
    const { count, points, steps } = onScreen(matrix, junctions);
    const [across, down] = [0, 1].map((axis) =>
      stepsWithin(points[axis], steps[axis], count, -MARGIN, this.size[axis] + MARGIN),
    );
    for (let dot = Math.max(across[0], down[0]); dot <= Math.min(across[1], down[1]); dot++) {
      this.dots.push(points[0] + dot * steps[0], points[1] + dot * steps[1]);
    }
  }

  /** Its tone is that of a tile with wires at this pitch. */
  private addBand(corners: readonly number[], pitch: number): void {
    const shade = Math.max(1, Math.round(BAND_SHADES * 0.75 * Math.sqrt(WIRE_WIDTH / Math.max(1, pitch))));
    const band = this.bands.get(shade) ?? [];
    this.bands.set(shade, band);
    band.push(...corners);
  }

  shapes(): Shape[] {
    const { scale } = this.camera;
    const width = lineWidthAt(scale);
    return [
      ...[...this.bands].map(
        ([shade, corners]): Shape => ({ kind: "bands", corners, fill: "wire", opacity: shade / BAND_SHADES }),
      ),
      { kind: "lines", segments: this.segments, stroke: "wire", width },
      { kind: "dots", centres: this.dots, fill: "wire", radius: Math.max(width * 1.7, Math.min(scale * 0.36, 3)) },
    ];
  }
}
