import type { GenerationProgress } from "../../core/faults/atpg/options.ts";
import { findTests } from "../../core/faults/find-tests.ts";
import { obeyingLanes, randomPatternsWithin } from "../../core/faults/random-within.ts";
import { countFaults, type FaultModel, type FaultResult } from "../../core/faults/result.ts";
import { poseProblem, type TestSetup } from "../../core/faults/setup.ts";
import { simulateFaults } from "../../core/faults/simulate-faults.ts";
import type { NetTests, SavedRun } from "../../core/formats/saved-tests.ts";
import { grouped } from "../../core/integers.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";
import { evaluate } from "../../core/netlist/logic.ts";
import { type Circuit, withCircuit } from "./circuit.ts";
import { circuitFingerprint, constraintsFingerprint } from "./fingerprint.ts";
import type { NetRequest, Outcome } from "./jobs.ts";
import { libraryFor, restoreRun, rowsOf, underConstraints } from "./restore.ts";
import { SearchPool } from "./search-pool.ts";

export interface RunSettings {
  readonly model: FaultModel;
  readonly library?: Source;
  /** Without it, the search chooses. */
  readonly backtracks?: number;
  readonly sat: boolean;
  readonly seed: number;
  /** How many random patterns a simulation applies. */
  readonly random: number;
}

export type Report = (progress: GenerationProgress) => void;

const PROGRESS_INTERVAL_MS = 60;
/** Random patterns under constraints follow from no short recipe, so each is saved. */
const MOST_CONSTRAINED_PATTERNS = 100_000;

function throttled(report: Report): Report {
  let reported = -Infinity;
  return (progress) => {
    if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    report(progress);
  };
}

function setupOf(circuit: Circuit, { model, library }: RunSettings, { constraints }: NetTests): TestSetup {
  return { ...circuit, model, library: libraryFor(model, library), constraints };
}

async function savedRun(
  { netlist, constraints = [] }: TestSetup,
  { model, library }: RunSettings,
  { status, constrained }: FaultResult,
  patterns: SavedRun["patterns"],
): Promise<SavedRun> {
  return {
    fingerprint: await circuitFingerprint(netlist),
    constraints: await constraintsFingerprint(constraints),
    model,
    library: (model === "cell" && library?.text) || "",
    status,
    constrained,
    patterns,
  };
}

function randomRun(setup: TestSetup, { random, seed }: RunSettings): SavedRun["patterns"] {
  if (!setup.constraints?.some(({ mandatory }) => mandatory)) return { random, seed };
  if (random > MOST_CONSTRAINED_PATTERNS)
    fail(`under a mandatory constraint, give at most ${grouped(MOST_CONSTRAINED_PATTERNS)} random patterns`);
  const { problem } = poseProblem(setup);
  const values = new Int32Array(problem.logic.nodeCount);
  return [...randomPatternsWithin(problem, random, seed).blocks].flatMap((block) => {
    values.set(block.sources);
    evaluate(problem.logic, values);
    return rowsOf(block, obeyingLanes(problem.constraints, values));
  });
}

let interruption = new AbortController();

export const TEST_RUNS = {
  simulateFaults(
    request: NetRequest,
    settings: RunSettings,
    tests: NetTests,
    report: Report,
  ): Promise<Outcome<SavedRun>> {
    const onProgress = throttled(report);
    return withCircuit(request, (circuit, warnings) => {
      const setup = setupOf(circuit, settings, tests);
      const patterns = randomRun(setup, settings);
      const result = simulateFaults(setup, settings, {
        warnings,
        onProgress: (progress) => onProgress({ ...progress, phase: "random", redundant: 0, aborted: 0 }),
      });
      return savedRun(setup, settings, result, patterns);
    });
  },

  /** With `only`, it goes on from the run in `tests`, in that run's model. */
  generateTests(
    request: NetRequest,
    given: RunSettings,
    tests: NetTests,
    report: Report,
    only?: readonly number[],
  ): Promise<Outcome<SavedRun>> {
    interruption = new AbortController();
    const { signal } = interruption;
    return withCircuit(request, async (circuit, problems) => {
      const run = only && tests.run;
      const settings = run ? { ...given, model: run.model, library: sourceOf("saved library", run.library) } : given;
      const restored = run && restoreRun(circuit, run);
      const earlier = restored && (await underConstraints(restored.result, { ...tests, run }));
      const setup = setupOf(circuit, settings, tests);
      const { seed, backtracks, sat } = settings;
      const pool = new SearchPool((message) => problems.push({ message }));
      const { result, patterns, cancelled, warnings } = await findTests(setup, {
        ...{ seed, backtracks, sat, only, earlier, pool, signal },
        keep: restored?.patterns.blocks,
        onProgress: throttled(report),
      }).finally(() => pool.close());
      problems.push(...warnings);
      // Cancelled before its old patterns were all applied, a rerun knows less than the run did.
      if (cancelled && run && earlier && countFaults(result).detected < countFaults(earlier).detected) return run;
      return savedRun(
        setup,
        settings,
        result,
        patterns.blocks.flatMap((block) => rowsOf(block)),
      );
    });
  },

  stopGenerating(): void {
    interruption.abort();
  },
};
