import { bindConstraints } from "../../core/faults/bind-constraints.ts";
import type { Constraint } from "../../core/faults/constraint.ts";
import { faultReporter } from "../../core/faults/report.ts";
import { type FaultResult, faultAt } from "../../core/faults/result.ts";
import { deviceOf } from "../../core/formats/device.ts";
import { writeFaultCsv } from "../../core/formats/fault-csv.ts";
import { writePatterns } from "../../core/formats/pattern-file.ts";
import type { NamedFault, SavedRun } from "../../core/formats/saved-tests.ts";
import { writeTestBench } from "../../core/formats/test-bench.ts";
import { fail } from "../../core/language/diagnostic.ts";
import type { Attachments } from "../../core/netlist/flatten.ts";
import { toLogic } from "../../core/netlist/logic.ts";
import { type Netlist, signalsAt, UNDRIVEN } from "../../core/netlist/netlist.ts";
import { signalName } from "../../core/netlist/signal-names.ts";
import { type SensitisedTest, sensitisedTest } from "../../core/scene/signals/sensitised.ts";
import type { Terminal } from "../../core/scene/signals/tracer.ts";
import { type Circuit, withCircuit } from "./circuit.ts";
import { circuitFingerprint, constraintsFingerprint } from "./fingerprint.ts";
import type { NetRequest, Outcome } from "./jobs.ts";
import { restoreRun, type TestsWithRun, underConstraints, withDeclarations } from "./restore.ts";

/** A saved run that holds for the net in view, with the present declarations applied. */
export interface Review {
  readonly result: FaultResult;
  /** Where two reviews have the same, their faults have the same numbers. */
  readonly faultList: string;
  /** For each declaration, the number of each of its faults, or -1. */
  readonly declared: readonly (readonly number[])[];
  /** The mandatory constraints are not those under which it ran. */
  readonly constraintsChanged: boolean;
  readonly netlist: Netlist;
  readonly attachments?: Attachments;
}

export type ExportKind = "patterns" | "bench" | "csv";

const MOST_INPUTS_NAMED = 64;

async function reviewOf(circuit: Circuit, tests: TestsWithRun): Promise<Review | undefined> {
  const { netlist, attachments } = circuit;
  const { run, constraints } = tests;
  if (run.fingerprint !== (await circuitFingerprint(netlist))) return undefined;
  const result = await underConstraints(restoreRun(circuit, run).result, tests);
  return {
    ...withDeclarations(circuit, result, tests),
    faultList: [run.fingerprint, run.model, run.library].join(" "),
    constraintsChanged: run.constraints !== (await constraintsFingerprint(constraints)),
    netlist,
    attachments,
  };
}

export const TEST_JOBS = {
  /** Has no value where the run is stale. */
  reviewTests(request: NetRequest, tests: TestsWithRun): Promise<Outcome<Review | undefined>> {
    return withCircuit(request, (circuit) => reviewOf(circuit, tests));
  },

  findTest(request: NetRequest, run: SavedRun, fault: number): Promise<Outcome<SensitisedTest>> {
    return withCircuit(request, (circuit) => {
      const { problem, patterns } = restoreRun(circuit, run);
      return (
        sensitisedTest(circuit.netlist, problem, fault, patterns.blocks) ?? fail("no saved pattern detects this fault")
      );
    });
  },

  nameFaults(request: NetRequest, run: SavedRun, faults: readonly number[]): Promise<Outcome<NamedFault[]>> {
    return withCircuit(request, (circuit) => {
      const { result } = restoreRun(circuit, run);
      const report = faultReporter(result, circuit.netlist, circuit.naming);
      return faults.map((index) => report(faultAt(result, index)));
    });
  },

  nameSignal(request: NetRequest, end: Terminal | { gate: number; pin: number }): Promise<Outcome<string>> {
    return withCircuit(request, ({ netlist, naming, attachments }) => {
      const signal =
        "gate" in end ? signalsAt(netlist, end.gate)[end.pin] : attachments?.terminals[end.side][end.index];
      if (signal === undefined || netlist.driver[signal] === UNDRIVEN) fail("this wire has no driver");
      return signalName(netlist, naming, signal);
    });
  },

  /** The signals that some gates read and others drive, unless they are too many for one vector. */
  nameInputs(request: NetRequest, firstGate: number, gateCount: number): Promise<Outcome<string[]>> {
    return withCircuit(request, ({ netlist, naming }) => {
      const { pinStart, pinSignal, driver } = netlist;
      const [from, to] = [pinStart[firstGate], pinStart[firstGate + gateCount]];
      const inputs = [...new Set(pinSignal.subarray(from, to))].filter(
        (signal) => driver[signal] !== UNDRIVEN && (driver[signal] < from || driver[signal] >= to),
      );
      return inputs.length > MOST_INPUTS_NAMED ? [] : inputs.map((signal) => signalName(netlist, naming, signal));
    });
  },

  checkConstraint(request: NetRequest, constraint: Constraint): Promise<Outcome<unknown>> {
    return withCircuit(request, ({ netlist, naming }) =>
      bindConstraints([constraint], netlist, naming, toLogic(netlist)),
    );
  },

  exportTests(request: NetRequest, tests: TestsWithRun, kind: ExportKind): Promise<Outcome<Blob>> {
    return withCircuit(request, async (circuit) => {
      const { netlist, naming } = circuit;
      const { result } = (await reviewOf(circuit, tests)) ?? fail("the results are stale");
      if (kind === "csv") return new Blob([...writeFaultCsv(result, netlist, naming)]);
      const { patterns } = restoreRun(circuit, tests.run);
      if (kind === "patterns") return new Blob([...writePatterns(patterns, netlist, naming)]);
      return new Blob([
        ...writeTestBench(patterns, netlist, deviceOf(request.sources.main, circuit.netlist, circuit.hierarchy)),
      ]);
    });
  },
};
