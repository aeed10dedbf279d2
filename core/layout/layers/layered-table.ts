import { UPRIGHT } from "../../calculus/orientation.ts";
import { bottomUp } from "../../graph.ts";
import {
  type Block,
  type BoxBlock,
  type Contents,
  type GroupBlock,
  MOST_ITEMS,
  NO_VIAS,
  type Placement,
  placementBounds,
  type Ribbon,
  ribbonBounds,
  type ViaCount,
} from "../geometry.ts";
import { transformRibbon } from "../transform.ts";
import { copiesOf, dissolves } from "./unfold.ts";

const EMPTY: Contents = { placements: [], ribbons: [], junctions: [] };

/** The blocks of a layout with layers. It counts their vias and keeps their lists short. */
export class LayeredTable {
  private readonly blocks: Block[] = [];
  private readonly counts: ViaCount[] = [];
  private readonly twins = new Map<number, number>();

  add(block: Block, exact = true): number {
    if (block.kind === "cell") return this.push(block, NO_VIAS);
    const short = this.shortened(block);
    let [own, joints, below] = [0n, 0n, 0n];
    for (const { count, joint } of short.vias ?? []) {
      own += BigInt(count);
      if (joint) joints += BigInt(count);
    }
    for (const placement of short.placements) {
      const inner = this.counts[placement.block];
      if (inner.total === 0n) continue;
      const copies = BigInt(copiesOf(placement));
      const shared = dissolves(this.blocks[placement.block]) ? inner : NO_VIAS;
      own += copies * shared.own;
      joints += copies * shared.joints;
      below += copies * (inner.total - shared.own);
    }
    const viaCount = own + below === 0n ? NO_VIAS : { own, joints, total: own + below, exact: exact || own === 0n };
    return this.push(short.kind === "box" ? { ...short, viaCount } : short, viaCount);
  }

  /** The block with its two layers exchanged, however deep. */
  twinOf(root: number): number {
    const { blocks, twins } = this;
    const twin = (index: number): number => twins.get(index) ?? index;
    for (const index of bottomUp(root, (each) => (twins.has(each) ? [] : this.innerOf(each)))) {
      const block = blocks[index];
      if (block.kind === "cell" || twins.has(index)) continue;
      const ribbons = block.ribbons.map((ribbon): Ribbon => ({ ...ribbon, layer: ribbon.layer ? 0 : 1 }));
      const placements = block.placements.map((each) => ({ ...each, block: twin(each.block) }));
      const added = this.push({ ...block, ribbons, placements }, this.counts[index]);
      twins.set(index, added).set(added, index);
    }
    return twin(root);
  }

  /** The blocks that `top` needs, with it last. */
  finish(top: number): Block[] {
    const needed = new Set([top]);
    for (const index of needed) for (const inner of this.innerOf(index)) needed.add(inner);
    if (needed.size === this.blocks.length) return this.blocks;
    const order = [...needed].sort((one, other) => one - other);
    const numbers = new Int32Array(this.blocks.length);
    return order.map((index, number) => {
      numbers[index] = number;
      const block = this.blocks[index];
      if (block.kind === "cell") return block;
      return { ...block, placements: block.placements.map((each) => ({ ...each, block: numbers[each.block] })) };
    });
  }

  private innerOf(index: number): number[] {
    const block = this.blocks[index];
    return block.kind === "cell" ? [] : block.placements.map((placement) => placement.block);
  }

  private push(block: Block, count: ViaCount): number {
    this.counts.push(count);
    return this.blocks.push(block) - 1;
  }

  private shortened(block: BoxBlock | GroupBlock): BoxBlock | GroupBlock {
    let short = block;
    for (const list of ["ribbons", "vias", "placements"] as const) {
      for (let items = short[list] ?? []; items.length > MOST_ITEMS; items = short[list] ?? []) {
        const groups = list === "placements" ? [] : [...short.placements];
        for (let at = 0; at < items.length; at += MOST_ITEMS)
          groups.push(this.grouped({ ...EMPTY, [list]: items.slice(at, at + MOST_ITEMS) }, block.cellCount));
        short = { ...short, [list]: [], placements: groups };
      }
    }
    return short;
  }

  private grouped({ placements, ribbons, vias = [] }: Contents, cellsAround: bigint): Placement {
    let [x, y, right, bottom] = [Infinity, Infinity, 0, 0];
    const frames = placements.map((each) => placementBounds(each, this.blocks[each.block]));
    for (const frame of frames.concat(ribbons.map(ribbonBounds), vias.map(ribbonBounds))) {
      x = Math.min(x, frame.x);
      y = Math.min(y, frame.y);
      right = Math.max(right, frame.x + frame.width);
      bottom = Math.max(bottom, frame.y + frame.height);
    }
    const firstCell = placements[0]?.firstCell ?? cellsAround;
    const inwards = { orientation: UPRIGHT, x: 0 - x, y: 0 - y };
    const cellsIn = (each: Placement): bigint => BigInt(copiesOf(each)) * this.blocks[each.block].cellCount;
    const block = this.add({
      ...EMPTY,
      kind: "group",
      width: right - x,
      height: bottom - y,
      cellCount: placements.reduce((sum, each) => sum + cellsIn(each), 0n),
      placements: placements.map((each) => ({
        ...each,
        x: each.x - x,
        y: each.y - y,
        firstCell: each.firstCell - firstCell,
      })),
      ribbons: ribbons.map((ribbon) => transformRibbon(inwards, ribbon)),
      vias: vias.map((run) => transformRibbon(inwards, run)),
    });
    return { block, x, y, orientation: UPRIGHT, firstCell };
  }
}
