import type { Diagnostic } from "../language/diagnostic.ts";
import { evaluate, type Logic } from "../netlist/logic.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { firstLanes } from "./atpg/lanes.ts";
import type { PatternBlock, Patterns } from "./patterns.ts";
import { obeyingLanes, randomPatternsWithin } from "./random-within.ts";
import { type FaultResult, faultResult } from "./result.ts";
import { poseProblem, type TestSetup } from "./setup.ts";
import { FaultSimulator } from "./simulator.ts";

export interface FaultProgress {
  readonly patterns: number;
  readonly totalPatterns: number;
  readonly detected: number;
  readonly faults: number;
}

export interface FaultSimulationOptions {
  /** Called after every 32 patterns. It may throw to cancel the run. */
  readonly onProgress?: (progress: FaultProgress) => void;
  /** Called with the index of each pattern whose expected outputs are not those of the fault-free circuit. */
  readonly onMismatch?: (pattern: number) => void;
  /** Called with the index of each pattern that breaks a mandatory constraint, and so is not applied. */
  readonly onForbidden?: (pattern: number) => void;
  readonly warnings?: Diagnostic[];
}

export interface RandomRun {
  readonly random: number;
  readonly seed?: number;
}

/** Which faults some patterns detect, with the flip-flops scanned. The others are `untested`. */
export function simulateFaults(
  setup: TestSetup | Netlist,
  stimulus: Patterns | RandomRun,
  { onProgress, onMismatch, onForbidden, warnings }: FaultSimulationOptions = {},
): FaultResult {
  const { list, problem } = poseProblem(setup, warnings);
  const { logic, constraints } = problem;
  const patterns = "random" in stimulus ? randomPatternsWithin(problem, stimulus.random, stimulus.seed ?? 1) : stimulus;
  const simulator = new FaultSimulator(logic, problem.targets);
  const good = new Int32Array(logic.nodeCount);
  let [seen, skipped] = [0, 0];
  for (const block of patterns.blocks) {
    const isChecked = block.expected !== undefined || constraints.length > 0;
    if (simulator.isExhausted && !isChecked) break;
    if (isChecked) {
      good.set(block.sources);
      evaluate(logic, good);
    }
    const [allowed, wrong] = [obeyingLanes(constraints, good), mismatches(logic, good, block)];
    simulator.apply(block.sources, firstLanes(block.count) & allowed);
    for (let lane = 0; lane < block.count; lane++, seen++) {
      if ((wrong >>> lane) & 1) onMismatch?.(seen);
      if ((allowed >>> lane) & 1) continue;
      skipped++;
      onForbidden?.(seen);
    }
    onProgress?.({
      patterns: seen,
      totalPatterns: patterns.count,
      detected: simulator.detected,
      faults: list.pin.length,
    });
  }
  return faultResult(list, simulator.status, patterns.count - skipped);
}

function mismatches({ firstSink, nodeCount }: Logic, good: Int32Array, { expected }: PatternBlock): number {
  let wrong = 0;
  for (let sink = 0; expected && firstSink + sink < nodeCount; sink++) {
    wrong |= (good[firstSink + sink] & expected.zeros[sink]) | (~good[firstSink + sink] & expected.ones[sink]);
  }
  return wrong;
}
