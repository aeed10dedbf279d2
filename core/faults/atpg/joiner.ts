import type { Literal } from "../../prove/sat/solver.ts";
import type { Pattern } from "./lanes.ts";
import type { Condition } from "./problem.ts";
import type { Run } from "./run.ts";
import { withGood } from "./values.ts";

const CONFLICTS = 100;
const MOST_TRIED = 8;

/**
 * Asks SAT for one pattern that detects several faults. Unlike a cube, that commits to no value until all the faults
 * are known, which matters where each test needs nearly all sources, as in parity trees. PODEM's cube must be empty.
 */
export class Joiner {
  private readonly necessities = new Map<number, readonly Condition[]>();

  constructor(private readonly run: Run) {}

  /** Changes a pattern so that it detects some of `wanted` as well as all of `own`, and gives those. */
  join(pattern: Pattern, guard: number, own: readonly number[], wanted: Int32Array): number[] {
    const { miter } = this.run.classifier;
    const candidates = this.compatible(own, wanted);
    if (candidates.length === 0) return [];
    miter.reset(guard);
    for (const fault of own) miter.solver.addClause([this.detects(fault)]);
    return candidates.filter((fault) => {
      const detected = this.detects(fault);
      const fits = miter.solve(CONFLICTS, [detected]) === "sat";
      if (fits) for (const each of miter.test()) pattern[each >> 1] = each & 1;
      miter.solver.addClause([fits ? detected : detected ^ 1]);
      return fits;
    });
  }

  private detects(fault: number): Literal {
    const { miter } = this.run.classifier;
    const { excitationStart } = this.run.model.targets;
    const ways: Literal[] = [];
    for (let at = excitationStart[fault]; at < excitationStart[fault + 1]; at++) ways.push(miter.add(at).detected);
    const any = miter.solver.newLiteral();
    miter.solver.addClause([any ^ 1, ...ways]);
    return any;
  }

  /** The first few of `wanted` whose necessary values agree with those of `own`, and with each other. */
  private compatible(own: readonly number[], wanted: Int32Array): number[] {
    const { podem } = this.run.classifier;
    const { state } = podem;
    const agrees = (values: readonly Condition[]): boolean => {
      const { size } = state;
      const holds = values.every((each) => state.demand(each >> 1, withGood(each & 1))) && state.imply();
      if (!holds) state.undo(size);
      return holds;
    };
    const ofWanted = Array.from(wanted, (fault) => this.necessary(fault));
    agrees(own.flatMap((fault) => this.necessary(fault)));
    const chosen: number[] = [];
    for (let at = 0; at < wanted.length && chosen.length < MOST_TRIED; at++) {
      if (agrees(ofWanted[at])) chosen.push(wanted[at]);
    }
    podem.clear();
    return chosen;
  }

  private necessary(fault: number): readonly Condition[] {
    let values = this.necessities.get(fault);
    if (!values) {
      const [first, end] = this.run.model.targets.excitationStart.subarray(fault, fault + 2);
      values = end === first + 1 ? this.run.classifier.podem.necessities(first) : [];
      this.necessities.set(fault, values);
    }
    return values;
  }
}
