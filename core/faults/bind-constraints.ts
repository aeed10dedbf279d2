import { counted } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import type { Logic } from "../netlist/logic.ts";
import type { Naming } from "../netlist/naming.ts";
import { type Netlist, UNDRIVEN } from "../netlist/netlist.ts";
import { SignalFinder } from "../netlist/signal-names.ts";
import type { Constraint as NodeConstraint } from "./atpg/problem.ts";
import type { Constraint, ConstraintVector } from "./constraint.ts";

/** The constraints, in their order, on the nodes that their names stand for. */
export function bindConstraints(
  constraints: readonly Constraint[],
  netlist: Netlist,
  naming: Naming,
  logic: Logic,
): NodeConstraint[] {
  if (constraints.length === 0) return [];
  const finder = new SignalFinder(netlist, naming);
  return constraints.map(({ mandatory, signals, vectors }) => {
    const nodes = signals.flatMap(({ text, span }) =>
      finder.find(text, span).map((signal) => {
        if ((netlist.driver[signal] ?? UNDRIVEN) === UNDRIVEN)
          fail(`${text} has no driver, so it cannot be constrained`, span);
        return logic.signalNode[signal];
      }),
    );
    for (const { bits, span } of vectors) {
      if (bits.length === nodes.length) continue;
      const names = signals.map(({ text }) => text).join(" ");
      fail(`expected ${counted(nodes.length, "bit")} for ${names}, but there are ${bits.length}`, span);
    }
    const [fixed, restrict, exclude] = ["fixed", "restrict", "exclude"].map((kind) =>
      vectors.filter((vector) => vector.kind === kind),
    );
    return {
      nodes,
      mandatory,
      fixed: fixed.length > 0 ? fixed.reduce(narrowed, "*".repeat(nodes.length)) : undefined,
      restrict: restrict.map(({ bits }) => bits),
      exclude: exclude.map(({ bits }) => bits),
    };
  });
}

function narrowed(before: string, { bits, span }: ConstraintVector): string {
  return Array.from(bits, (bit, at) => {
    if (bit === "*") return before[at];
    if (before[at] !== "*" && before[at] !== bit) fail("this fixed vector contradicts an earlier one", span);
    return bit;
  }).join("");
}
