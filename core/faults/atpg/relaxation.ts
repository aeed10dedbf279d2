import type { Logic } from "../../netlist/logic.ts";
import { NodeQueue } from "../node-queue.ts";
import type { Implication } from "./implication.ts";
import { type Condition, condition } from "./problem.ts";
import { ANY, withGood } from "./values.ts";

/** Finds which of the sources that a search has set its test depends on. */
export class Relaxation {
  /** For each node that the search has changed, its value before; 0 for the others. */
  private readonly before: Uint8Array;
  /** The set within which a node must stay; 0 where it is free. */
  private readonly bound: Uint8Array;
  /** Holds nodes counted from the last, so that readers come before their operands. */
  private readonly queue: NodeQueue;
  private readonly loosened: number[] = [];

  constructor(
    private readonly logic: Logic,
    private readonly state: Implication,
    private readonly cost: Float64Array,
  ) {
    this.before = new Uint8Array(logic.nodeCount);
    this.bound = new Uint8Array(logic.nodeCount);
    this.queue = new NodeQueue(logic.nodeCount);
  }

  require(node: number, set: number): void {
    this.bound[node] = (this.bound[node] || ANY) & set;
    this.queue.add(this.logic.nodeCount - 1 - node);
  }

  /** Of the sources set since a place on the trail, enough for all that is required. */
  sources(since: number): Condition[] {
    const { before, bound, queue, state } = this;
    const { trail, value } = state;
    const needed: Condition[] = [];
    for (let at = state.size - 1; at >= since; at--) before[trail[at] >> 4] = trail[at] & ANY;
    while (!queue.isEmpty) {
      const node = this.logic.nodeCount - 1 - queue.take();
      if (before[node] & ~bound[node]) {
        if (node < this.logic.sourceCount) needed.push(condition(node, value[node] & withGood(1) ? 1 : 0));
        else this.requireOperands(node);
      }
      bound[node] = 0;
    }
    for (let at = since; at < state.size; at++) before[trail[at] >> 4] = 0;
    return needed;
  }

  /** Gives operands their earlier values, the dearest first, as long as the node stays within its bound. */
  private requireOperands(node: number): void {
    const { before, bound, state, cost, loosened } = this;
    const { value } = state;
    const { faninStart, fanin } = this.logic;
    const priceOf = (operand: number): number => cost[2 * operand + (value[operand] & withGood(1) ? 1 : 0)];
    const candidates: number[] = [];
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      const operand = fanin[edge];
      if (bound[operand] !== value[operand] && before[operand] !== 0) candidates.push(operand);
    }
    if (candidates.length > 1) candidates.sort((a, b) => priceOf(b) - priceOf(a));
    for (const operand of candidates) {
      const now = value[operand];
      value[operand] = before[operand] & (bound[operand] || ANY);
      state.work += 4;
      if ((state.evaluate(node) & ~bound[node]) === 0) {
        loosened.push((operand << 4) | now);
      } else {
        value[operand] = now;
        this.require(operand, now);
      }
    }
    for (let entry = loosened.pop(); entry !== undefined; entry = loosened.pop()) value[entry >> 4] = entry & ANY;
  }
}
