import type { Answer } from "../../prove/sat/solver.ts";
import { Miter } from "./miter.ts";
import { type Model, UNGUARDED } from "./model.ts";
import { type Cube, Podem } from "./podem.ts";

/** How far each search goes on one excitation. One without a limit is left out. */
export interface Effort {
  readonly backtracks?: number;
  readonly conflicts?: number;
}

export type Verdict =
  | { readonly kind: "test"; readonly cube: Cube }
  | { readonly kind: "redundant"; readonly restsOnConstraint: boolean }
  | { readonly kind: "aborted" };

/** A long computation, which pauses now and then so that it can be cancelled. */
export type Steps<T> = Generator<void, T>;

const BACKTRACKS_A_STEP = 100;
const CONFLICTS_A_STEP = 500;
const CONFLICTS_WORTH_KEEPING = 50;
/** Most redundancy shows near the fault, in a formula far smaller than that of its whole cone. */
const WINDOWS = [40, Infinity];
/** An optional constraint is not worth a long search. */
const GUIDED_CONFLICTS = 1000;

/** Decides single faults. A verdict does not depend on earlier ones, so any thread gives the same. */
export class Classifier {
  readonly podem: Podem;
  readonly miter: Miter;
  private readonly hardConditions = new Map<string, Cube | Answer>();

  constructor(private readonly model: Model) {
    this.podem = new Podem(model);
    this.miter = new Miter(model, this.podem);
  }

  *classify(fault: number, effort: Effort): Steps<Verdict> {
    const { legal, preferred } = this.model;
    if (preferred !== legal) {
      const conflicts = effort.conflicts && Math.min(effort.conflicts, GUIDED_CONFLICTS);
      const guided = yield* this.searchFault(fault, preferred, { ...effort, conflicts });
      if (guided.kind === "test") return guided;
    }
    const verdict = yield* this.searchFault(fault, legal, effort);
    if (verdict.kind !== "redundant" || legal === UNGUARDED) return verdict;
    const free = yield* this.searchFault(fault, UNGUARDED, effort);
    return free.kind === "test" ? { kind: "redundant", restsOnConstraint: true } : free;
  }

  private *searchFault(fault: number, guard: number, { backtracks, conflicts }: Effort): Steps<Verdict> {
    const { excitationStart } = this.model.targets;
    let isProved = true;
    for (let at = excitationStart[fault]; at < excitationStart[fault + 1]; at++) {
      if (this.podem.refutes(at)) continue;
      let found = backtracks === undefined ? "unknown" : yield* this.byPodem(at, guard, backtracks);
      if (found === "unknown" && conflicts !== undefined) found = yield* this.bySat(at, guard, conflicts);
      if (typeof found !== "string") return { kind: "test", cube: found };
      isProved &&= found === "unsat";
    }
    return isProved ? { kind: "redundant", restsOnConstraint: false } : { kind: "aborted" };
  }

  private *byPodem(excitation: number, guard: number, backtracks: number): Steps<Cube | Answer> {
    const { podem } = this;
    try {
      podem.begin(excitation, guard);
      let answer = podem.run(0);
      if (answer === "unknown" && backtracks > 0) {
        podem.end();
        podem.begin(excitation, guard);
        podem.learn();
      }
      for (let left = backtracks; answer === "unknown" && left > 0; left -= BACKTRACKS_A_STEP) {
        yield;
        answer = podem.run(Math.min(left, BACKTRACKS_A_STEP));
      }
      return answer === "sat" ? podem.test() : answer;
    } finally {
      podem.end();
    }
  }

  private *bySat(excitation: number, guard: number, conflicts: number): Steps<Cube | Answer> {
    const { miter } = this;
    let found = yield* this.excite(excitation, guard, conflicts);
    for (const window of WINDOWS) {
      if (typeof found === "string") break;
      const isWhole = this.pose(excitation, guard, window);
      // The values that did for a smaller window often do for this one.
      found = miter.extends(found) ? miter.test() : yield* this.solve(conflicts);
      if (isWhole) break;
    }
    return found;
  }

  /** Values under which an excitation's conditions hold. The faults of a cell share these, so hard ones are kept. */
  private *excite(excitation: number, guard: number, conflicts: number): Steps<Cube | Answer> {
    const { conditionStart, conditions } = this.model.targets;
    const key = [
      guard,
      conflicts,
      ...conditions.subarray(conditionStart[excitation], conditionStart[excitation + 1]),
    ].join();
    const known = this.hardConditions.get(key);
    if (known) return known;
    this.pose(excitation, guard, 0);
    const found = yield* this.solve(conflicts);
    if (this.miter.solver.conflicts > CONFLICTS_WORTH_KEEPING) this.hardConditions.set(key, found);
    return found;
  }

  /** Whether the window holds the whole cone. */
  private pose(excitation: number, guard: number, window: number): boolean {
    this.miter.reset(guard);
    const { detected, isWhole } = this.miter.add(excitation, window);
    this.miter.solver.addClause([detected]);
    return isWhole;
  }

  private *solve(conflicts: number): Steps<Cube | Answer> {
    const { miter } = this;
    let answer: Answer = "unknown";
    while (answer === "unknown" && miter.solver.conflicts < conflicts) {
      yield;
      answer = miter.solve(CONFLICTS_A_STEP);
    }
    return answer === "sat" ? miter.test() : answer;
  }
}
