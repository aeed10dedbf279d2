import type { Claim } from "../expand/check-cases.ts";
import type { Naming } from "../netlist/naming.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { type PortValues, readFields } from "../netlist/simulate.ts";
import { type Budget, begin } from "./budget.ts";
import { NO_ASSUMPTION } from "./claim.ts";
import { claimCircuit } from "./claims/circuit.ts";
import { Aig } from "./engine/aig.ts";
import { search } from "./engine/search.ts";
import { matchNets } from "./matching.ts";
import { Subject } from "./subject.ts";

export interface Difference {
  /** The input ports, and each flip-flop of the first net as `PATH.q`. */
  readonly inputs: PortValues;
  /** Of each net: the output ports, and each flip-flop's next value as `PATH.d`. */
  readonly outputs: readonly [PortValues, PortValues];
}

/** `unknown`: the time ran out, or the assumption is too large to become a circuit. */
export type Equivalence =
  | { readonly verdict: "equivalent" | "unknown" }
  | { readonly verdict: "different"; readonly counterexample: Difference };

export interface EquivalenceOptions extends Budget {
  /** A claim about the input ports. The nets may differ where it fails. */
  readonly assume?: Claim;
  /** What errors call the nets. */
  readonly names?: readonly [string, string];
  /** Name the flip-flops. */
  readonly namings?: readonly [Naming, Naming];
}

/** Whether two nets have the same outputs and next state for all inputs and states. Fails where their ports differ. */
export function proveEquivalent(first: Netlist, second: Netlist, options: EquivalenceOptions = {}): Equivalence {
  const { assume, names = ["the first net", "the second net"], namings } = options;
  const effort = begin(options);
  const [a, b] = [new Subject(first, namings?.[0]), new Subject(second, namings?.[1])];
  const { sources, sinks } = matchNets(a, b, names);
  const aig = new Aig(a.logic.sourceCount);
  const ours = aig.addLogic(a.logic, aig.inputs());
  const theirs = aig.addLogic(
    b.logic,
    sources.map((source) => ours[source]),
  );
  const { holds, doubt } = assume ? claimCircuit(aig, assume, a.gather(first.inputs, ours), effort) : NO_ASSUMPTION;
  const mayHold = aig.or(holds, doubt);
  const goals = sinks.map((sink, index) => aig.and(mayHold, aig.xor(ours[sink], theirs[b.logic.firstSink + index])));

  const found = search(aig, goals, effort);
  if (typeof found === "string") return { verdict: found === "none" ? "equivalent" : "unknown" };
  a.simulate(found);
  b.simulate(sources.map((source) => found[source]));
  if (!sinks.some((sink, index) => (a.words[sink] ^ b.words[b.logic.firstSink + index]) & 1))
    throw new Error("simulation does not confirm the difference that the prover found");
  if (assume && !a.tester(assume, first.inputs, "the assumption")(0)) return { verdict: "unknown" };
  const response = (net: Subject): PortValues => readFields(net.words, [...net.outputs, ...net.scanFields("d")], 0);
  return { verdict: "different", counterexample: { inputs: a.inputsOn(0), outputs: [response(a), response(b)] } };
}
