import type { PatternBlock } from "../faults/patterns.ts";
import { type Field, LANES, writeLane } from "../netlist/simulate.ts";
import { Random } from "../random.ts";

/** Bit k of word i is bit i of the number k. */
const COUNTING_WORDS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

const MOST_COMBINATIONS = 1024;
const MOST_WALKING_BITS = 256;

/** Every value of some bits, counting up. */
export function* allInputs(bits: number): Generator<PatternBlock> {
  for (let first = 0; first < 2 ** bits; first += LANES) {
    const sources = new Int32Array(bits).map((_, bit) => COUNTING_WORDS[bit] ?? -((first >> bit) & 1));
    yield { count: Math.min(LANES, 2 ** bits), sources };
  }
}

/** Corner cases, and `randomBlocks` blocks of seeded samples. `fields` cover all of the bits. */
export function* sampleInputs(fields: readonly Field[], randomBlocks: number, seed: number): Generator<PatternBlock> {
  const bits = fields.reduce((sum, field) => sum + field.width, 0);
  const random = new Random(seed);
  let block = { count: 0, sources: new Int32Array(bits) };
  for (const values of cornerCases(fields, random)) {
    for (const [index, { first, width }] of fields.entries())
      writeLane(block.sources, first, width, block.count, values[index]);
    if (++block.count < LANES) continue;
    yield block;
    block = { count: 0, sources: new Int32Array(bits) };
  }
  if (block.count > 0) yield block;
  for (let index = 0; index < randomBlocks; index++) {
    yield { count: LANES, sources: randomWords(fields, bits, random, index % 2 === 1) };
  }
}

/** Combinations of each field's extreme values, then a single 1 and a single 0 walking over the bits. */
function* cornerCases(fields: readonly Field[], random: Random): Generator<bigint[]> {
  const masks = fields.map(({ width }) => (1n << BigInt(width)) - 1n);
  const extremes = masks.map((mask) =>
    [0n, mask, 1n, mask - 1n, mask >> 1n, mask ^ (mask >> 1n), mask / 3n, mask - mask / 3n].map(
      (value) => value & mask,
    ),
  );
  const kinds = extremes[0].length;
  for (let kind = 0; kind < kinds; kind++) yield extremes.map((values) => values[kind]);
  const allFit = kinds ** fields.length <= MOST_COMBINATIONS;
  for (let index = 0; index < Math.min(kinds ** fields.length, MOST_COMBINATIONS); index++) {
    yield extremes.map(
      (values, field) => values[allFit ? Math.floor(index / kinds ** field) % kinds : random.below(kinds)],
    );
  }

  const bits = fields.reduce((sum, field) => sum + field.width, 0);
  const steps = Math.min(bits, MOST_WALKING_BITS);
  for (let step = 0; step < steps; step++) {
    const bit = Math.round((step * (bits - 1)) / (steps - 1));
    const single = fields.map(({ first }, field) => (1n << BigInt(bit - first)) & masks[field]);
    yield single;
    yield single.map((value, field) => value ^ masks[field]);
  }
}

/**
 * Even samples hardly ever make a long carry chain or two equal operands. So a skewed field is sparse, dense, or
 * nearly equal to the one before it or to its complement.
 */
function randomWords(fields: readonly Field[], bits: number, random: Random, skewed: boolean): Int32Array {
  const words = new Int32Array(bits);
  fields.forEach(({ first, width }, index) => {
    const thinning = skewed ? random.below(7) : 0;
    const inverted = random.word();
    const model = skewed && random.below(2) ? fields[index - 1] : undefined;
    for (let bit = 0; bit < width; bit++) {
      let word = random.word();
      for (let round = 0; round < thinning; round++) word &= random.word();
      words[first + bit] = word ^ inverted ^ (model && bit < model.width ? words[model.first + bit] : 0);
    }
  });
  return words;
}
