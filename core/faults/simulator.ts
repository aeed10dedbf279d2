import { AND, evaluate, evaluateNode, INVERTED, type Logic, XOR } from "../netlist/logic.ts";
import { faultCount, type Targets } from "./atpg/problem.ts";
import { NodeQueue } from "./node-queue.ts";
import { findRegions, nodeOfLine, type Regions } from "./regions.ts";
import { DETECTED } from "./result.ts";

/**
 * Simulates 32 patterns at a time, one to a bit of a word. A fault on one line is traced to the stem of its
 * fan-out-free region; only the stem's change is then propagated, event by event, and only under the patterns that
 * some fault of the region needs. A fault on several lines is propagated by itself.
 */
export class FaultSimulator {
  /** For each fault, an index into `STATUSES`. */
  readonly status: Uint8Array;
  /** The fault-free value of every node under the latest patterns. */
  readonly good: Int32Array;
  /** For each fault that the latest patterns detect, which of them do. */
  readonly lanes: Int32Array;
  detected = 0;
  /** Steps taken: a measure of time that is the same on every machine. */
  work = 0;

  private readonly queue: NodeQueue;
  private live: Int32Array;
  /** Equal to `good`, but for the nodes listed in `changed` while a change is propagated. */
  private readonly faulty: Int32Array;
  private readonly changed: Int32Array;
  /** For each line, the patterns under which a change on it reaches its stem. */
  private readonly reachesStem: Int32Array;
  /** For each stem, the patterns under which it is propagated, and those of them that show at a sink. */
  private readonly tried: Int32Array;
  private readonly observed: Int32Array;
  /** For each excitation, the patterns under which it changes its stem, or all its lines. */
  private readonly excited: Int32Array;
  /** For each excitation of a single line, its stem; otherwise -1. */
  private readonly stemOf: Int32Array;
  /** The lines of the excitation in hand, where it has several, and the nodes that they belong to. */
  private readonly flipped: Uint8Array;
  private readonly isSite: Uint8Array;

  constructor(
    private readonly logic: Logic,
    private readonly targets: Targets,
    private readonly regions: Regions = findRegions(logic),
  ) {
    const { nodeCount } = logic;
    const { lineStart, lines } = targets;
    this.queue = new NodeQueue(nodeCount);
    this.status = new Uint8Array(faultCount(targets));
    this.lanes = new Int32Array(faultCount(targets));
    this.live = this.lanes.map((_, fault) => fault);
    this.good = new Int32Array(nodeCount);
    this.faulty = new Int32Array(nodeCount);
    this.changed = new Int32Array(nodeCount);
    this.tried = new Int32Array(nodeCount);
    this.observed = new Int32Array(nodeCount);
    this.reachesStem = new Int32Array(nodeCount + logic.fanin.length);
    this.flipped = new Uint8Array(this.reachesStem.length);
    this.isSite = new Uint8Array(nodeCount);
    this.excited = new Int32Array(lineStart.length - 1);
    this.stemOf = this.excited.map((_, at) =>
      lineStart[at + 1] - lineStart[at] === 1 ? regions.stem[nodeOfLine(regions, lines[lineStart[at]])] : -1,
    );
  }

  /** Whether further patterns could detect nothing more. */
  get isExhausted(): boolean {
    return this.live.length === 0;
  }

  /** Applies the patterns whose bits are set in `used`, and drops the faults that they detect. */
  apply(sources: Int32Array, used: number): void {
    this.load(sources);
    if (this.isExhausted) return;
    this.grade(this.live, used);
    const { live, lanes, status } = this;
    let kept = 0;
    for (const fault of live) {
      if (lanes[fault] === 0) live[kept++] = fault;
      else status[fault] = DETECTED;
    }
    this.detected += live.length - kept;
    this.live = live.subarray(0, kept);
  }

  /** Works out `good`. `sources` has a word for each source of the logic. */
  load(sources: Int32Array): void {
    this.good.set(sources);
    evaluate(this.logic, this.good);
    this.work += this.logic.nodeCount >> 1;
  }

  /** Works out `lanes` for some faults, under those of the loaded patterns whose bits are set in `used`. */
  grade(faults: Int32Array, used: number): void {
    const { tried, observed, excited, stemOf, lanes, queue } = this;
    const { excitationStart } = this.targets;
    this.faulty.set(this.good);
    tried.fill(0);
    this.traceRegions(used);
    this.excite(faults, used);
    for (let stem = tried.length - 1; stem >= 0; stem--) {
      if (tried[stem] === 0) continue;
      queue.add(stem);
      observed[stem] = this.propagate(stem, tried[stem], stem);
    }
    for (let index = 0; index < faults.length; index++) {
      const fault = faults[index];
      let seen = 0;
      for (let at = excitationStart[fault]; at < excitationStart[fault + 1]; at++) {
        if ((excited[at] & ~seen) === 0) continue;
        seen |= stemOf[at] < 0 ? this.propagateLines(at) : excited[at] & observed[stemOf[at]];
      }
      lanes[fault] = seen;
    }
    this.work += tried.length + faults.length;
  }

  private excite(faults: Int32Array, used: number): void {
    const { good, tried, excited, stemOf, reachesStem } = this;
    const { excitationStart, conditionStart, conditions, lineStart, lines } = this.targets;
    for (let index = 0; index < faults.length; index++) {
      for (let at = excitationStart[faults[index]]; at < excitationStart[faults[index] + 1]; at++) {
        let holds = stemOf[at] < 0 ? used : reachesStem[lines[lineStart[at]]];
        for (let each = conditionStart[at]; each < conditionStart[at + 1]; each++) {
          holds &= good[conditions[each] >> 1] ^ ((conditions[each] & 1) - 1);
        }
        excited[at] = holds;
        if (stemOf[at] >= 0) tried[stemOf[at]] |= holds;
      }
    }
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

  private propagateLines(excitation: number): number {
    const { lineStart, lines } = this.targets;
    const [from, to] = [lineStart[excitation], lineStart[excitation + 1]];
    if (from === to) return 0;
    let last = 0;
    for (let at = from; at < to; at++) {
      const node = nodeOfLine(this.regions, lines[at]);
      this.flipped[lines[at]] = this.isSite[node] = 1;
      this.queue.add(node);
      last = Math.max(last, node);
    }
    const observed = this.propagate(-1, this.excited[excitation], last);
    for (let at = from; at < to; at++) this.flipped[lines[at]] = this.isSite[nodeOfLine(this.regions, lines[at])] = 0;
    return observed;
  }

  /** Of the patterns `needed`, those under which a change on the stem, or on the flipped lines, shows at a sink. */
  private propagate(stem: number, needed: number, lastSite: number): number {
    const { logic, good, faulty, changed, queue, tried, isSite } = this;
    const { fanoutStart, fanout } = this.regions;
    let open = needed;
    let changedCount = 0;
    do {
      const node = queue.take();
      if (open === 0) continue;
      let difference = open;
      if (node !== stem) {
        difference &= good[node] ^ (isSite[node] ? this.evaluateSite(node) : evaluateNode(logic, faulty, node));
      }
      if (node >= logic.firstSink) {
        open &= ~difference;
        continue;
      }
      // Where all that is left of the change is on one later stem, that stem's outcome is this one's.
      if (node > lastSite && queue.isEmpty) {
        open &= ~(difference & tried[node] & this.observed[node]);
        difference &= ~tried[node];
      }
      if (difference === 0) continue;
      faulty[node] ^= difference;
      changed[changedCount++] = node;
      for (let edge = fanoutStart[node]; edge < fanoutStart[node + 1]; edge++) queue.add(fanout[edge]);
    } while (!queue.isEmpty);
    for (let index = 0; index < changedCount; index++) faulty[changed[index]] = good[changed[index]];
    this.work += 2 * changedCount;
    return needed & ~open;
  }

  private evaluateSite(node: number): number {
    const { nodeCount, operation, faninStart, fanin } = this.logic;
    if (this.flipped[node]) return ~this.good[node];
    const code = operation[node] & ~INVERTED;
    let value = code === AND ? -1 : 0;
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      const operand = this.flipped[nodeCount + edge] ? ~this.good[fanin[edge]] : this.faulty[fanin[edge]];
      value = code === XOR ? value ^ operand : code === AND ? value & operand : value | operand;
    }
    return value ^ -(operation[node] & INVERTED);
  }
}
