import { sideImage } from "../../calculus/orientation.ts";
import { type BySide, SIDES, type Side } from "../../calculus/side.ts";
import { type Block, type BoxBlock, type GroupBlock, placementBounds } from "../geometry.ts";
import { copiesOf } from "./unfold.ts";

/** What it would take to plan a block wire by wire, found without doing so. */
export interface Measures {
  /** Its segments, instances and their terminals, outside the hard boxes in it. */
  readonly size: number;
  /** Its crossings outside those boxes. 0 for a group, whose crossings are its box's. */
  readonly crossings: number;
  /** The wires that end on its frame. */
  readonly terminals: number;
}

const NO_ENDS: BySide<number> = { north: 0, west: 0, east: 0, south: 0 };

export function isHard(block: Block): block is BoxBlock & { readonly soft: false } {
  return block.kind === "box" && !block.soft;
}

/** The wires that end on each side, given those of the blocks that it places. */
function endsOf(block: BoxBlock | GroupBlock, blocks: readonly Block[], inner: BySide<number>[]): BySide<number> {
  const ends = { ...NO_ENDS };
  for (const { count, points, steps } of block.ribbons) {
    for (const at of [0, points.length - 2]) {
      if (steps[at] === 0 && points[at] === 0) ends.west += count;
      if (steps[at] === 0 && points[at] === block.width) ends.east += count;
      if (steps[at + 1] === 0 && points[at + 1] === 0) ends.north += count;
      if (steps[at + 1] === 0 && points[at + 1] === block.height) ends.south += count;
    }
  }
  for (const placement of block.placements) {
    const { x, y, width, height } = placementBounds(placement, blocks[placement.block]);
    const gaps = { north: y, west: x, east: block.width - x - width, south: block.height - y - height };
    const alongside = (side: Side): boolean => (side === "north" || side === "south") === (placement.repeat?.dy === 0);
    for (const from of SIDES) {
      const { side } = sideImage(placement.orientation, from);
      if (gaps[side] === 0) ends[side] += inner[placement.block][from] * (alongside(side) ? copiesOf(placement) : 1);
    }
  }
  return ends;
}

export function measuresOf(blocks: readonly Block[]): Measures[] {
  const measures: Measures[] = [];
  const ends: BySide<number>[] = [];
  const crossingsBelow: bigint[] = [];
  for (const block of blocks) {
    let size = 0;
    let below = 0n;
    if (block.kind !== "cell") {
      for (const { count, points } of block.ribbons) size += count * (points.length / 2 - 1);
      for (const placement of block.placements) {
        const inner = blocks[placement.block];
        size += copiesOf(placement) * (1 + measures[placement.block][isHard(inner) ? "terminals" : "size"]);
        below += BigInt(copiesOf(placement)) * (isHard(inner) ? inner.crossings : crossingsBelow[placement.block]);
      }
    }
    const own = block.kind === "cell" ? NO_ENDS : endsOf(block, blocks, ends);
    ends.push(own);
    crossingsBelow.push(below);
    const crossings = block.kind === "box" ? Number(block.crossings - below) : 0;
    measures.push({ size, crossings, terminals: own.north + own.west + own.east + own.south });
  }
  return measures;
}
