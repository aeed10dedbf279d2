import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { toLogic } from "../netlist/logic.ts";
import type { Naming } from "../netlist/naming.ts";
import type { Netlist } from "../netlist/netlist.ts";
import type { Problem } from "./atpg/problem.ts";
import { bindConstraints } from "./bind-constraints.ts";
import { cellFaults } from "./cell-faults.ts";
import type { Constraint } from "./constraint.ts";
import type { FaultLibrary } from "./library.ts";
import type { FaultList, FaultModel } from "./result.ts";
import { stuckAtFaults } from "./stuck-at.ts";

/** What is to be tested, and under which conditions. */
export interface TestSetup {
  readonly netlist: Netlist;
  readonly naming: Naming;
  /** `stuck-at` by default. */
  readonly model?: FaultModel;
  /** For the cell model. */
  readonly library?: FaultLibrary;
  readonly constraints?: readonly Constraint[];
}

/** The faults of a setup, and the same in the terms of simulation and search. A bare netlist has the defaults. */
export function poseProblem(
  setup: TestSetup | Netlist,
  warnings: Diagnostic[] = [],
): { list: FaultList; problem: Problem } {
  const {
    netlist,
    naming,
    model = "stuck-at",
    library = [],
    constraints = [],
  } = "netlist" in setup ? setup : { netlist: setup };
  if (model !== "cell" && library.length > 0) fail("a fault library needs the cell model (--model cell)");
  const logic = toLogic(netlist);
  const bound = naming ? bindConstraints(constraints, netlist, naming, logic) : [];
  const { list, targets } =
    model === "cell" ? cellFaults(netlist, logic, library, warnings) : stuckAtFaults(netlist, logic);
  return { list, problem: { logic, targets, constraints: bound } };
}
