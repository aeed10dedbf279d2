import type { Claim } from "../expand/check-cases.ts";
import type { Naming } from "../netlist/naming.ts";
import type { Netlist, NetlistPort } from "../netlist/netlist.ts";
import type { PortValues } from "../netlist/simulate.ts";
import { type Budget, begin } from "./budget.ts";
import { claimCircuit } from "./claims/circuit.ts";
import { Aig, type Edge, ONE, ZERO } from "./engine/aig.ts";
import { search } from "./engine/search.ts";
import { Subject } from "./subject.ts";

export interface Counterexample {
  /** The input ports, and each flip-flop as `PATH.q`. */
  readonly inputs: PortValues;
  readonly outputs: PortValues;
}

/** `unknown`: the time ran out, or the claim is too large to become a circuit. */
export type ClaimResult =
  { readonly verdict: "proved" | "unknown" } | { readonly verdict: "refuted"; readonly counterexample: Counterexample };

export interface ClaimOptions extends Budget {
  /** What the claim's names stand for: any signals of the netlist. Its own ports, where this is left out. */
  readonly ports?: readonly NetlistPort[];
  /** A claim about the netlist's input ports. Inputs on which it fails are left out of the proof. */
  readonly assume?: Claim;
  /** Names the flip-flops. */
  readonly naming?: Naming;
  /** What an error calls the net. */
  readonly net?: string;
}

/** Proves a claim for all inputs and states. Fails, as evaluation does, on finding inputs where the claim is an error. */
export function proveClaim(netlist: Netlist, claim: Claim, options: ClaimOptions = {}): ClaimResult {
  const { ports = [...netlist.inputs, ...netlist.outputs], assume, naming, net } = options;
  const effort = begin(options);
  const subject = new Subject(netlist, naming);
  const aig = new Aig(subject.logic.sourceCount);
  const edges = aig.addLogic(subject.logic, aig.inputs());
  const { holds, doubt } = claimCircuit(aig, claim, subject.gather(ports, edges), effort);
  const given = assume ? claimCircuit(aig, assume, subject.gather(netlist.inputs, edges), effort) : NO_ASSUMPTION;

  const goals = [aig.and(holds ^ 1, doubt ^ 1), doubt].map((goal) => aig.and(given.holds, goal));
  // A doubt that evaluation clears settles nothing, so it must not hide a failure elsewhere.
  for (const goal of [...goals, given.doubt]) {
    const found = search(aig, [goal], effort);
    if (found === "none") continue;
    if (found === "unknown") return { verdict: "unknown" };
    subject.simulate(found);
    const isAssumed = !assume || subject.tester(assume, netlist.inputs, net)(0);
    if (!isAssumed || subject.tester(claim, ports, net)(0)) return { verdict: "unknown" };
    return { verdict: "refuted", counterexample: { inputs: subject.inputsOn(0), outputs: subject.outputsOn(0) } };
  }
  return { verdict: "proved" };
}

export const NO_ASSUMPTION: { readonly holds: Edge; readonly doubt: Edge } = { holds: ONE, doubt: ZERO };
