import { Random } from "../../random.ts";
import { DETECTED } from "../result.ts";
import { FaultSimulator } from "../simulator.ts";
import { biasedWord } from "./bias.ts";
import { Classifier } from "./classifier.ts";
import { firstLanes, lowestLane, type Pattern, patternAt, toBlocks } from "./lanes.ts";
import { type Model, toModel, UNGUARDED } from "./model.ts";
import type { GenerationOptions, GenerationProgress } from "./options.ts";
import { Pacer } from "./pacer.ts";
import { faultCount, type Problem } from "./problem.ts";

/** What the phases of one generation share: the tools, and what is known so far. */
export class Run {
  readonly model: Model;
  readonly simulator: FaultSimulator;
  readonly classifier: Classifier;
  readonly random: Random;
  readonly pacer: Pacer;
  readonly status: Uint8Array;
  readonly restsOnConstraint: Uint8Array;
  readonly counts = { detected: 0, redundant: 0, aborted: 0 };
  /** The faults that still lack a test and a proof. */
  open: Int32Array;
  /** Each pattern that was the first to detect a fault, and for each fault that pattern, or -1. */
  readonly witnesses: Pattern[] = [];
  readonly witnessOf: Int32Array;
  applied = 0;

  constructor(
    readonly problem: Problem,
    readonly options: GenerationOptions,
  ) {
    const count = faultCount(problem.targets);
    this.model = toModel(problem);
    this.simulator = new FaultSimulator(this.model.logic, this.model.targets, this.model.regions);
    this.classifier = new Classifier(this.model);
    this.random = new Random(options.seed ?? 1);
    this.pacer = new Pacer(options.signal);
    this.status = new Uint8Array(count);
    this.restsOnConstraint = new Uint8Array(count);
    this.witnessOf = new Int32Array(count).fill(-1);
    this.open = this.witnessOf.map((_, fault) => fault);
  }

  get work(): number {
    return this.simulator.work + this.classifier.podem.state.work;
  }

  report(phase: GenerationProgress["phase"], patterns = this.applied): void {
    this.options.onProgress?.({ phase, patterns, faults: this.status.length, ...this.counts });
  }

  randomSources(bias = 0): Int32Array {
    return new Int32Array(this.model.logic.sourceCount).map(() => biasedWord(bias, this.random));
  }

  shuffled(faults: Int32Array): number[] {
    const order: number[] = [];
    for (const [at, fault] of faults.entries()) {
      const other = this.random.below(at + 1);
      order.push(order[other]);
      order[other] = fault;
    }
    return order;
  }

  /** Of the patterns in the simulator, those that obey a guard. */
  obeying(guard: number): number {
    return guard === UNGUARDED ? -1 : this.simulator.good[guard];
  }

  /** Drops the open faults that some patterns detect, of those that obey a guard, and counts them. */
  apply(sources: Int32Array, count: number, guard: number): number {
    const { simulator, witnesses } = this;
    simulator.load(sources);
    simulator.grade(this.open, firstLanes(count) & this.obeying(guard));
    const found = this.open.filter((fault) => simulator.lanes[fault] !== 0);
    const useful = found.reduce((lanes, fault) => lanes | (1 << lowestLane(simulator.lanes[fault])), 0);
    const indices: number[] = [];
    for (let lane = 0; lane < count; lane++) {
      if ((useful >>> lane) & 1) indices[lane] = witnesses.push(patternAt(sources, lane)) - 1;
    }
    for (const fault of found) {
      this.status[fault] = DETECTED;
      this.witnessOf[fault] = indices[lowestLane(simulator.lanes[fault])];
    }
    this.open = this.open.filter((fault) => simulator.lanes[fault] === 0);
    this.counts.detected += found.length;
    this.applied += count;
    return found.length;
  }

  /** By fault: for each of `faults`, the first pattern that detects it. All else is -1. */
  firstDetections(patterns: readonly Pattern[], faults: Int32Array): Int32Array {
    const { simulator } = this;
    const first = new Int32Array(this.status.length).fill(-1);
    let left = faults;
    let offset = 0;
    for (const { sources, count } of toBlocks(patterns)) {
      simulator.load(sources);
      simulator.grade(left, firstLanes(count));
      for (const fault of left) if (simulator.lanes[fault]) first[fault] = offset + lowestLane(simulator.lanes[fault]);
      left = left.filter((fault) => first[fault] < 0);
      offset += count;
    }
    return first;
  }
}
