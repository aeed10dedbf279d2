import { allInputs } from "../stimuli.ts";
import { type Aig, type Edge, wordOf } from "./aig.ts";
import type { Attempt } from "./attempt.ts";

const MOST_EXHAUSTED_INPUTS = 32;
const NODES_A_STEP = 16;

/** The work of simulating a graph once. */
export function simulationWork(aig: Aig): number {
  return aig.size / NODES_A_STEP;
}

/** Simulates 32 patterns, a word for each input, into `words`. Gives one that meets a goal, if there is one. */
export function tryPatterns(
  aig: Aig,
  goals: readonly Edge[],
  patterns: Int32Array,
  words: Int32Array,
): Uint8Array | undefined {
  words.set(patterns, 1);
  aig.simulate(words);
  for (const goal of goals) {
    const lanes = wordOf(words, goal);
    if (lanes !== 0) return Uint8Array.from(patterns, (word) => (word >>> (31 - Math.clz32(lanes & -lanes))) & 1);
  }
  return undefined;
}

/** Tries every input. For two unlike multipliers nothing else here is as fast. */
export function* byExhaustion(aig: Aig, goals: readonly Edge[]): Attempt {
  if (aig.inputCount > MOST_EXHAUSTED_INPUTS) return "unknown";
  const words = new Int32Array(aig.size);
  for (const { sources } of allInputs(aig.inputCount)) {
    const found = tryPatterns(aig, goals, sources, words);
    if (found) return found;
    yield simulationWork(aig);
  }
  return "none";
}
