import type { Rect } from "../../../core/figure/model.ts";
import { overlap } from "../../../core/figure/plane.ts";

/** In grid units. */
const TILE = 8;
/** A rectangle that covers more tiles than this is not filed under them. */
const MOST_TILES = 256;
/** Tiles this far apart may share a list, which costs only a longer look. */
const ROW = 4096;

/** Rectangles, filed by where they lie. */
export class RectSet {
  private readonly all: Rect[] = [];
  private readonly large: Rect[] = [];
  private readonly tiles = new Map<number, Rect[]>();

  constructor(rects: readonly Rect[] = []) {
    for (const rect of rects) this.add(rect);
  }

  add(rect: Rect): void {
    this.all.push(rect);
    const keys = tilesOf(rect);
    if (!keys) this.large.push(rect);
    for (const key of keys ?? []) {
      const filed = this.tiles.get(key);
      if (filed) filed.push(rect);
      else this.tiles.set(key, [rect]);
    }
  }

  overlaps(rect: Rect): boolean {
    const meets = (other: Rect): boolean => overlap(other, rect);
    const keys = tilesOf(rect);
    return keys ? this.large.some(meets) || keys.some((key) => this.tiles.get(key)?.some(meets)) : this.all.some(meets);
  }
}

function tilesOf({ x, y, width, height }: Rect): number[] | undefined {
  const [left, right] = [Math.floor(x / TILE), Math.floor((x + width) / TILE)];
  const [top, bottom] = [Math.floor(y / TILE), Math.floor((y + height) / TILE)];
  if ((right - left + 1) * (bottom - top + 1) > MOST_TILES) return undefined;
  const keys: number[] = [];
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) keys.push(row * ROW + column);
  return keys;
}
