import { transposes } from "../calculus/orientation.ts";
import type { Rectangle } from "../layout/geometry.ts";
import { type Transform, transformPoints } from "../layout/transform.ts";
import type { LayerColours } from "./layers.ts";
import type { Palette } from "./palette.ts";

const CHANNELS = 3;

/** A small picture of a block or a stretch of it: how much of each pixel wires and cells cover. */
export class Tile {
  readonly width: number;
  readonly height: number;
  /** The coverage by each layer's wires and by cells in turn, row by row. */
  readonly coverage: Float32Array;

  /** `area` is what the pixels cover, in the block's coordinates. */
  constructor(
    readonly area: Rectangle,
    scale: number,
  ) {
    this.width = Math.max(1, Math.round(area.width * scale));
    this.height = Math.max(1, Math.round(area.height * scale));
    this.coverage = new Float32Array(CHANNELS * this.width * this.height);
  }

  /** Adds coverage over a rectangle, sharing it out among the pixels that the rectangle cuts. */
  add(x0: number, y0: number, x1: number, y1: number, lower: number, upper: number, cell: number): void {
    const { area, width, height, coverage } = this;
    const left = Math.max(0, ((Math.min(x0, x1) - area.x) * width) / area.width);
    const right = Math.min(width, ((Math.max(x0, x1) - area.x) * width) / area.width);
    const top = Math.max(0, ((Math.min(y0, y1) - area.y) * height) / area.height);
    const bottom = Math.min(height, ((Math.max(y0, y1) - area.y) * height) / area.height);
    for (let row = Math.floor(top); row < bottom; row++) {
      const tall = Math.min(bottom, row + 1) - Math.max(top, row);
      for (let column = Math.floor(left); column < right; column++) {
        const share = tall * (Math.min(right, column + 1) - Math.max(left, column));
        const at = CHANNELS * (row * width + column);
        coverage[at] += share * lower;
        coverage[at + 1] += share * upper;
        coverage[at + 2] += share * cell;
      }
    }
  }

  /** Adds another tile, whose block lies at `transform` in this one's. */
  addTile(inner: Tile, transform: Transform): void {
    const { x, y, width, height } = inner.area;
    const [x0, y0, x1, y1] = transformPoints(transform, [x, y, x + width, y + height]);
    const [across, down] = [this.width / this.area.width, this.height / this.area.height];
    const turned = transposes(transform.orientation);
    const [byColumn, byRow] = [
      { count: inner.width, stride: CHANNELS },
      { count: inner.height, stride: CHANNELS * inner.width },
    ];
    const columns = sharesOf((x0 - this.area.x) * across, (x1 - this.area.x) * across, turned ? byRow : byColumn, {
      count: this.width,
      stride: CHANNELS,
    });
    const rows = sharesOf((y0 - this.area.y) * down, (y1 - this.area.y) * down, turned ? byColumn : byRow, {
      count: this.height,
      stride: CHANNELS * this.width,
    });
    // Most of a new zoom's time goes here. A long inner loop is the quicker, whichever way it runs.
    if (rows.count < columns.count) addShares(inner.coverage, this.coverage, rows, columns);
    else addShares(inner.coverage, this.coverage, columns, rows);
  }

  /** RGBA, with a clear background. */
  pixels(palette: Palette, layers: LayerColours): Uint8ClampedArray<ArrayBuffer> {
    const channels = (colour: string): number[] => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
    const [lowerColour, upperColour] = layers.map((colour) => channels(palette[colour ?? "wire"]));
    const cellColour = channels(palette.cellLine);
    const { coverage } = this;
    const pixels = new Uint8ClampedArray(4 * this.width * this.height);
    for (let at = 0, to = 0; at < coverage.length; at += CHANNELS, to += 4) {
      const lower = layers[0] ? coverage[at] : 0;
      const upper = layers[1] ? coverage[at + 1] : 0;
      // The root lifts thin coverage, so that a lone wire does not vanish from afar.
      const wire = 0.75 * Math.sqrt(lower + upper);
      const cell = 0.6 * Math.sqrt(coverage[at + 2]);
      if (wire + cell === 0) continue;
      const ofUpper = upper && (wire * upper) / (lower + upper);
      for (let channel = 0; channel < 3; channel++) {
        const wires = (wire - ofUpper) * lowerColour[channel] + ofUpper * upperColour[channel];
        pixels[to + channel] = (wires + cell * cellColour[channel]) / (wire + cell);
      }
      pixels[to + 3] = 255 * Math.sqrt(wire * wire + cell * cell);
    }
    return pixels;
  }
}

/** A tile's rows or its columns: how many, and how far apart in `coverage`. */
interface Lines {
  readonly count: number;
  readonly stride: number;
}

/** For each target line that a source covers: the source lines from `starts[k]` up to `starts[k + 1]` that meet it. */
interface Shares {
  readonly count: number;
  readonly to: number;
  readonly stride: number;
  readonly starts: readonly number[];
  readonly from: readonly number[];
  readonly share: readonly number[];
}

/** The source runs from `start` to `end` in the target. */
function sharesOf(start: number, end: number, source: Lines, target: Lines): Shares {
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const step = (high - low) / source.count;
  const first = Math.max(0, Math.floor(low));
  const [starts, from, share]: number[][] = [[0], [], []];
  for (let covered = first; covered < Math.min(target.count, high); covered++) {
    for (let line = Math.max(0, Math.floor((covered - low) / step)); line < source.count; line++) {
      const near = low + line * step;
      if (near >= covered + 1) break;
      from.push((start < end ? line : source.count - 1 - line) * source.stride);
      share.push(Math.max(0, Math.min(near + step, covered + 1) - Math.max(near, covered)));
    }
    starts.push(from.length);
  }
  return { count: starts.length - 1, to: first * target.stride, stride: target.stride, starts, from, share };
}

function addShares(source: Float32Array, target: Float32Array, outer: Shares, inner: Shares): void {
  const { count, stride, starts, from, share } = inner;
  for (let line = 0; line < outer.count; line++) {
    for (let part = outer.starts[line]; part < outer.starts[line + 1]; part++) {
      const base = outer.from[part];
      const weight = outer.share[part];
      let to = outer.to + line * outer.stride + inner.to;
      for (let pixel = 0, at = 0; pixel < count; pixel++, to += stride) {
        let lower = 0;
        let upper = 0;
        let cell = 0;
        for (const last = starts[pixel + 1]; at < last; at++) {
          const index = base + from[at];
          const amount = share[at];
          lower += amount * source[index];
          upper += amount * source[index + 1];
          cell += amount * source[index + 2];
        }
        target[to] += weight * lower;
        target[to + 1] += weight * upper;
        target[to + 2] += weight * cell;
      }
    }
  }
}
