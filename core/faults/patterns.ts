import { evaluate, toLogic } from "../netlist/logic.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { LANES } from "../netlist/simulate.ts";
import { Random } from "../random.ts";

/** Up to 32 patterns, one to a bit of each word, from bit 0 up. */
export interface PatternBlock {
  readonly count: number;
  /** A word for each input bit, then for each flip-flop. */
  readonly sources: Int32Array;
  /** For each output bit, then each flip-flop: the patterns that expect a 0 there, and those that expect a 1. */
  readonly expected?: { readonly zeros: Int32Array; readonly ones: Int32Array };
}

export interface Patterns {
  readonly count: number;
  readonly blocks: Iterable<PatternBlock>;
}

/** A pattern and what the fault-free circuit makes of it, as bits in the order of `PatternBlock`. */
export interface TestVector {
  readonly stimulus: string;
  readonly response: string;
}

export function* testVectors({ blocks }: Patterns, netlist: Netlist): Generator<TestVector> {
  const logic = toLogic(netlist);
  const values = new Int32Array(logic.nodeCount);
  const sinks = values.subarray(logic.firstSink);
  for (const { count, sources } of blocks) {
    values.set(sources);
    evaluate(logic, values);
    for (let lane = 0; lane < count; lane++) {
      const bits = (words: Int32Array): string => words.map((word) => (word >>> lane) & 1).join("");
      yield { stimulus: bits(sources), response: bits(sinks) };
    }
  }
}

/** A longer run of one seed starts with the patterns of a shorter one. */
export function randomPatterns(sourceCount: number, count: number, seed: number): Patterns {
  function* blocks(): Generator<PatternBlock> {
    const random = new Random(seed);
    for (let left = count; left > 0; left -= LANES) {
      yield { count: Math.min(left, LANES), sources: new Int32Array(sourceCount).map(() => random.word()) };
    }
  }
  return { count, blocks: { [Symbol.iterator]: blocks } };
}
