import { transposes } from "../../calculus/orientation.ts";
import { bottomUp } from "../../graph.ts";
import { type Block, type BoxBlock, type Layout, NO_VIAS, type Ribbon } from "../geometry.ts";
import { Builder } from "./build.ts";
import { Choices } from "./choices.ts";
import { LayeredTable } from "./layered-table.ts";
import { LAYER_LIMITS, type LayerLimits } from "./limits.ts";
import { isHard, type Measures, measuresOf } from "./measures.ts";
import { type Plan, planBox } from "./plan.ts";
import { layersByRule } from "./rule.ts";
import { copiesOf, type Surroundings, type Terminals } from "./unfold.ts";

export interface LayerOptions {
  /** `false` leaves the layout without layers, which is quicker. */
  readonly layers?: boolean;
  readonly layerLimits?: Partial<LayerLimits>;
}

/** Puts every wire on one of two layers, with the fewest vias in each box. `docs/layers.md` tells how. */
export function assignLayers(layout: Layout, { layers = true, layerLimits }: LayerOptions = {}): Layout {
  if (!layers) return layout;
  const whole = layout.blocks[layout.top];
  const blocks =
    whole.kind === "box" && whole.crossings === 0n
      ? onOneLayer(layout.blocks)
      : new Assignment(layout.blocks, { ...LAYER_LIMITS, ...layerLimits }).run();
  return { ...layout, blocks, top: blocks.length - 1 };
}

function onOneLayer(blocks: readonly Block[]): Block[] {
  return blocks.map((block) => {
    if (block.kind === "cell") return block;
    const ribbons = block.ribbons.map(({ count, points, steps }): Ribbon => ({ count, points, steps, layer: 0 }));
    return block.kind === "box" ? { ...block, ribbons, viaCount: NO_VIAS } : { ...block, ribbons };
  });
}

function workOf({ size, crossings }: Measures): number {
  return size + crossings;
}

/**
 * The boxes that wires enter only at their terminals. Compaction may lay other wires through a soft net, but then that
 * use has a block of its own.
 */
function sealedAmong(blocks: readonly Block[]): boolean[] {
  const uses = new Float64Array(blocks.length);
  for (const block of blocks)
    if (block.kind !== "cell") for (const placement of block.placements) uses[placement.block] += copiesOf(placement);
  return blocks.map((block, index) => block.kind === "box" && (!block.soft || uses[index] > 1));
}

class Assignment implements Surroundings {
  readonly terminals = new Map<number, Terminals>();
  readonly ruled: boolean;
  private readonly measures: readonly Measures[];
  private readonly choices = new Choices();
  private readonly table = new LayeredTable();
  private readonly builder: Builder;
  /** The new blocks of cells and hard boxes, by their old ones. */
  private readonly built: Int32Array;

  constructor(
    readonly blocks: readonly Block[],
    private readonly limits: LayerLimits,
  ) {
    this.measures = measuresOf(blocks);
    const boxes = this.measures.filter((_, index) => isHard(blocks[index]));
    this.ruled =
      boxes.some((box) => workOf(box) > limits.boxSize) ||
      boxes.slice(0, -1).some((box) => box.terminals > limits.terminals) ||
      boxes.reduce((sum, box) => sum + workOf(box), 0) > limits.totalSize;
    this.built = Int32Array.from(blocks, (block) => (block.kind === "cell" ? this.table.add(block) : -1));
    this.builder = new Builder(blocks, this.table, this.choices, ({ index, transform }) =>
      this.placed(this.built[index], transposes(transform.orientation)),
    );
  }

  run(): Block[] {
    if (this.ruled) this.byRule();
    else this.byPlans();
    return this.table.finish(this.built[this.blocks.length - 1]);
  }

  /** Plans every box, and only then settles the open choices. */
  private byPlans(): void {
    const plans = this.blocks.map((block, index) => (isHard(block) ? this.plan(block, index) : undefined));
    for (const [index, plan] of plans.entries()) if (plan) this.built[index] = this.builder.build(plan);
  }

  /** Every frame is met on the layer that the rule gives, so each small sealed box can be planned alone. */
  private byRule(): void {
    const { blocks, measures, limits } = this;
    const sealed = sealedAmong(blocks);
    // A node is twice the index of a block, plus 1 if wires may cross in it.
    const done = new Map<number, number>();
    const nodeOf = (index: number, crossed: number): number =>
      2 * index + (sealed[index] ? Number(measures[index].crossings > 0) : crossed);
    const plannable: boolean[] = [];
    let budget = limits.ruledTotalSize;
    const finishOrDescend = (node: number): number[] => {
      const index = node >> 1;
      const block = blocks[index];
      if (done.has(node)) return [];
      if (block.kind === "cell") {
        done.set(node, this.built[index]);
      } else if (block.kind === "box" && sealed[index] && plannable[index] && workOf(measures[index]) <= budget) {
        budget -= workOf(measures[index]);
        done.set(node, this.builder.build(this.plan(block, index)));
      } else {
        return block.placements.map((each) => nodeOf(each.block, node & 1));
      }
      return [];
    };
    const hasPlan = (index: number): boolean => (isHard(blocks[index]) ? this.terminals.has(index) : plannable[index]);

    blocks.forEach((next, index) => {
      const small = workOf(measures[index]) <= limits.ruledBoxSize;
      plannable.push(next.kind === "cell" || (small && next.placements.every((each) => hasPlan(each.block))));
      if (!isHard(next)) return;
      const root = nodeOf(index, 0);
      for (const node of bottomUp(root, finishOrDescend)) {
        const block = blocks[node >> 1];
        if (done.has(node) || block.kind === "cell") continue;
        const placements = block.placements.map((each) => ({
          ...each,
          block: this.placed(done.get(nodeOf(each.block, node & 1)) ?? -1, transposes(each.orientation)),
        }));
        done.set(node, this.table.add({ ...block, placements, ...layersByRule(block, (node & 1) === 1) }, false));
      }
      this.built[index] = done.get(root) ?? -1;
    });
  }

  /** The rule goes by direction, so a block that lies on its side has its layers exchanged. */
  private placed(block: number, onItsSide: boolean): number {
    return this.ruled && onItsSide ? this.table.twinOf(block) : block;
  }

  private plan(box: BoxBlock, index: number): Plan {
    const plan = planBox({ index, box, ...this.measures[index] }, this, this.choices, this.limits);
    this.terminals.set(index, plan.terminals);
    return plan;
  }
}
