import { type Logic, toLogic } from "../netlist/logic.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { LANES } from "../netlist/simulate.ts";
import { type PatternBlock, type Patterns, randomPatterns } from "./patterns.ts";
import { type FaultResult, faultResult } from "./result.ts";
import { FaultSimulator } from "./simulator.ts";
import { stuckAtFaults } from "./stuck-at.ts";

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
}

export interface RandomRun {
  readonly random: number;
  readonly seed?: number;
}

/** Which stuck-at faults some patterns detect, with the flip-flops scanned. The others are `untested`. */
export function simulateFaults(
  netlist: Netlist,
  stimulus: Patterns | RandomRun,
  { onProgress, onMismatch }: FaultSimulationOptions = {},
): FaultResult {
  const logic = toLogic(netlist);
  const patterns =
    "random" in stimulus ? randomPatterns(logic.sourceCount, stimulus.random, stimulus.seed ?? 1) : stimulus;
  const faults = stuckAtFaults(netlist, logic);
  const simulator = new FaultSimulator(logic, faults);
  let applied = 0;
  for (const block of patterns.blocks) {
    if (simulator.isExhausted && !block.expected) break;
    simulator.apply(block.sources, (-1 >>> (LANES - block.count)) | 0);
    const wrong = mismatches(logic, simulator.good, block);
    for (let lane = 0; lane < block.count; lane++) if ((wrong >>> lane) & 1) onMismatch?.(applied + lane);
    applied += block.count;
    onProgress?.({
      patterns: applied,
      totalPatterns: patterns.count,
      detected: simulator.detected,
      faults: faults.line.length,
    });
  }
  return faultResult(faults.list, simulator.status, patterns.count);
}

function mismatches({ firstSink, nodeCount }: Logic, good: Int32Array, { expected }: PatternBlock): number {
  let wrong = 0;
  for (let sink = 0; expected && firstSink + sink < nodeCount; sink++) {
    wrong |= (good[firstSink + sink] & expected.zeros[sink]) | (~good[firstSink + sink] & expected.ones[sink]);
  }
  return wrong;
}
