import { AND, INVERTED, type Logic, XOR } from "../../netlist/logic.ts";
import type { Implication } from "./implication.ts";
import { type Condition, condition } from "./problem.ts";
import { DIFFERENT, EQUAL, isSingle, ONE, withGood } from "./values.ts";

/** A wish is for a 0, for a 1, or for this: the fault's effect. */
export const EFFECT = 2;

/** Follows a wish for a node's value back to a source that is still free. */
export class Backtrace {
  /** Fault-free values, in bit 0, of a pattern to follow instead of the wishes. */
  guide: Int32Array | undefined;
  private wish = 0;

  constructor(
    private readonly logic: Logic,
    private readonly state: Implication,
    private readonly cost: Float64Array,
  ) {}

  /** The node's operands must leave its value open. */
  from(start: number, wish: number): Condition {
    const { sourceCount, operation, fanin } = this.logic;
    const { guide, state } = this;
    let node = start;
    this.wish = wish;
    while (node >= sourceCount) {
      state.work += 2;
      if (guide && this.wish !== EFFECT) this.wish = guide[node] & 1;
      if (this.wish === EFFECT) node = fanin[this.towardsEffect(node)];
      else node = fanin[operation[node] >= XOR ? this.throughParity(node) : this.throughGate(node)];
    }
    return condition(node, (guide ? guide[node] : this.wish) & 1);
  }

  /** Takes the easiest operand where one is enough, and the hardest where all are needed. */
  private throughGate(node: number): number {
    const { operation, faninStart, fanin } = this.logic;
    const { guide, cost } = this;
    const wish = this.wish ^ (operation[node] & INVERTED);
    const sign = wish === (operation[node] >= AND ? 1 : 0) ? -1 : 1;
    let chosen = -1;
    let least = Infinity;
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      const operand = fanin[edge];
      const set = this.state.value[operand];
      if (isSingle(set)) continue;
      const isOfUse = guide ? (guide[operand] & 1) === wish : (set & withGood(wish)) !== 0;
      const price = isOfUse ? sign * cost[2 * operand + wish] : Number.MAX_VALUE;
      if (price < least) {
        least = price;
        chosen = edge;
      }
    }
    this.wish = wish;
    return chosen;
  }

  private throughParity(node: number): number {
    const { operation, faninStart, fanin } = this.logic;
    const { cost } = this;
    let parity = this.wish ^ (operation[node] & INVERTED);
    let chosen = -1;
    let free = 0;
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      const set = this.state.value[fanin[edge]];
      if (isSingle(set)) parity ^= set & withGood(1) ? 1 : 0;
      else if (free++ === 0 || cost[2 * fanin[edge]] > cost[2 * fanin[chosen]]) chosen = edge;
    }
    this.wish = free === 1 ? parity : this.easierValue(fanin[chosen]);
    return chosen;
  }

  /** First brings the effect to one operand, and then keeps the others from hiding it. */
  private towardsEffect(node: number): number {
    const { operation, faninStart, fanin } = this.logic;
    const { state, cost } = this;
    const isParity = operation[node] >= XOR;
    const neutral = operation[node] >= AND ? 1 : 0;
    let hasArrived = false;
    let carrier = -1;
    let side = -1;
    let hardest = -Infinity;
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      const set = state.operand(edge);
      hasArrived ||= (set & EQUAL) === 0;
      if (isSingle(state.value[fanin[edge]])) continue;
      const isUndecided = (set & EQUAL) !== 0 && (set & DIFFERENT) !== 0;
      if (isUndecided) carrier = edge;
      const matters = isParity ? isUndecided : (set & (neutral ? EQUAL ^ ONE : ONE)) !== 0;
      const price = matters ? cost[2 * fanin[edge] + neutral] : -1;
      if (price > hardest) {
        hardest = price;
        side = edge;
      }
    }
    if (!hasArrived && carrier >= 0) return carrier;
    this.wish = isParity ? this.easierValue(fanin[side]) : neutral;
    return side;
  }

  private easierValue(node: number): number {
    return this.cost[2 * node + 1] < this.cost[2 * node] ? 1 : 0;
  }
}
