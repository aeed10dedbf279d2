import { transposes } from "../../calculus/orientation.ts";
import { bottomUp } from "../../graph.ts";
import { type Block, type Layout, NO_VIAS, type Ribbon } from "../geometry.ts";
import { Builder } from "./build.ts";
import { Choices } from "./choices.ts";
import { LayeredTable } from "./layered-table.ts";
import { LAYER_LIMITS, type LayerLimits } from "./limits.ts";
import { type Plan, planBox } from "./plan.ts";
import { layersByRule } from "./rule.ts";
import { copiesOf, type Terminals } from "./unfold.ts";

export interface LayerOptions {
  /** `false` leaves the layout without layers, which is quicker. */
  readonly layers?: boolean;
  readonly layerLimits?: Partial<LayerLimits>;
}

/** Puts every wire on one of two layers, with the fewest vias in each box. `docs/layers.md` tells how. */
export function assignLayers(layout: Layout, { layers = true, layerLimits }: LayerOptions = {}): Layout {
  if (!layers) return layout;
  const limits = { ...LAYER_LIMITS, ...layerLimits };
  const whole = layout.blocks[layout.top];
  const blocks =
    whole.kind === "box" && whole.crossings === 0n
      ? onOneLayer(layout.blocks)
      : (new Assignment(layout.blocks, limits, false).byPlans() ??
        new Assignment(layout.blocks, limits, true).byRule());
  return { ...layout, blocks, top: blocks.length - 1 };
}

function onOneLayer(blocks: readonly Block[]): Block[] {
  return blocks.map((block) => {
    if (block.kind === "cell") return block;
    const ribbons = block.ribbons.map(({ count, points, steps }): Ribbon => ({ count, points, steps, layer: 0 }));
    return block.kind === "box" ? { ...block, ribbons, viaCount: NO_VIAS } : { ...block, ribbons };
  });
}

class Assignment {
  readonly terminals = new Map<number, Terminals>();
  private readonly choices = new Choices();
  private readonly table = new LayeredTable();
  private readonly builder: Builder;
  /** The new blocks of cells and boxes, by their old ones. */
  private readonly built = new Map<number, number>();
  /** For each block so far: its segments, instances and their terminals, outside hard boxes. */
  private readonly sizes: number[] = [];
  /** And the crossings within those hard boxes. */
  private readonly hidden: bigint[] = [];
  private spent = 0;

  constructor(
    readonly blocks: readonly Block[],
    private readonly limits: LayerLimits,
    readonly ruled: boolean,
  ) {
    this.builder = new Builder(blocks, this.table, this.choices, ({ index, transform }) =>
      this.placed(this.builtOf(index), transposes(transform.orientation)),
    );
  }

  /** Plans every box, and only then settles the open choices. Nothing if a box is too large to plan. */
  byPlans(): Block[] | undefined {
    const plans = new Map<number, Plan>();
    for (let index = 0; index < this.blocks.length; index++) {
      if (!this.admit(index)) continue;
      const plan = this.plan(index);
      if (!plan) return undefined;
      plans.set(index, plan);
    }
    for (const [index, plan] of plans) this.built.set(index, this.builder.build(plan));
    return this.table.finish(this.builtOf(this.blocks.length - 1));
  }

  /** Every frame is met on the layer that the rule gives, so each box that is small enough can be planned alone. */
  byRule(): Block[] {
    // A node is twice the index of a block, plus 1 if wires may cross in it.
    const done = new Map<number, number>();
    const nodeOf = (index: number, crossed: number): number =>
      2 * index + (this.blocks[index].kind === "group" ? crossed : Number(this.crossingsOf(index) > 0));
    const unplanned = (node: number): number[] => {
      const index = node >> 1;
      const block = this.blocks[index];
      if (done.has(node)) return [];
      const plan = this.plan(index);
      if (!plan && block.kind !== "cell") return block.placements.map((each) => nodeOf(each.block, node & 1));
      done.set(node, plan ? this.builder.build(plan) : this.builtOf(index));
      return [];
    };
    for (let index = 0; index < this.blocks.length; index++) {
      if (!this.admit(index)) continue;
      const root = nodeOf(index, 0);
      for (const node of bottomUp(root, unplanned)) {
        const block = this.blocks[node >> 1];
        if (done.has(node) || block.kind === "cell") continue;
        const placements = block.placements.map((each) => ({
          ...each,
          block: this.placed(done.get(nodeOf(each.block, node & 1)) ?? -1, transposes(each.orientation)),
        }));
        done.set(node, this.table.add({ ...block, placements, ...layersByRule(block, (node & 1) === 1) }, false));
      }
      this.built.set(index, done.get(root) ?? -1);
    }
    return this.table.finish(this.builtOf(this.blocks.length - 1));
  }

  private builtOf(index: number): number {
    return this.built.get(index) ?? -1;
  }

  /** The rule goes by direction, so a block that lies on its side has its layers exchanged. */
  private placed(block: number, onItsSide: boolean): number {
    return this.ruled && onItsSide ? this.table.twinOf(block) : block;
  }

  /** Takes the measures of the next block, and tells whether it is a hard box. */
  private admit(index: number): boolean {
    const block = this.blocks[index];
    let size = 0;
    let hidden = 0n;
    if (block.kind === "cell") {
      this.built.set(index, this.table.add(block));
    } else {
      for (const { count, points } of block.ribbons) size += count * (points.length / 2 - 1);
      for (const placement of block.placements) {
        const inner = this.blocks[placement.block];
        const hard = inner.kind === "box" && !inner.soft;
        const terminals = hard ? (this.terminals.get(placement.block)?.length ?? Infinity) / 3 : 0;
        size += copiesOf(placement) * (1 + (hard ? terminals : this.sizes[placement.block]));
        hidden += BigInt(copiesOf(placement)) * (hard ? inner.crossings : this.hidden[placement.block]);
      }
    }
    this.sizes.push(size);
    this.hidden.push(hidden);
    return block.kind === "box" && !block.soft;
  }

  private crossingsOf(index: number): number {
    const block = this.blocks[index];
    return block.kind === "box" ? Number(block.crossings - this.hidden[index]) : 0;
  }

  private plan(index: number): Plan | undefined {
    const { limits } = this;
    const box = this.blocks[index];
    const [size, crossings] = [this.sizes[index], this.crossingsOf(index)];
    if (box.kind !== "box" || size + crossings > Math.min(limits.boxSize, limits.totalSize - this.spent))
      return undefined;
    this.spent += size + crossings;
    const plan = planBox({ index, box, size, crossings }, this, this.choices, limits);
    this.terminals.set(index, plan.terminals);
    return plan;
  }
}
