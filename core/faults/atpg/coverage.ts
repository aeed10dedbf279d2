import { LANES } from "../../netlist/simulate.ts";
import { ABORTED, REDUNDANT, UNTESTED } from "../result.ts";
import type { Effort, Verdict } from "./classifier.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { Cube } from "./podem.ts";
import { applyMutations } from "./random-patterns.ts";
import type { Run } from "./run.ts";

const BACKTRACKS_BEFORE_SAT = 8;
const BACKTRACKS_ALONE = 10_000;
const MUTATED_BLOCKS_A_FAULT = 20;
const MOST_MUTATED_BLOCKS = 1000;

/**
 * Hard faults wait for a later round, by when another fault's test may have detected them. The faults of one batch do
 * not profit from each other's tests, so its size is the same at any number of threads.
 */
const ROUNDS = [
  { conflicts: 1000, batchSize: 64 },
  { conflicts: 10_000, batchSize: 8 },
  { conflicts: 100_000, batchSize: 4 },
  { conflicts: 2_000_000, batchSize: 4 },
];

export async function searchOpenFaults(run: Run): Promise<void> {
  const { podem = true, sat = true, pool } = run.options;
  const backtracks = podem ? (run.options.backtracks ?? (sat ? BACKTRACKS_BEFORE_SAT : BACKTRACKS_ALONE)) : undefined;
  const rounds = sat ? ROUNDS : ROUNDS.slice(0, 1);
  const dispatcher = new Dispatcher(run.problem, run.classifier, run.pacer, pool);
  for (const [round, { conflicts, batchSize }] of rounds.entries()) {
    const effort: Effort = { backtracks: round === 0 ? backtracks : undefined, conflicts: sat ? conflicts : undefined };
    if (round > 0) await applyMutations(run, Math.min(MUTATED_BLOCKS_A_FAULT * run.open.length, MOST_MUTATED_BLOCKS));
    // Neighbours tend to share tests, so they should not share a batch.
    const waiting = run.shuffled(run.open);
    while (waiting.length > 0 && !run.pacer.hasStopped) {
      const batch: number[] = [];
      while (batch.length < batchSize && waiting.length > 0) {
        const fault = waiting.pop() as number;
        if (run.witnessOf[fault] < 0) batch.push(fault);
      }
      record(run, batch, await dispatcher.classify(batch, effort), round === rounds.length - 1);
      run.report("search");
    }
    run.open = run.open.filter((fault) => run.status[fault] !== REDUNDANT);
  }
}

function record(run: Run, batch: readonly number[], verdicts: Map<number, Verdict>, isFinal: boolean): void {
  const { status, counts } = run;
  const cubes: Cube[] = [];
  for (const fault of batch) {
    const verdict = verdicts.get(fault);
    if (verdict?.kind === "test") cubes.push(verdict.cube);
    else if (verdict?.kind === "aborted" && isFinal) status[fault] = ABORTED;
    else if (verdict?.kind === "redundant") {
      status[fault] = REDUNDANT;
      run.restsOnConstraint[fault] = Number(verdict.restsOnConstraint);
      counts.redundant++;
    }
  }
  if (cubes.length > 0) run.open = run.open.filter((fault) => status[fault] !== REDUNDANT);
  for (let first = 0; first < cubes.length; first += LANES) {
    const group = cubes.slice(first, first + LANES);
    const sources = run.randomSources();
    for (const [lane, cube] of group.entries()) {
      for (const each of cube) sources[each >> 1] = (sources[each >> 1] & ~(1 << lane)) | ((each & 1) << lane);
    }
    run.apply(sources, group.length, run.model.legal);
  }
  if (isFinal) counts.aborted = run.open.reduce((sum, fault) => sum + Number(status[fault] === ABORTED), 0);
  for (const fault of batch) {
    if (verdicts.get(fault)?.kind === "test" && status[fault] === UNTESTED) {
      throw new Error(`the test found for fault ${fault} does not detect it`);
    }
  }
}
