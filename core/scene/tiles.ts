import {
  type Block,
  type Layout,
  type Placement,
  placementBounds,
  type Rectangle,
  type Ribbon,
} from "../layout/geometry.ts";
import {
  IDENTITY,
  type Transform,
  transformFrame,
  transformPoints,
  transformRibbon,
  transformWithin,
} from "../layout/transform.ts";
import { grown } from "./camera.ts";
import { inkOf, WIRE_WIDTH } from "./ink.ts";
import type { Palette } from "./palette.ts";

/** A small picture of a block: how much of each pixel wires and cells cover. It serves all of the block's instances. */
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
      pixels[2 * at + 3] = 255 * Math.hypot(wire, cell);
    }
    return pixels;
  }
}

/** Half a unit round a block holds the outer halves of the wires on its edges. */
const PADDING = 0.5;
const MOST_PIXELS = 160 * 160;
const LONGEST_SIDE = 8192;
/** A larger part is drawn into its holder's tile, so that a long chain of boxes does not make a tile for each. */
const LARGEST_SHARE = 0.6;
const SCALES_KEPT = 8;

/** The tiles of one layout at one scale, each made when it is first needed. */
export class TileSet {
  private readonly tiles = new WeakMap<Block, Tile>();

  constructor(
    private readonly layout: Layout,
    readonly scale: number,
  ) {}

  /** Whether a block is small enough to be one tile. */
  suits({ width, height }: Block): boolean {
    const [across, down] = [Math.max(1, width * this.scale), Math.max(1, height * this.scale)];
    return across * down <= MOST_PIXELS && Math.max(across, down) <= LONGEST_SIDE;
  }

  tileOf(block: Block): Tile {
    const known = this.tiles.get(block);
    if (known) return known;
    const tile = new Tile(grown({ x: 0, y: 0, width: block.width, height: block.height }, PADDING), this.scale);
    const pending = [{ block, transform: IDENTITY }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { block: part, transform } = next;
      if (part.kind === "cell" || Math.max(part.width, part.height) * this.scale < 1) {
        this.addTone(tile, part, transform, part, 1);
      } else if (part !== block && paddedArea(part) <= LARGEST_SHARE * paddedArea(block)) {
        addTile(tile, this.tileOf(part), transform);
      } else {
        for (const ribbon of part.ribbons) this.addRibbon(tile, transformRibbon(transform, ribbon));
        for (const placement of part.placements) this.addPlacement(tile, placement, transform, pending);
      }
    }
    this.tiles.set(block, tile);
    return tile;
  }

  private addPlacement(
    tile: Tile,
    placement: Placement,
    outer: Transform,
    pending: { block: Block; transform: Transform }[],
  ): void {
    const block = this.layout.blocks[placement.block];
    const { count = 1, dx = 0, dy = 0 } = placement.repeat ?? {};
    if (count > 1 && Math.abs(dx + dy) * this.scale < 1) {
      const all = placementBounds(placement, block);
      this.addTone(tile, block, transformWithin(outer, { x: all.x, y: all.y, orientation: 0 }, all), all, count);
      return;
    }
    for (let copy = 0; copy < count; copy++)
      pending.push({ block, transform: transformWithin(outer, placement, block, copy) });
  }

  /** Spreads the ink of so many copies of a block evenly over a frame. */
  private addTone(
    tile: Tile,
    block: Block,
    transform: Transform,
    size: Pick<Rectangle, "width" | "height">,
    copies: number,
  ): void {
    const { x, y, width, height } = grown(transformFrame(transform, size), block.kind === "cell" ? 0 : PADDING);
    const { wireArea, cellArea } = inkOf(this.layout, block);
    const density = copies / (width * height);
    tile.add(x, y, x + width, y + height, wireArea * density, cellArea * density);
  }

  /** Where many wires share a pixel, one stands for several. */
  private addRibbon(tile: Tile, { count, points, steps }: Ribbon): void {
    const spread = (count - 1) * Math.max(...steps.map(Math.abs)) * this.scale;
    const drawn = Math.min(count, Math.ceil(3 * spread) + 1);
    const weight = count / drawn;
    const half = WIRE_WIDTH / 2;
    for (let sample = 0; sample < drawn; sample++) {
      const wire = (sample + 0.5) * weight - 0.5;
      for (let at = 2; at < points.length; at += 2) {
        const [x0, y0] = [points[at - 2] + wire * steps[at - 2], points[at - 1] + wire * steps[at - 1]];
        const [x1, y1] = [points[at] + wire * steps[at], points[at + 1] + wire * steps[at + 1]];
        if (points[at] === points[at - 2]) tile.add(x0 - half, y0, x0 + half, y1, weight, 0);
        else tile.add(x0, y0 - half, x1, y0 + half, weight, 0);
      }
    }
  }
}

function paddedArea({ width, height }: Block): number {
  return (width + 2 * PADDING) * (height + 2 * PADDING);
}

function addTile(tile: Tile, { area, width, height, coverage }: Tile, transform: Transform): void {
  const [across, down] = [area.width / width, area.height / height];
  const [x, y, rightX, rightY, belowX, belowY] = transformPoints(transform, [
    area.x,
    area.y,
    area.x + across,
    area.y,
    area.x,
    area.y + down,
  ]);
  const [columnX, columnY, rowX, rowY] = [rightX - x, rightY - y, belowX - x, belowY - y];
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 2) {
      if (coverage[at] + coverage[at + 1] === 0) continue;
      const left = x + column * columnX + row * rowX;
      const top = y + column * columnY + row * rowY;
      tile.add(left, top, left + columnX + rowX, top + columnY + rowY, coverage[at], coverage[at + 1]);
    }
  }
}

const tileSets = new WeakMap<Layout, Map<number, TileSet>>();

/** The tiles for the power of two nearest to a scale. Those of the scales used last are kept. */
export function tilesAt(layout: Layout, scale: number): TileSet {
  const sets = tileSets.get(layout) ?? new Map<number, TileSet>();
  const octave = Math.round(Math.log2(scale));
  const set = sets.get(octave) ?? new TileSet(layout, 2 ** octave);
  sets.delete(octave);
  tileSets.set(layout, sets.set(octave, set));
  for (const old of [...sets.keys()].slice(0, -SCALES_KEPT)) sets.delete(old);
  return set;
}
