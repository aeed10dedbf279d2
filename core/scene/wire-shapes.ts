import type { Ribbon } from "../layout/geometry.ts";
import type { Camera } from "./camera.ts";
import { WIRE_WIDTH } from "./ink.ts";
import type { Colour } from "./palette.ts";
import { type Place, spansWithin, stepsWithin } from "./place.ts";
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

/** How a wire is drawn. Wires are gathered by the identity of their pen. */
export interface Pen {
  readonly colour: Colour;
  /** 0 is a plain wire, and each step adds as much again, but at least a pixel. */
  readonly weight: number;
}

/** The pen for a wire of a place, or `undefined` for the plain one. `ribbon` counts on from ribbons to junctions. */
export type WirePens = (place: Place, ribbon: number, wire: number) => Pen | undefined;

type PenOf = (wire: number) => Pen | undefined;

const PLAIN: Pen = { colour: "wire", weight: 0 };

/** Visits the dots of a ribbon of one point that are in the window, and of those that share a pixel only one. */
export function dotsInView(
  [a, b, c, d, e, f]: Affine,
  { count, points: [x, y], steps: [dx, dy] }: Ribbon,
  { width, height }: Camera,
  visit: (x: number, y: number, dot: number) => void,
): void {
  const [left, right, top, down] = [a * x + c * y + e, a * dx + c * dy, b * x + d * y + f, b * dx + d * dy];
  const columns = stepsWithin(left, right, count, -MARGIN, width + MARGIN);
  const rows = stepsWithin(top, down, count, -MARGIN, height + MARGIN);
  const stride = Math.ceil(1 / (Math.abs(right) + Math.abs(down)));
  for (let dot = Math.max(columns[0], rows[0]); dot <= Math.min(columns[1], rows[1]); dot += stride)
    visit(left + dot * right, top + dot * down, dot);
}

/** Gathers the visible parts of wires and junctions into a few shapes. */
export class WireShapes {
  private readonly segments: number[] = [];
  private readonly dots: number[] = [];
  private readonly bands = new Map<number, number[]>();
  private readonly others = new Map<Pen, WireShapes>();
  private readonly size: readonly [number, number];

  constructor(
    private readonly camera: Camera,
    private readonly pen = PLAIN,
  ) {
    this.size = [camera.width, camera.height];
  }

  get count(): number {
    let count = this.segments.length / 4;
    for (const other of this.others.values()) count += other.count;
    return count;
  }

  // This runs for every visible wire of every frame, so it works on plain numbers.
  addRibbon(matrix: Affine, { count, points, steps }: Ribbon, penOf?: PenOf): void {
    const isTurned = matrix[0] === 0;
    for (let at = 0; at + 2 < points.length; at += 2) {
      // 0 for x and 1 for y: the coordinate that stays the same along the segment, in the block and in the window.
      const own = points[at] === points[at + 2] ? 0 : 1;
      const fixed = isTurned ? 1 - own : own;
      const free = 1 - fixed;
      const acrossScale = matrix[2 * own + fixed];
      const alongScale = matrix[2 * (1 - own) + free];
      const across = points[at + own] * acrossScale + matrix[4 + fixed];
      const pitch = steps[at + own] * acrossScale;
      const start = points[at + 1 - own] * alongScale + matrix[4 + free];
      const end = points[at + 3 - own] * alongScale + matrix[4 + free];
      const startStep = steps[at + 1 - own] * alongScale;
      const endStep = steps[at + 3 - own] * alongScale;
      let visible = stepsWithin(across, pitch, count, -MARGIN, this.size[fixed] + MARGIN);
      // The jogs of a staircase lie in one line, and are apart along it rather than across.
      const isInLine = pitch === 0 && visible[1] > 0;
      if (isInLine) visible = spansWithin([start, startStep, end, endStep], count, -MARGIN, this.size[free] + MARGIN);
      const first = visible[0];
      const last = visible[1];
      if (last - first > 2 && Math.abs(isInLine ? startStep : pitch) < CLOSEST_WIRES) {
        const corner = (along: number, step: number, wire: number): number[] =>
          fixed === 0 ? [across + wire * pitch, along + wire * step] : [along + wire * step, across + wire * pitch];
        const corners = [
          corner(start, startStep, first),
          corner(end, endStep, first),
          corner(end, endStep, last),
          corner(start, startStep, last),
        ];
        this.addBand(corners.flat(), Math.abs(steps[at + own]));
        continue;
      }
      for (let wire = first; wire <= last; wire++) {
        const from = start + wire * startStep;
        const to = end + wire * endStep;
        const low = Math.max(-MARGIN, Math.min(from, to));
        const high = Math.min(this.size[free] + MARGIN, Math.max(from, to));
        if (low > high) continue;
        const { segments } = penOf ? this.drawnWith(penOf(wire)) : this;
        const line = across + wire * pitch;
        if (fixed === 0) segments.push(line, low, line, high);
        else segments.push(low, line, high, line);
      }
    }
  }

  addJunctions(matrix: Affine, dots: Ribbon, penOf?: PenOf): void {
    if (this.camera.scale < SMALLEST_DOT_SCALE) return;
    dotsInView(matrix, dots, this.camera, (x, y, dot) => this.drawnWith(penOf?.(dot)).dots.push(x, y));
  }

  private drawnWith(pen?: Pen): WireShapes {
    if (!pen) return this;
    const other = this.others.get(pen) ?? new WireShapes(this.camera, pen);
    this.others.set(pen, other);
    return other;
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
    const { colour, weight } = this.pen;
    const plain = lineWidthAt(scale);
    const width = plain + weight * Math.max(1, plain, Math.min(2, scale / 3));
    return [
      ...[...this.bands].map(
        ([shade, corners]): Shape => ({ kind: "bands", corners, fill: colour, opacity: shade / BAND_SHADES }),
      ),
      { kind: "lines", segments: this.segments, stroke: colour, width },
      {
        kind: "dots",
        centres: this.dots,
        fill: colour,
        radius: Math.max(plain * 1.7, Math.min(scale * 0.36, 3)) + (width - plain) / 2,
      },
      ...[...this.others.values()].sort((a, b) => a.pen.weight - b.pen.weight).flatMap((other) => other.shapes()),
    ];
  }
}
