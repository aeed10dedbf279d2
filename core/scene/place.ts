import { inverse, MATRICES, UPRIGHT } from "../calculus/orientation.ts";
import {
  type Block,
  type Descent,
  type Layout,
  type Placement,
  placementBounds,
  type Rectangle,
} from "../layout/geometry.ts";
import { segmentOf } from "../layout/instances.ts";
import { IDENTITY, type Transform, transformFrame, transformPoints, transformWithin } from "../layout/transform.ts";
import { type Camera, overlaps } from "./camera.ts";
import type { Affine } from "./shapes.ts";

/** One occurrence of a block in the whole layout. A place whose block is a box or a cell is an instance. */
export interface Place {
  readonly block: Block;
  readonly transform: Transform;
  /** The number of its first cell. Exact for any net that can be flattened. */
  readonly firstCell: number;
  /** How it was reached; the top has neither. */
  readonly parent?: Place;
  readonly descent?: Descent;
}

export function topPlace({ blocks, top }: Layout): Place {
  return { block: blocks[top], transform: IDENTITY, firstCell: 0 };
}

export function frameOf({ transform, block }: Place): Rectangle {
  return transformFrame(transform, block);
}

export function placeWithin(parent: Place, placement: Placement, block: Block, copy: number): Place {
  return {
    block,
    transform: transformWithin(parent.transform, placement, block, copy),
    firstCell: parent.firstCell + Number(placement.firstCell) + copy * Number(block.cellCount),
    parent,
    descent: { placement, copy },
  };
}

/** Takes a block's own coordinates to the window's pixels. */
export function screenMatrix({ orientation, x, y }: Transform, camera: Camera): Affine {
  const turn = MATRICES[orientation];
  const { scale } = camera;
  return [
    turn[0] * scale,
    turn[2] * scale,
    turn[1] * scale,
    turn[3] * scale,
    (x - camera.x) * scale,
    (y - camera.y) * scale,
  ];
}

/** An area of the whole layout in a block's own coordinates. */
export function localArea({ orientation, x, y }: Transform, area: Rectangle): Rectangle {
  const moved = { x: area.x - x, y: area.y - y, width: area.width, height: area.height };
  if (orientation === UPRIGHT) return moved;
  const back = { orientation: inverse(orientation), x: 0, y: 0 };
  const [left, top] = transformPoints(back, [moved.x, moved.y]);
  return transformFrame({ ...back, x: left, y: top }, area);
}

/** The first and last k for which `start + k · step` lies in `low..high`, among `count` of them. */
export function stepsWithin(start: number, step: number, count: number, low: number, high: number): [number, number] {
  if (step === 0) return start >= low && start <= high ? [0, count - 1] : [0, -1];
  const a = (low - start) / step;
  const b = (high - start) / step;
  return [Math.max(0, Math.ceil(Math.min(a, b))), Math.min(count - 1, Math.floor(Math.max(a, b)))];
}

/** As `stepsWithin`, for segments in one line that run from `from + k · fromStep` to `to + k · toStep`. */
export function spansWithin(
  [from, fromStep, to, toStep]: readonly number[],
  count: number,
  low: number,
  high: number,
): [number, number] {
  if (from > to) return spansWithin([to, toStep, from, fromStep], count, low, high);
  const begun = stepsWithin(from, fromStep, count, -Infinity, high);
  const unended = stepsWithin(to, toStep, count, low, Infinity);
  return [Math.max(begun[0], unended[0]), Math.min(begun[1], unended[1])];
}

/** The first and last copy of a placement that meet `area`; the last is before the first where none does. */
export function copiesWithin(placement: Placement, block: Block, area: Rectangle): [number, number] {
  const all = placementBounds(placement, block);
  const { repeat, x, y } = placement;
  if (!overlaps(all, area)) return [0, -1];
  if (!repeat) return [0, 0];
  const { count, dx, dy } = repeat;
  return dx === 0
    ? stepsWithin(y, dy, count, area.y - (all.height - (count - 1) * Math.abs(dy)), area.y + area.height)
    : stepsWithin(x, dx, count, area.x - (all.width - (count - 1) * Math.abs(dx)), area.x + area.width);
}

/** The instances that stand directly in a place, in the order of the expression; with `area`, those that meet it. */
export function* childrenOf(layout: Layout, place: Place, area?: Rectangle): Generator<Place> {
  if (place.block.kind === "cell") return;
  const local = area && localArea(place.transform, area);
  for (const placement of place.block.placements) {
    const block = layout.blocks[placement.block];
    if (block.kind === "group" && !holdsInstances(layout, block)) continue;
    const [first, last] = local ? copiesWithin(placement, block, local) : [0, (placement.repeat?.count ?? 1) - 1];
    for (let copy = first; copy <= last; copy++) {
      const child = placeWithin(place, placement, block, copy);
      if (block.kind === "group") yield* childrenOf(layout, child, area);
      else yield child;
    }
  }
}

const holders = new WeakMap<Block, boolean>();

export function holdsInstances(layout: Layout, block: Block): boolean {
  if (block.kind === "cell") return false;
  const isOrHolds = (inner: Block): boolean => inner.kind !== "group" || holdsInstances(layout, inner);
  const holds = holders.get(block) ?? block.placements.some((placement) => isOrHolds(layout.blocks[placement.block]));
  holders.set(block, holds);
  return holds;
}

/** The instance that holds this one; `undefined` for the top. */
export function ownerOf(place: Place): Place | undefined {
  let owner = place.parent;
  while (owner?.block.kind === "group") owner = owner.parent;
  return owner;
}

/** The instances from the top down to this one. */
export function lineageOf(place: Place): Place[] {
  const lineage: Place[] = [];
  for (let at: Place | undefined = place; at; at = ownerOf(at)) lineage.push(at);
  return lineage.reverse();
}

export function nameOf({ block }: Place): string {
  return block.kind === "group" ? "" : block.name;
}

/** An instance's step in a path: `Col[8]:2`. */
export function segmentAt(layout: Layout, place: Place): string {
  const owner = ownerOf(place);
  if (!owner || owner.block.kind === "cell") return nameOf(place);
  const trail: Descent[] = [];
  for (let at: Place | undefined = place; at !== owner && at?.descent; at = at.parent) trail.push(at.descent);
  return segmentOf(layout, owner.block, trail.reverse());
}

/** The segments of an instance's path, the top's first. */
export function pathAt(layout: Layout, place: Place): string[] {
  return lineageOf(place).map((step) => segmentAt(layout, step));
}

const MOST_SIBLINGS_SEARCHED = 100_000;

/** The instance at a path, or the nearest one above it that this layout has. The top's segment is not compared. */
export function placeAt(layout: Layout, path: readonly string[]): Place {
  let place = topPlace(layout);
  for (const segment of path.slice(1)) {
    const [, name, ordinal = "1"] = /^(.*?)(?::(\d+))?$/.exec(segment) ?? [];
    const child = nthNamed(layout, place, name, Number(ordinal));
    if (!child) break;
    place = child;
  }
  return place;
}

function nthNamed(layout: Layout, parent: Place, name: string, ordinal: number): Place | undefined {
  let [searched, namesakes] = [0, 0];
  for (const child of childrenOf(layout, parent)) {
    if (nameOf(child) === name && ++namesakes === ordinal) return child;
    if (++searched > MOST_SIBLINGS_SEARCHED) break;
  }
  return undefined;
}

/** The cell with this number. */
export function placeOfCell(layout: Layout, cell: number): Place {
  let place = topPlace(layout);
  while (place.block.kind !== "cell") {
    const offset = cell - place.firstCell;
    const placement = place.block.placements.findLast(
      ({ firstCell, block }) => firstCell <= offset && layout.blocks[block].cellCount > 0n,
    );
    if (!placement) throw new RangeError(`the layout has no cell ${cell}`);
    const block = layout.blocks[placement.block];
    place = placeWithin(
      place,
      placement,
      block,
      Math.floor((offset - Number(placement.firstCell)) / Number(block.cellCount)),
    );
  }
  return place;
}
