import { type CheckCase, checkCases } from "../expand/check-cases.ts";
import type { Design } from "../language/design.ts";
import { InputError } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import { flatten } from "../netlist/flatten.ts";
import { evaluate, toLogic } from "../netlist/logic.ts";
import { designNaming } from "../netlist/naming.ts";
import { portOptionsFor } from "../netlist/ports.ts";
import { type PortValues, portFields, printValues, readFields, readLane } from "../netlist/simulate.ts";
import { allInputs, sampleInputs } from "./stimuli.ts";

const EXHAUSTIVE_BITS = 20;
const RANDOM_BLOCKS = 128;

export interface Counterexample {
  /** The input ports, and each flip-flop as `PATH.q`. */
  readonly inputs: PortValues;
  readonly outputs: PortValues;
}

export interface CheckResult {
  /** `Add[8]` */
  readonly net: string;
  readonly ok: boolean;
  readonly method: "exhaustive" | "sampled";
  /** How many inputs were tried. */
  readonly tried: number;
  readonly claim: Span;
  readonly counterexample?: Counterexample;
}

/** Runs the checks of a design's main file, one at each step. */
export function* runChecks(design: Design, seed = 1): Generator<CheckResult> {
  for (const checkCase of checkCases(design)) yield runCheck(checkCase, seed);
}

/** Tries every input where there are few, and otherwise corner cases and samples. Flip-flops' outputs are free. */
export function runCheck({ net, hierarchy, names, statement, claimOn }: CheckCase, seed = 1): CheckResult {
  const netlist = flatten(hierarchy, portOptionsFor(hierarchy.top, [...names]));
  const logic = toLogic(netlist);
  const { inputs, outputs } = portFields(netlist, logic);
  const ports = [...inputs, ...outputs];
  const isNamed = ports.map(({ name }) => names.has(name));
  const holds = claimOn(ports.map(({ name, width }) => ({ name, bits: width })));
  const state = { name: "", first: logic.sourceCount - netlist.flipFlops.length, width: netlist.flipFlops.length };
  const words = new Int32Array(logic.nodeCount);

  function inputsOn(lane: number): PortValues {
    const naming = designNaming(hierarchy.top);
    const flipFlops = Array.from(netlist.flipFlops, (gate, index) => {
      return { name: naming.scanNames(gate).q, first: state.first + index, width: 1 };
    });
    return readFields(words, [...inputs, ...flipFlops], lane);
  }

  function holdsOn(lane: number): boolean {
    try {
      return holds(ports.map(({ first, width }, index) => (isNamed[index] ? readLane(words, first, width, lane) : 0n)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const notes = [
        ...(error.diagnostic.notes ?? []),
        `while checking ${net} with ${printValues(inputsOn(lane)) || "no inputs"}`,
      ];
      throw new InputError({ ...error.diagnostic, notes });
    }
  }

  const method = logic.sourceCount <= EXHAUSTIVE_BITS ? "exhaustive" : "sampled";
  const free = [...inputs, state].filter((field) => field.width > 0);
  const blocks = method === "exhaustive" ? allInputs(logic.sourceCount) : sampleInputs(free, RANDOM_BLOCKS, seed);
  const about = { net, method, claim: statement.claim.span } as const;
  let tried = 0;
  for (const { count, sources } of blocks) {
    words.set(sources);
    evaluate(logic, words);
    for (let lane = 0; lane < count; lane++) {
      tried++;
      if (holdsOn(lane)) continue;
      const counterexample = { inputs: inputsOn(lane), outputs: readFields(words, outputs, lane) };
      return { ...about, ok: false, tried, counterexample };
    }
  }
  return { ...about, ok: true, tried };
}
