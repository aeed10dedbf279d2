import type { Problem } from "../../core/faults/atpg/problem.ts";
import type { FaultLibrary } from "../../core/faults/library.ts";
import { type PatternBlock, type Patterns, randomPatterns } from "../../core/faults/patterns.ts";
import { everyFault, faultReporter } from "../../core/faults/report.ts";
import {
  declareRedundant,
  type FaultModel,
  type FaultResult,
  faultResult,
  UNTESTED,
} from "../../core/faults/result.ts";
import { poseProblem } from "../../core/faults/setup.ts";
import { readFaultLibrary } from "../../core/formats/fault-library.ts";
import type { NamedFault, NetTests, SavedRun } from "../../core/formats/saved-tests.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";
import { LANES } from "../../core/netlist/simulate.ts";
import type { Circuit } from "./circuit.ts";
import { constraintsFingerprint } from "./fingerprint.ts";

export type TestsWithRun = Required<NetTests>;

export function libraryFor(model: FaultModel, source: Source | undefined): FaultLibrary {
  return model === "cell" && source ? readFaultLibrary(source) : [];
}

/** A saved run in the terms of the circuit that it was made for. */
export function restoreRun(
  circuit: Circuit,
  run: SavedRun,
): { result: FaultResult; problem: Problem; patterns: Patterns } {
  const library = libraryFor(run.model, sourceOf("saved library", run.library));
  const { list, problem } = poseProblem({ ...circuit, model: run.model, library });
  if (list.pin.length !== run.status.length) fail("the saved results do not have a status for each fault");
  const patterns = patternsOf(run.patterns, problem.logic.sourceCount);
  return { result: faultResult(list, run.status, patterns.count, run.constrained), problem, patterns };
}

function patternsOf(saved: SavedRun["patterns"], width: number): Patterns {
  if ("random" in saved) return randomPatterns(width, saved.random, saved.seed);
  const blocks: PatternBlock[] = [];
  for (let first = 0; first < saved.length; first += LANES) {
    const rows = saved.slice(first, first + LANES);
    if (rows.some((bits) => bits.length !== width)) fail("a saved pattern does not have a bit for each input");
    const wordOf = (source: number): number =>
      rows.reduce((word, bits, lane) => word | (Number(bits[source]) << lane), 0);
    blocks.push({ count: rows.length, sources: new Int32Array(width).map((_, source) => wordOf(source)) });
  }
  return { count: saved.length, blocks };
}

/** The input bits of each pattern in the given lanes of a block. */
export function rowsOf({ count, sources }: PatternBlock, lanes = -1): string[] {
  const wanted = [...Array(count).keys()].filter((lane) => (lanes >>> lane) & 1);
  return wanted.map((lane) => sources.map((word) => (word >>> lane) & 1).join(""));
}

/** Takes back the proofs that rest on constraints, unless the mandatory ones are still those of the run. */
export async function underConstraints(result: FaultResult, { constraints, run }: TestsWithRun): Promise<FaultResult> {
  if (run.constraints === (await constraintsFingerprint(constraints))) return result;
  const status = result.status.map((code, fault) => (result.constrained[fault] ? UNTESTED : code));
  return faultResult(result.faults, status, result.patterns);
}

const keyOf = ({ path, pin, fault }: NamedFault): string => [path, pin, fault].join("\n");

/** The result with its declarations, and for each of those the numbers of its faults: -1 where there is no such fault. */
export function withDeclarations(
  { netlist, naming }: Circuit,
  result: FaultResult,
  { declarations }: NetTests,
): { result: FaultResult; declared: number[][] } {
  const numbers = new Map(declarations.flatMap(({ faults }) => faults.map((fault) => [keyOf(fault), -1])));
  const report = faultReporter(result, netlist, naming);
  for (const fault of numbers.size > 0 ? everyFault(result) : []) {
    const key = keyOf(report(fault));
    if (numbers.has(key)) numbers.set(key, fault.index);
  }
  const declared = declarations.map(({ faults }) => faults.map((fault) => numbers.get(keyOf(fault)) ?? -1));
  return { result: declareRedundant(result, declared.flat()), declared };
}
