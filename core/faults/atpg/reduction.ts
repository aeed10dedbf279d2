import { LANES } from "../../netlist/simulate.ts";
import { Joiner } from "./joiner.ts";
import { firstLanes, type Pattern, patternAt, toBlocks } from "./lanes.ts";
import { Packer } from "./packer.ts";
import type { Run } from "./run.ts";

const WORK = 14e6;
const WORK_A_PATTERN = 300e3;
const FRUITLESS_SWEEPS = 6;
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
    let mayJoin = false;
    for (let fruitless = 0; fruitless < FRUITLESS_SWEEPS && run.work < limit && !run.pacer.hasStopped; ) {
      const before = alive.size;
      for (const pattern of [...alive].sort((a, b) => burden[a] - burden[b])) {
        if (run.work >= limit || !(await run.pacer.goesOn())) break;
        if (alive.has(pattern)) this.rebuild(pattern, mayJoin);
        this.dropIdle();
        run.report("compaction", alive.size);
      }
      fruitless = alive.size < before ? 0 : fruitless + 1;
      mayJoin ||= this.run.options.sat !== false && alive.size > SLOW_PROGRESS * before;
    }
    return this.patterns.filter((_, pattern) => alive.has(pattern));
  }

  private dropIdle(): void {
    for (const pattern of this.alive) {
      if (this.burden[pattern] > 0) continue;
      this.tally(pattern, -1);
      this.alive.delete(pattern);
    }
  }

  private rebuild(pattern: number, mayJoin: boolean): void {
    const { packer, faults, detections, owner, burden } = this;
    this.tally(pattern, -1);
    const own: number[] = [];
    const others: number[] = [];
    for (let at = 0; at < faults.length; at++) {
      if (detections[faults[at]] === 0) own.push(faults[at]);
      else if (detections[faults[at]] === 1) others.push(faults[at]);
    }
    // Ties fall differently each time, so that the sweeps do not go round in a circle.
    const salt = this.run.random.word() >>> 1;
    others.sort((a, b) => burden[owner[a]] - burden[owner[b]] || (owner[a] ^ salt) - (owner[b] ^ salt));
    const wanted = Int32Array.from(others);
    const model = this.patterns[pattern].slice();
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
