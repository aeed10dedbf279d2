import { DETECTED, REDUNDANT } from "../result.ts";
import { compact } from "./compaction.ts";
import { searchOpenFaults } from "./coverage.ts";
import { type Pattern, patternAt, toBlocks } from "./lanes.ts";
import type { GeneratedTests, GenerationOptions } from "./options.ts";
import type { Problem } from "./problem.ts";
import { applyRandomPatterns } from "./random-patterns.ts";
import { Run } from "./run.ts";

/** Finds a small set of patterns that detects every fault that can be detected, and proves the others redundant. */
export async function generateTests(problem: Problem, options: GenerationOptions = {}): Promise<GeneratedTests> {
  const run = new Run(problem, options);
  const { status, restsOnConstraint } = run;
  const all = run.open;
  const kept = applyKept(run);
  const firstNew = run.witnesses.length;
  if (options.only) {
    const chosen = new Set(Array.from(options.only));
    run.open = run.open.filter((fault) => chosen.has(fault));
  }
  await applyRandomPatterns(run);
  await searchOpenFaults(run);

  const found = all.filter((fault) => run.witnessOf[fault] >= firstNew);
  const patterns = [...kept, ...(await compact(run, found, run.witnesses.slice(firstNew)))];
  const detectedBy = run.firstDetections(
    patterns,
    all.filter((fault) => status[fault] !== REDUNDANT),
  );
  for (const fault of all) {
    if (detectedBy[fault] >= 0) status[fault] = DETECTED;
    else if (status[fault] === DETECTED) throw new Error(`compaction lost the test of fault ${fault}`);
  }
  return {
    status,
    patterns: { count: patterns.length, blocks: toBlocks(patterns) },
    restsOnConstraint,
    detectedBy,
    cancelled: run.pacer.hasStopped,
  };
}

/** Gives those of the earlier patterns that obey the mandatory constraints. */
function applyKept(run: Run): Pattern[] {
  const kept: Pattern[] = [];
  for (const { sources, count } of run.options.keep ?? []) {
    run.apply(sources, count, run.model.legal);
    const legal = run.obeying(run.model.legal);
    for (let lane = 0; lane < count; lane++) if ((legal >>> lane) & 1) kept.push(patternAt(sources, lane));
  }
  return kept;
}
