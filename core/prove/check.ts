import { type CheckCase, checkCases } from "../expand/check-cases.ts";
import { heedInterrupt } from "../interrupt.ts";
import type { Design } from "../language/design.ts";
import type { Span } from "../language/source.ts";
import type { Statement } from "../language/syntax.ts";
import { freeNames } from "../language/walk.ts";
import { flatten } from "../netlist/flatten.ts";
import { designNaming } from "../netlist/naming.ts";
import { portOptionsFor } from "../netlist/ports.ts";
import { type Budget, CHECK_SECONDS } from "./budget.ts";
import { type Counterexample, proveClaim } from "./claim.ts";
import { checkTransformations } from "./rules/replay.ts";
import { allInputs, sampleInputs } from "./stimuli.ts";
import { Subject } from "./subject.ts";

const EXHAUSTIVE_BITS = 20;
const RANDOM_BLOCKS = 128;

export interface CheckResult {
  /** `Add[8]` */
  readonly net: string;
  readonly ok: boolean;
  /** A failure that the prover finds is `proved` too. */
  readonly method: "exhaustive" | "proved" | "sampled";
  /** How many inputs were tried; none in a proof. */
  readonly tried: number;
  readonly claim: Span;
  readonly counterexample?: Counterexample;
  /** Why a rule or a derivation fails. */
  readonly reason?: string;
}

/** `seconds` is for the proof of each case, and is 2 where it is left out. With 0, no proof is tried. */
export interface CheckOptions extends Budget {
  /** The one statement to run. */
  readonly only?: Statement;
}

/** Runs the checks of a design's main file, then its rules and derivations, one case at each step. */
export function* runChecks(design: Design, options: CheckOptions = {}): Generator<CheckResult> {
  for (const checkCase of checkCases(design, options.only)) yield runCheck(checkCase, options);
  yield* checkTransformations(design, options.only ? [options.only] : design.main.document.statements);
}

/** Tries every input where there are few, and otherwise a proof, and then samples. Flip-flops' outputs are free. */
function runCheck({ net, hierarchy, claim }: CheckCase, { seed = 1, seconds = CHECK_SECONDS }: Budget): CheckResult {
  const netlist = flatten(hierarchy, portOptionsFor(hierarchy.top, [...freeNames(claim.expr)]));
  const naming = designNaming(hierarchy.top);
  const subject = new Subject(netlist, naming);
  const { sourceCount } = subject.logic;
  const isSmall = sourceCount <= EXHAUSTIVE_BITS;
  if (!isSmall && seconds > 0) {
    const { verdict, ...evidence } = proveClaim(netlist, claim, { seed, seconds, naming, net });
    if (verdict !== "unknown")
      return { net, ok: verdict === "proved", method: "proved", tried: 0, claim: claim.expr.span, ...evidence };
  }

  const holdsOn = subject.tester(claim, [...netlist.inputs, ...netlist.outputs], net);
  const state = { name: "", first: sourceCount - netlist.flipFlops.length, width: netlist.flipFlops.length };
  const free = [...subject.inputs, state].filter((field) => field.width > 0);
  const about = { net, method: isSmall ? "exhaustive" : "sampled", claim: claim.expr.span } as const;
  let tried = 0;
  for (const { count, sources } of isSmall ? allInputs(sourceCount) : sampleInputs(free, RANDOM_BLOCKS, seed)) {
    heedInterrupt();
    subject.simulate(sources);
    for (let lane = 0; lane < count; lane++) {
      tried++;
      if (holdsOn(lane)) continue;
      const counterexample = { inputs: subject.inputsOn(lane), outputs: subject.outputsOn(lane) };
      return { ...about, ok: false, tried, counterexample };
    }
  }
  return { ...about, ok: true, tried };
}
