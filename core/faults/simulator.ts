import { AND, evaluate, evaluateNode, type Logic, NO_LINE, XOR } from "../netlist/logic.ts";
import { NodeQueue } from "./node-queue.ts";
import { findRegions, type Regions } from "./regions.ts";
import { DETECTED } from "./result.ts";
import type { StuckAtFaults } from "./stuck-at.ts";

/**
 * Simulates 32 patterns at a time, one to a bit of a word, and drops each fault once it is detected. A fault is
 * traced to the stem of its fan-out-free region; only the stem's change is then propagated, event by event, and
 * only under the patterns that some fault of the region needs.
 */
export class FaultSimulator {
  /** For each fault, an index into `STATUSES`. */
  readonly status: Uint8Array;
  /** The fault-free value of every node under the latest patterns. */
  readonly good: Int32Array;
  detected = 0;

  private readonly regions: Regions;
  private readonly queue: NodeQueue;
  /** The faults still simulated, grouped by stem with the last stem first, and the stem of each. */
  private live: Int32Array;
  private readonly faultStem: Int32Array;
  /** Equal to `good`, but for the nodes listed in `changed` while a stem is propagated. */
  private readonly faulty: Int32Array;
  private readonly changed: Int32Array;
  /** For each line, the patterns under which a change on it reaches its stem. */
  private readonly reachesStem: Int32Array;
  /** For each stem, the patterns under which it was propagated, and those of them that showed at a sink. */
  private readonly tried: Int32Array;
  private readonly observed: Int32Array;

  constructor(
    private readonly logic: Logic,
    private readonly faults: StuckAtFaults,
  ) {
    const { nodeCount } = logic;
    this.regions = findRegions(logic);
    this.queue = new NodeQueue(nodeCount);
    this.status = new Uint8Array(faults.line.length);
    this.good = new Int32Array(nodeCount);
    this.faulty = new Int32Array(nodeCount);
    this.changed = new Int32Array(nodeCount);
    this.tried = new Int32Array(nodeCount);
    this.observed = new Int32Array(nodeCount);
    this.reachesStem = new Int32Array(nodeCount + logic.fanin.length);
    const { stem, edgeReader } = this.regions;
    this.faultStem = faults.line.map((line) =>
      line === NO_LINE ? NO_LINE : stem[line < nodeCount ? line : edgeReader[line - nodeCount]],
    );
    this.live = lastStemFirst(this.faultStem, nodeCount);
  }

  /** Whether further patterns could detect nothing more. */
  get isExhausted(): boolean {
    return this.live.length === 0;
  }

  /** Applies the patterns whose bits are set in `used`. `sources` has a word for each source of the logic. */
  apply(sources: Int32Array, used: number): void {
    const { good, live, faultStem } = this;
    good.set(sources);
    evaluate(this.logic, good);
    if (this.isExhausted) return;
    this.faulty.set(good);
    this.tried.fill(0);
    this.traceRegions(used);

    let kept = 0;
    for (let from = 0, to = 0; from < live.length; from = to) {
      const stem = faultStem[live[from]];
      let needed = 0;
      for (; to < live.length && faultStem[live[to]] === stem; to++) needed |= this.flipsStem(live[to]);
      const observed = needed && this.propagate(stem, needed);
      for (let index = from; index < to; index++) {
        const fault = live[index];
        if (observed && observed & this.flipsStem(fault)) this.status[fault] = DETECTED;
        else live[kept++] = fault;
      }
    }
    this.detected += live.length - kept;
    this.live = live.subarray(0, kept);
  }

  private flipsStem(fault: number): number {
    const { nodeCount, fanin } = this.logic;
    const line = this.faults.line[fault];
    const value = this.good[line < nodeCount ? line : fanin[line - nodeCount]];
    return (value ^ -this.faults.list.stuckAt[fault]) & this.reachesStem[line];
  }

  /** An operand matters where no other operand has the controlling value. */
  private traceRegions(used: number): void {
    const { nodeCount, operation, faninStart, fanin } = this.logic;
    const { good, reachesStem } = this;
    const { stem } = this.regions;
    for (let node = nodeCount - 1; node >= 0; node--) {
      if (stem[node] === node) reachesStem[node] = used;
      const first = faninStart[node];
      const end = faninStart[node + 1];
      let once = 0;
      let twice = 0;
      const toControlling = operation[node] >= AND ? -1 : 0;
      if (operation[node] < XOR) {
        for (let edge = first; edge < end; edge++) {
          const controls = good[fanin[edge]] ^ toControlling;
          twice |= once & controls;
          once |= controls;
        }
      }
      for (let edge = first; edge < end; edge++) {
        const operand = fanin[edge];
        const blocked = twice | (once & ~(good[operand] ^ toControlling));
        reachesStem[operand] = reachesStem[nodeCount + edge] = reachesStem[node] & ~blocked;
      }
    }
  }

  /** Of the patterns `needed`, those under which a change on the stem shows at a sink. */
  private propagate(stem: number, needed: number): number {
    const { logic, good, faulty, changed, queue, tried } = this;
    const { fanoutStart, fanout } = this.regions;
    let observed = 0;
    let changedCount = 0;
    for (let node = stem, difference = needed; ; ) {
      if (node >= logic.firstSink) {
        observed |= difference;
      } else if (difference !== 0) {
        // Where all that is left of the change is on one later stem, that stem's outcome is this one's.
        if (queue.isEmpty) {
          observed |= difference & tried[node] & this.observed[node];
          difference &= ~tried[node];
        }
        if (difference !== 0) {
          faulty[node] ^= difference;
          changed[changedCount++] = node;
          for (let edge = fanoutStart[node]; edge < fanoutStart[node + 1]; edge++) queue.add(fanout[edge]);
        }
      }
      if (queue.isEmpty) break;
      node = queue.take();
      difference = (evaluateNode(logic, faulty, node) ^ good[node]) & ~observed;
    }
    for (let index = 0; index < changedCount; index++) faulty[changed[index]] = good[changed[index]];
    tried[stem] = needed;
    this.observed[stem] = observed;
    return observed;
  }
}

/** A counting sort of the faults that have a line. */
function lastStemFirst(faultStem: Int32Array, nodeCount: number): Int32Array {
  const ends = new Int32Array(nodeCount + 1);
  for (const stem of faultStem) if (stem !== NO_LINE) ends[stem]++;
  for (let stem = nodeCount - 1; stem >= 0; stem--) ends[stem] += ends[stem + 1];
  const sorted = new Int32Array(ends[0]);
  faultStem.forEach((stem, fault) => {
    if (stem !== NO_LINE) sorted[--ends[stem]] = fault;
  });
  return sorted;
}
