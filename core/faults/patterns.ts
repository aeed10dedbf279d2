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
