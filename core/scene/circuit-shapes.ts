import { UPRIGHT } from "../calculus/orientation.ts";
import {
  type Block,
  type CellBlock,
  type GroupBlock,
  type Layout,
  type Placement,
  placementBounds,
} from "../layout/geometry.ts";
import { type Camera, grown, intersection, toScreen, visibleArea } from "./camera.ts";
import { cellShapes } from "./cell-shapes.ts";
import { inkOf } from "./ink.ts";
import { type LayerColours, ONE_COLOUR, TWO_COLOURS, viasOf } from "./layers.ts";
import { copiesWithin, frameOf, localArea, type Place, placeWithin, screenMatrix, topPlace } from "./place.ts";
import type { Shape } from "./shapes.ts";
import type { Tile } from "./tile.ts";
import { TILE_SIZE, type TileSet, tilesAt } from "./tiles.ts";
import { ViaShapes } from "./via-shapes.ts";
import { type WirePens, WireShapes } from "./wire-shapes.ts";

export interface Detail {
  /** How many segments and cells may be drawn one by one before small blocks become tiles. */
  readonly budget: number;
  /** Device pixels for one of the window's. */
  readonly pixelRatio: number;
  /** Draw each small block once and repeat it, which keeps a file short. */
  readonly stamped?: boolean;
  /** Colours the wires that are drawn one by one. Each instance then differs, so nothing is stamped. */
  readonly pens?: WirePens;
  /** Both in their own colours, unless told otherwise. */
  readonly layers?: LayerColours;
}

/** From this scale on, whatever fits in a window is few enough to draw. */
const ALWAYS_DETAILED = 5;
/** A cell costs about as much to paint as this many segments. */
const CELL_COST = 8;

/** The wires and cells in view, with everything expanded. The cost lies in what can be seen. */
export function circuitShapes(layout: Layout, camera: Camera, detail: Detail): Shape[] {
  const { budget, pixelRatio, stamped, pens, layers = viasOf(layout) ? TWO_COLOURS : ONE_COLOUR } = detail;
  const allowed = camera.scale >= ALWAYS_DETAILED ? Infinity : budget;
  const top = topPlace(layout);
  const whole = grown(frameOf(top), 1);
  const seen = intersection(whole, visibleArea(camera));
  const expected = (inkOf(layout, top.block).shapes * seen.width * seen.height) / (whole.width * whole.height);
  const stamps = stamped && !pens ? new Map() : undefined;
  const detailed =
    expected <= allowed ? gather(layout, top, camera, { budget: allowed, stamps, pens, layers }) : undefined;
  return detailed ?? gather(layout, top, camera, { tiles: tilesAt(layout, camera.scale * pixelRatio), layers }) ?? [];
}

/** For each block, by orientation: its shapes, with its top left corner at 0, 0. */
type Stamps = Map<Block, (readonly Shape[])[]>;

interface Means {
  readonly layers: LayerColours;
  readonly budget?: number;
  readonly tiles?: TileSet;
  readonly stamps?: Stamps;
  readonly pens?: WirePens;
}

/** `undefined` once the budget is spent. */
function gather(
  layout: Layout,
  root: Place,
  camera: Camera,
  { budget = Infinity, tiles, stamps, pens, layers }: Means,
): Shape[] | undefined {
  const area = visibleArea(camera, 4);
  const wires = layers.map((colour) => colour && new WireShapes(camera, { colour, weight: 0 }));
  // A junction does not know its layer. In one layer alone nothing crosses, so none is needed there.
  const junctions = layers.every(Boolean) ? new WireShapes(camera) : undefined;
  const vias = new ViaShapes(camera);
  const cells = new Map<CellBlock, Place[]>();
  const shapes: Shape[] = [];
  const pending = [root];
  let cellCost = 0;
  for (let place = pending.pop(); place; place = pending.pop()) {
    const { block, transform } = place;
    const local = localArea(transform, area);
    if (tiles?.suits(block)) {
      for (const tile of tiles.tilesOf(block, local)) shapes.push(tileShape(tile, place, camera, layers));
    } else if (block.kind === "cell") {
      const instances = cells.get(block) ?? [];
      cells.set(block, instances);
      instances.push(place);
      cellCost += CELL_COST;
    } else if (stamps && place !== root && isWorthAStamp(inkOf(layout, block).shapes)) {
      shapes.push(stampShape(layout, place, camera, stamps, layers));
    } else {
      const matrix = screenMatrix(transform, camera);
      let item = 0;
      for (const ribbon of block.ribbons) {
        wires[ribbon.layer ?? 0]?.addRibbon(matrix, ribbon, pens?.bind(null, place, item));
        item++;
      }
      for (const dots of block.junctions) junctions?.addJunctions(matrix, dots, pens?.bind(null, place, item++));
      // Tiles hold no vias, and marking only those between the tiles would mislead.
      if (block.vias && !tiles) for (const run of block.vias) vias.add(matrix, run);
      for (const placement of block.placements) {
        const inner = layout.blocks[placement.block];
        pushCopies(pending, place, placement, inner, copiesWithin(placement, inner, local), tiles);
      }
    }
    if ((wires[0]?.count ?? 0) + (wires[1]?.count ?? 0) + vias.count + cellCost > budget) return undefined;
  }
  return shapes.concat(
    ...[...wires, junctions].map((each) => each?.shapes() ?? []),
    [...cells].flatMap(([block, places]) => cellShapes(block, places, camera)),
    vias.shapes(),
  );
}

/** With tiles, a long row of small copies goes as a few runs, each of which is tiled as one block. */
function pushCopies(
  pending: Place[],
  parent: Place,
  placement: Placement,
  block: Block,
  [first, last]: [number, number],
  tiles?: TileSet,
): void {
  const { count = 1, dx = 0, dy = 0 } = placement.repeat ?? {};
  const length = tiles && count > 1 ? 2 ** Math.floor(Math.log2(TILE_SIZE / 2 / (Math.abs(dx + dy) * tiles.scale))) : 1;
  if (length < 2 || last < first) {
    for (let copy = first; copy <= last; copy++) pending.push(placeWithin(parent, placement, block, copy));
    return;
  }
  for (let copy = first - (first % length); copy <= last; copy += length) {
    const copies = Math.min(length, count - copy);
    const { x, y } = placementBounds({ ...placement, repeat: { count: copies, dx, dy } }, block);
    pending.push(
      placeWithin(parent, { ...placement, x, y, orientation: UPRIGHT }, runOf(placement, block, copies), copy),
    );
  }
}

const runs = new WeakMap<Placement, Map<number, GroupBlock>>();

/** A block that holds the first `count` copies of a repeat. */
function runOf(placement: Placement, block: Block, count: number): GroupBlock {
  const known = runs.get(placement) ?? new Map<number, GroupBlock>();
  runs.set(placement, known);
  let run = known.get(count);
  if (!run) {
    const shorter = { ...placement, repeat: { dx: 0, dy: 0, ...placement.repeat, count } };
    const { x, y, width, height } = placementBounds(shorter, block);
    const placements = [{ ...shorter, x: placement.x - x, y: placement.y - y }];
    run = { kind: "group", width, height, cellCount: 0n, placements, ribbons: [], junctions: [] };
    known.set(count, run);
  }
  return run;
}

function tileShape(tile: Tile, { transform }: Place, camera: Camera, layers: LayerColours): Shape {
  const [a, b, c, d, e, f] = screenMatrix(transform, camera);
  const { x, y, width, height } = tile.area;
  const [across, down] = [width / tile.width, height / tile.height];
  return {
    kind: "tile",
    tile,
    layers,
    place: [a * across, b * across, c * down, d * down, e + a * x + c * y, f + b * x + d * y],
  };
}

function isWorthAStamp(shapes: number): boolean {
  return shapes >= 20 && shapes <= 3000;
}

function stampShape(layout: Layout, place: Place, camera: Camera, stamps: Stamps, layers: LayerColours): Shape {
  const frame = frameOf(place);
  const { x, y, width, height } = toScreen(camera, frame);
  const known = stamps.get(place.block) ?? [];
  stamps.set(place.block, known);
  known[place.transform.orientation] ??=
    gather(layout, place, { ...frame, width, height, scale: camera.scale }, { layers }) ?? [];
  return { kind: "stamp", shapes: known[place.transform.orientation], x, y };
}
