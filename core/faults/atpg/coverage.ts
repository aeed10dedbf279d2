import { LANES } from "../../netlist/simulate.ts";
import type { Random } from "../../random.ts";
import { ABORTED, REDUNDANT, UNTESTED } from "../result.ts";
import type { Effort, Verdict } from "./classifier.ts";
import { Dispatcher } from "./dispatcher.ts";
import { UNGUARDED } from "./model.ts";
import type { Cube } from "./podem.ts";
import type { Run } from "./run.ts";
import { EQUAL, ONE, withGood } from "./values.ts";

/** Random patterns end after so many blocks in a row that each detect fewer faults than searching would in that time. */
const POOR_BLOCKS = 2;
const FAULTS_A_GOOD_BLOCK = 3;
/** Each step up halves the share of zeros, and each step down that of ones. Long carries and wide gates need these. */
const BIASES = [0, 1, -1, 2, -2, 3, 4];
/** The same at any number of threads, since the faults of one batch do not profit from each other's tests. */
const BATCH = 64;
const BACKTRACKS_BEFORE_SAT = 8;
const BACKTRACKS_ALONE = 10_000;
/** Hard faults wait for the second round, by when another fault's test may have detected them. */
const CONFLICTS = [2000, 2_000_000];

export async function applyRandomPatterns(run: Run): Promise<void> {
  const forced = forcedSources(run);
  for (const bias of BIASES) {
    for (let poor = 0; poor < POOR_BLOCKS && run.open.length > 0 && (await run.pacer.goesOn()); ) {
      const sources = run.randomSources().map((word) => biased(word, bias, run.random));
      for (const each of forced) sources[each >> 1] = -(each & 1);
      poor = run.apply(sources, LANES, run.model.preferred) < FAULTS_A_GOOD_BLOCK ? poor + 1 : 0;
      run.report("random");
    }
  }
}

function biased(word: number, bias: number, random: Random): number {
  let rare = word;
  for (let halving = Math.abs(bias); halving > 0; halving--) rare &= random.word();
  return bias > 0 ? ~rare : rare;
}

/** The values of sources that follow directly from the constraints. */
function forcedSources({ model, classifier: { podem } }: Run): Cube {
  const { state } = podem;
  const forced: number[] = [];
  if (model.preferred !== UNGUARDED && state.demand(model.preferred, withGood(1)) && state.imply()) {
    for (let source = 0; source < model.logic.sourceCount; source++) {
      if (state.value[source] !== EQUAL) forced.push(2 * source + Number(state.value[source] === ONE));
    }
  }
  podem.clear();
  return forced;
}

export async function searchOpenFaults(run: Run): Promise<void> {
  const { podem = true, sat = true, pool } = run.options;
  const backtracks = podem ? (run.options.backtracks ?? (sat ? BACKTRACKS_BEFORE_SAT : BACKTRACKS_ALONE)) : undefined;
  const efforts: Effort[] = sat
    ? [{ backtracks, conflicts: CONFLICTS[0] }, { conflicts: CONFLICTS[1] }]
    : [{ backtracks }];
  const dispatcher = new Dispatcher(run.problem, run.classifier, run.pacer, pool);
  for (const effort of efforts) {
    const waiting = shuffled(run);
    while (waiting.length > 0 && !run.pacer.hasStopped) {
      const batch: number[] = [];
      while (batch.length < BATCH && waiting.length > 0) {
        const fault = waiting.pop() as number;
        if (run.witnessOf[fault] < 0) batch.push(fault);
      }
      record(run, batch, await dispatcher.classify(batch, effort), effort === efforts.at(-1));
      run.report("search");
    }
    run.open = run.open.filter((fault) => run.status[fault] !== REDUNDANT);
  }
}

/** Neighbours tend to share tests, so they should not share a batch. */
function shuffled({ open, random }: Run): number[] {
  const faults: number[] = [];
  for (const [at, fault] of open.entries()) {
    const other = random.below(at + 1);
    faults.push(faults[other]);
    faults[other] = fault;
  }
  return faults;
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
