import { LANES } from "../../netlist/simulate.ts";
import { lowestLane, type Pattern } from "./lanes.ts";
import { UNGUARDED } from "./model.ts";
import type { Podem } from "./podem.ts";
import type { Run } from "./run.ts";
import { EQUAL, ONE } from "./values.ts";

const BACKTRACKS = 3;

/** Builds one pattern at a time, as a cube into which the tests of many faults are merged. */
export class Packer {
  /** The guard that the pattern in hand obeys. */
  guard = UNGUARDED;
  private readonly podem: Podem;
  private readonly guide: Int32Array;
  private free = 0;

  constructor(private readonly run: Run) {
    this.podem = run.classifier.podem;
    this.guide = new Int32Array(run.model.logic.nodeCount);
  }

  /** Starts an empty cube, for a pattern that obeys the constraints as well as `model` does. */
  begin(model: Pattern): void {
    const { run } = this;
    this.podem.clear();
    this.free = model.length;
    run.simulator.load(Int32Array.from(model));
    this.guide.set(run.simulator.good);
    this.guard = run.obeying(run.model.preferred) & 1 ? run.model.preferred : run.model.legal;
  }

  /** Takes over from the model what a fault that it detects needs. This must come before any `add` that succeeds. */
  inherit(fault: number): void {
    this.merge(fault, 0, this.guide);
  }

  add(fault: number): boolean {
    return this.merge(fault, BACKTRACKS);
  }

  /** Adds as many of some faults as fit, in their order, within an amount of work. */
  addAll(faults: Int32Array, work: number): void {
    const { state } = this.podem;
    const limit = state.work + work;
    for (let at = 0; at < faults.length && this.free > 0 && state.work < limit; at++) this.add(faults[at]);
  }

  /** Completes the cube in 32 ways, and simulates them on some faults. The first way follows the model. */
  complete(faults: Int32Array): Int32Array {
    const { run, guide } = this;
    const { value } = this.podem.state;
    const sources = run.randomSources().map((word, source) => {
      if (value[source] !== EQUAL) return value[source] === ONE ? -1 : 0;
      // Half of the ways stay near the model, and so keep most of what it detects by chance.
      const changes = word & (run.random.word() | 0xffff0000) & (run.random.word() | 0xffffff00) & ~1;
      return -(guide[source] & 1) ^ changes;
    });
    run.simulator.load(sources);
    run.simulator.grade(faults, -1);
    return sources;
  }

  /** After `complete`: the way that detects the greatest weight of faults. */
  bestLane(faults: Int32Array, weightOf: (fault: number) => number): number {
    const { lanes } = this.run.simulator;
    const scores = new Float64Array(LANES);
    for (const fault of faults) {
      if (lanes[fault] === 0 || lanes[fault] === -1) continue;
      const weight = weightOf(fault);
      for (let left = lanes[fault]; left !== 0; left &= left - 1) scores[lowestLane(left)] += weight;
    }
    return scores.indexOf(Math.max(...scores));
  }

  private merge(fault: number, backtracks: number, guide?: Int32Array): boolean {
    const { podem } = this;
    const { excitationStart } = this.run.model.targets;
    for (let at = excitationStart[fault]; at < excitationStart[fault + 1]; at++) {
      if (!podem.admits(at)) continue;
      podem.begin(at, this.guard, guide);
      const cube = podem.run(backtracks) === "sat" ? podem.test() : undefined;
      podem.end();
      if (!cube || (guide && cube.some((each) => (each ^ guide[each >> 1]) & 1))) continue;
      podem.fix(cube);
      this.free -= cube.length;
      return true;
    }
    return false;
  }
}
