import { LANES } from "../../netlist/simulate.ts";
import { Joiner } from "./joiner.ts";
import { firstLanes, type Pattern, patternAt, toBlocks } from "./lanes.ts";
import { Packer } from "./packer.ts";
import type { Run } from "./run.ts";

const WORK = 6e6;
const WORK_A_PATTERN = 300e3;
const FRUITLESS_SWEEPS = 6;
const SPARES = 4;
/** SAT joins in once a sweep leaves more than this share of the patterns, for those with few essential faults. */
const SLOW_PROGRESS = 0.95;
const MOST_JOINED = 20;
const MOST_CANDIDATES = 300;

/**
 * A fault is essential to a pattern if no other detects it. Each pattern in turn is rebuilt from its own essential
 * faults, and then takes over those of the patterns that have fewest. One that is left with none is dropped.
 */
export class Reduction {
  private readonly packer: Packer;
  private readonly joiner: Joiner;
  private readonly alive: Set<number>;
  /** For each block of patterns and each fault, the patterns that detect it. */
  private readonly detects: Int32Array[] = [];
  /** By fault: how many patterns detect it, and the exclusive or of their numbers, which names the only one. */
  private readonly detections: Int32Array;
  private readonly owner: Int32Array;
  /** By pattern: how many faults are essential to it. */
  private readonly burden: Int32Array;

  constructor(
    private readonly run: Run,
    private readonly faults: Int32Array,
    private readonly patterns: Pattern[],
  ) {
    this.packer = new Packer(run);
    this.joiner = new Joiner(run);
    this.alive = new Set(patterns.keys());
    this.detections = new Int32Array(run.status.length);
    this.owner = new Int32Array(run.status.length);
    this.burden = new Int32Array(patterns.length);
  }

  async reduce(): Promise<Pattern[]> {
    const { run, alive, burden } = this;
    for (const [block, { sources, count }] of toBlocks(this.patterns).entries()) {
      if (!(await run.pacer.goesOn())) return this.patterns;
      run.simulator.load(sources);
      run.simulator.grade(this.faults, firstLanes(count));
      this.detects.push(run.simulator.lanes.slice());
      for (let lane = 0; lane < count; lane++) this.tally(block * LANES + lane, 1);
    }
    const limit = run.work + WORK;
    this.dropIdle();
    let best = this.current();
    let mayJoin = false;
    for (let fruitless = 0; fruitless < FRUITLESS_SWEEPS && run.work < limit && !run.pacer.hasStopped; ) {
      const order = [...alive].sort((a, b) => burden[a] - burden[b]);
      if (fruitless > 0) this.addSpares(mayJoin);
      for (const pattern of order) {
        if (run.work >= limit || !(await run.pacer.goesOn())) break;
        this.tally(pattern, -1);
        if (!this.rebuild(pattern, mayJoin)) alive.delete(pattern);
        run.report("compaction", Math.min(alive.size, best.length));
      }
      this.dropIdle();
      mayJoin ||= run.options.sat !== false && alive.size > SLOW_PROGRESS * best.length;
      fruitless = alive.size < best.length ? 0 : fruitless + 1;
      if (fruitless === 0) best = this.current();
    }
    return best;
  }

  private current(): Pattern[] {
    return this.patterns.filter((_, pattern) => this.alive.has(pattern));
  }

  /** A way out of a dead end: new patterns take over random essential faults, which frees their owners to regroup. */
  private addSpares(mayJoin: boolean): void {
    const { run, alive } = this;
    for (const pattern of [...this.patterns.keys()].filter((each) => !alive.has(each)).slice(0, SPARES)) {
      const wanted = Int32Array.from(run.shuffled(this.faults.filter((fault) => this.detections[fault] === 1)));
      if (wanted.length === 0) return;
      this.refill(pattern, this.patterns[this.owner[wanted[0]]], [wanted[0]], wanted.subarray(1), mayJoin);
      alive.add(pattern);
    }
  }

  private dropIdle(): void {
    for (const pattern of this.alive) {
      if (this.burden[pattern] > 0) continue;
      this.tally(pattern, -1);
      this.alive.delete(pattern);
    }
  }

  /** The pattern must be counted out. False where it is not needed. */
  private rebuild(pattern: number, mayJoin: boolean): boolean {
    const { faults, detections, owner, burden } = this;
    const own: number[] = [];
    const others: number[] = [];
    for (let at = 0; at < faults.length; at++) {
      if (detections[faults[at]] === 0) own.push(faults[at]);
      else if (detections[faults[at]] === 1) others.push(faults[at]);
    }
    if (own.length === 0) return false;
    // Ties fall differently each time, so that the sweeps do not go round in a circle.
    const salt = this.run.random.word() >>> 1;
    others.sort((a, b) => burden[owner[a]] - burden[owner[b]] || (owner[a] ^ salt) - (owner[b] ^ salt));
    this.refill(pattern, this.patterns[pattern], own, Int32Array.from(others), mayJoin);
    return true;
  }

  /** Makes a pattern for `own`, all of which `origin` detects, and for as many of `wanted` as fit, and counts it in. */
  private refill(pattern: number, origin: Pattern, own: number[], wanted: Int32Array, mayJoin: boolean): void {
    const { packer, faults, owner, burden } = this;
    const model = origin.slice();
    packer.begin(model);
    if (mayJoin && own.length <= MOST_JOINED) {
      own.push(...this.joiner.join(model, packer.guard, own, wanted.subarray(0, MOST_CANDIDATES)));
      packer.begin(model);
    }
    for (const fault of own) packer.inherit(fault);
    packer.addAll(wanted, WORK_A_PATTERN);
    const sources = packer.complete(faults);
    const lane = packer.bestLane(wanted, (fault) => burden[owner[fault]] ** -2);
    this.patterns[pattern] = patternAt(sources, lane);

    const { lanes } = this.run.simulator;
    const detects = this.detects[pattern >> 5];
    for (const fault of faults) {
      detects[fault] = (detects[fault] & ~(1 << pattern)) | (((lanes[fault] >>> lane) & 1) << pattern);
    }
    this.tally(pattern, 1);
  }

  /** Counts a pattern's detections in or out. */
  private tally(pattern: number, change: 1 | -1): void {
    const { faults, detections, owner, burden } = this;
    const detects = this.detects[pattern >> 5];
    for (let at = 0; at < faults.length; at++) {
      const fault = faults[at];
      if (((detects[fault] >>> pattern) & 1) === 0) continue;
      if (detections[fault] === 1) burden[owner[fault]]--;
      detections[fault] += change;
      owner[fault] ^= pattern;
      if (detections[fault] === 1) burden[owner[fault]]++;
    }
  }
}
