import { UPRIGHT } from "../calculus/orientation.ts";
import {
  type Block,
  type Layer,
  type Layout,
  type Placement,
  placementBounds,
  type Rectangle,
  type Ribbon,
} from "../layout/geometry.ts";
import { IDENTITY, type Transform, transformFrame, transformRibbon, transformWithin } from "../layout/transform.ts";
import { grown, intersection } from "./camera.ts";
import { inkOf, WIRE_WIDTH } from "./ink.ts";
import { copiesWithin, localArea, stepsWithin } from "./place.ts";
import { Tile } from "./tile.ts";

/** Half a unit round a block holds the outer halves of the wires on its edges. */
const PADDING = 0.5;
/** In pixels. A block that is no wider than this is tiled; where it is longer, it is cut into stretches. */
export const TILE_SIZE = 256;
/** A part that covers more of a tile is drawn straight into it, so that nested boxes do not make a tile each. */
const LARGEST_SHARE = 0.3;
const SCALES_KEPT = 12;
const TILES_KEPT_A_BLOCK = 64;

interface Part {
  readonly block: Block;
  readonly transform: Transform;
}

function padded({ width, height }: Block): Rectangle {
  return grown({ x: 0, y: 0, width, height }, PADDING);
}

function sizeOf({ width, height }: Rectangle): number {
  return width * height;
}

/** The tiles of one layout at one scale. Each is made when it is first needed, and serves all instances of its block. */
export class TileSet {
  private readonly tiles = new WeakMap<Block, Map<number, Tile>>();

  constructor(
    private readonly layout: Layout,
    readonly scale: number,
  ) {}

  suits({ width, height }: Block): boolean {
    return Math.min(width, height) * this.scale <= TILE_SIZE;
  }

  /** The tiles of a block that meet an area in its own coordinates. */
  tilesOf(block: Block, area: Rectangle): Tile[] {
    const whole = padded(block);
    const [along, size] = whole.width > whole.height ? (["x", "width"] as const) : (["y", "height"] as const);
    const count = Math.ceil((whole[size] * this.scale) / TILE_SIZE);
    const length = whole[size] / count;
    const [first, last] = stepsWithin(whole[along], length, count, area[along] - length, area[along] + area[size]);
    const known = this.tiles.get(block) ?? new Map<number, Tile>();
    this.tiles.set(block, known);
    if (known.size > TILES_KEPT_A_BLOCK) known.clear();
    const tiles: Tile[] = [];
    for (let index = first; index <= last; index++) {
      const tile =
        known.get(index) ?? this.draw(block, { ...whole, [along]: whole[along] + index * length, [size]: length });
      known.set(index, tile);
      tiles.push(tile);
    }
    return tiles;
  }

  private draw(whole: Block, area: Rectangle): Tile {
    const tile = new Tile(area, this.scale);
    const pending: Part[] = [{ block: whole, transform: IDENTITY }];
    for (let part = pending.pop(); part; part = pending.pop()) {
      const { block, transform } = part;
      const local = localArea(transform, area);
      if (block.kind === "cell" || Math.max(block.width, block.height) * this.scale < 1) {
        this.addTone(tile, block, transformFrame(transform, block), 1);
      } else if (sizeOf(intersection(padded(block), local)) <= LARGEST_SHARE * sizeOf(area)) {
        for (const inner of this.tilesOf(block, local)) tile.addTile(inner, transform);
      } else {
        for (const ribbon of block.ribbons) this.addRibbon(tile, transformRibbon(transform, ribbon), ribbon.layer ?? 0);
        for (const placement of block.placements)
          this.addPlacement(tile, placement, transform, grown(local, PADDING), pending);
      }
    }
    return tile;
  }

  private addPlacement(tile: Tile, placement: Placement, outer: Transform, local: Rectangle, pending: Part[]): void {
    const block = this.layout.blocks[placement.block];
    const { count = 1, dx = 0, dy = 0 } = placement.repeat ?? {};
    if (count > 1 && Math.abs(dx + dy) * this.scale < 1) {
      const all = placementBounds(placement, block);
      this.addTone(
        tile,
        block,
        transformFrame(transformWithin(outer, { ...all, orientation: UPRIGHT }, all), all),
        count,
      );
      return;
    }
    const [first, last] = copiesWithin(placement, block, local);
    for (let copy = first; copy <= last; copy++)
      pending.push({ block, transform: transformWithin(outer, placement, block, copy) });
  }

  /** Spreads the ink of so many copies of a block evenly over a frame. */
  private addTone(tile: Tile, block: Block, frame: Rectangle, copies: number): void {
    const { x, y, width, height } = grown(frame, block.kind === "cell" ? 0 : PADDING);
    const { wireArea, upperArea, cellArea } = inkOf(this.layout, block);
    const density = copies / (width * height);
    tile.add(
      x,
      y,
      x + width,
      y + height,
      Math.max(0, wireArea - upperArea) * density,
      upperArea * density,
      cellArea * density,
    );
  }

  private addRibbon(tile: Tile, { count, points, steps }: Ribbon, layer: Layer): void {
    const { x, y, width, height } = grown(tile.area, PADDING);
    const half = WIRE_WIDTH / 2;
    for (let at = 0; at + 2 < points.length; at += 2) {
      const isPlumb = points[at] === points[at + 2];
      const fixed = isPlumb ? at : at + 1;
      const [first, last] = stepsWithin(
        points[fixed],
        steps[fixed],
        count,
        isPlumb ? x : y,
        isPlumb ? x + width : y + height,
      );
      // Where many wires share a pixel, one stands for several.
      const drawn = Math.min(last - first + 1, Math.ceil(3 * (last - first) * Math.abs(steps[fixed]) * this.scale) + 1);
      const weight = (last - first + 1) / drawn;
      for (let sample = 0; sample < drawn; sample++) {
        const wire = first + (sample + 0.5) * weight - 0.5;
        const [x0, y0] = [points[at] + wire * steps[at], points[at + 1] + wire * steps[at + 1]];
        const [x1, y1] = [points[at + 2] + wire * steps[at + 2], points[at + 3] + wire * steps[at + 3]];
        if (isPlumb) tile.add(x0 - half, y0, x0 + half, y1, weight * (1 - layer), weight * layer, 0);
        else tile.add(x0, y0 - half, x1, y0 + half, weight * (1 - layer), weight * layer, 0);
      }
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
