import { transposes } from "../calculus/orientation.ts";
import type { Rectangle } from "../layout/geometry.ts";
import { type Transform, transformPoints } from "../layout/transform.ts";
import type { Palette } from "./palette.ts";

/** A small picture of a block or a stretch of it: how much of each pixel wires and cells cover. */
export class Tile {
  readonly width: number;
  readonly height: number;
  /** Wire and cell coverage in turn, row by row. */
  readonly coverage: Float32Array;

  /** `area` is what the pixels cover, in the block's coordinates. */
  constructor(
    readonly area: Rectangle,
    scale: number,
  ) {
    this.width = Math.max(1, Math.round(area.width * scale));
    this.height = Math.max(1, Math.round(area.height * scale));
    this.coverage = new Float32Array(2 * this.width * this.height);
  }

  /** Adds coverage over a rectangle, sharing it out among the pixels that the rectangle cuts. */
  add(x0: number, y0: number, x1: number, y1: number, wire: number, cell: number): void {
    const { area, width, height, coverage } = this;
    const left = Math.max(0, ((Math.min(x0, x1) - area.x) * width) / area.width);
    const right = Math.min(width, ((Math.max(x0, x1) - area.x) * width) / area.width);
    const top = Math.max(0, ((Math.min(y0, y1) - area.y) * height) / area.height);
    const bottom = Math.min(height, ((Math.max(y0, y1) - area.y) * height) / area.height);
    for (let row = Math.floor(top); row < bottom; row++) {
      const tall = Math.min(bottom, row + 1) - Math.max(top, row);
      for (let column = Math.floor(left); column < right; column++) {
        const share = tall * (Math.min(right, column + 1) - Math.max(left, column));
        const at = 2 * (row * width + column);
        coverage[at] += share * wire;
        coverage[at + 1] += share * cell;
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
      { count: inner.width, stride: 2 },
      { count: inner.height, stride: 2 * inner.width },
    ];
    const columns = sharesOf((x0 - this.area.x) * across, (x1 - this.area.x) * across, turned ? byRow : byColumn, {
      count: this.width,
      stride: 2,
    });
    const rows = sharesOf((y0 - this.area.y) * down, (y1 - this.area.y) * down, turned ? byColumn : byRow, {
      count: this.height,
      stride: 2 * this.width,
    });
    const [source, target] = [inner.coverage, this.coverage];
    for (let row = 0; row < rows.share.length; row++) {
      const [fromRow, toRow, rowShare] = [rows.from[row], rows.to[row], rows.share[row]];
      for (let column = 0; column < columns.share.length; column++) {
        const from = fromRow + columns.from[column];
        const to = toRow + columns.to[column];
        const share = rowShare * columns.share[column];
        target[to] += share * source[from];
        target[to + 1] += share * source[from + 1];
      }
    }
  }

  /** RGBA, with a clear background. */
  pixels(palette: Palette): Uint8ClampedArray<ArrayBuffer> {
    const channels = (colour: string): number[] => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
    const [wireColour, cellColour] = [channels(palette.wire), channels(palette.cellLine)];
    const { coverage } = this;
    const pixels = new Uint8ClampedArray(2 * coverage.length);
    for (let at = 0; at < coverage.length; at += 2) {
      // The root lifts thin coverage, so that a lone wire does not vanish from afar.
      const wire = 0.75 * Math.sqrt(coverage[at]);
      const cell = 0.6 * Math.sqrt(coverage[at + 1]);
      if (wire + cell === 0) continue;
      for (let channel = 0; channel < 3; channel++) {
        pixels[2 * at + channel] = (wire * wireColour[channel] + cell * cellColour[channel]) / (wire + cell);
      }
      pixels[2 * at + 3] = 255 * Math.sqrt(wire * wire + cell * cell);
    }
    return pixels;
  }
}

/** A tile's rows or its columns: how many, and how far apart in `coverage`. */
interface Lines {
  readonly count: number;
  readonly stride: number;
}

/** Each overlap of a source line with a target line, where the source runs from `start` to `end` in the target. */
function sharesOf(start: number, end: number, source: Lines, target: Lines): Record<"from" | "to" | "share", number[]> {
  const shares = { from: [] as number[], to: [] as number[], share: [] as number[] };
  const step = (end - start) / source.count;
  for (let line = 0; line < source.count; line++) {
    const low = Math.max(0, start + line * step + Math.min(0, step));
    const high = Math.min(target.count, start + line * step + Math.max(0, step));
    for (let covered = Math.floor(low); covered < high && low < high; covered++) {
      shares.from.push(line * source.stride);
      shares.to.push(covered * target.stride);
      shares.share.push(Math.min(high, covered + 1) - Math.max(low, covered));
    }
  }
  return shares;
}
