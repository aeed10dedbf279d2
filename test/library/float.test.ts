import { describe, expect, test } from "vitest";
import { Random } from "../../core/random.ts";
import { run } from "../support/circuits.ts";
import { generatorsOf, randomBits, upTo } from "./generators.ts";

const generate = await generatorsOf("float");
const SINGLE = generate("FloatMult[24, 8]");
const LEAST = 2 ** -126;
const MOST = (2 - 2 ** -23) * 2 ** 127;

type Pair = readonly [number, number];

const bitsOf = (value: number): number => new Uint32Array(Float32Array.of(value).buffer)[0];
const numberOf = (bits: number | bigint): number => new Float32Array(Uint32Array.of(Number(bits)).buffer)[0];
const flushed = (value: number): number => (Math.abs(value) < LEAST ? 0 * value : value);

function products(pairs: readonly Pair[]): number[] {
  return run(SINGLE, ...pairs.map(([x, y]) => ({ x: bitsOf(x), y: bitsOf(y) }))).map(({ p }) => numberOf(p));
}

/** A double holds the product of two singles exactly, so `Math.fround` rounds it once. */
function expectFround(pairs: readonly Pair[]): void {
  const results = products(pairs);
  const wrong = pairs.filter(([x, y], at) => !Object.is(results[at], flushed(Math.fround(flushed(x) * flushed(y)))));
  expect(wrong.slice(0, 5)).toEqual([]);
}

/** Each pair of significands in the middle of the range, and across both of its edges. */
function scaled(pairs: readonly Pair[]): Pair[] {
  const exponents = [0, -129, -128, -127, -126, -125, 125, 126, 127, 128];
  return pairs.flatMap(([x, y]) => exponents.map((sum): Pair => [x * 2 ** (sum >> 1), -y * 2 ** (sum - (sum >> 1))]));
}

describe("FloatMult[24, 8] agrees with Math.fround", () => {
  const random = new Random(1990);
  const significand = (bits: number): number => 1 + random.below(2 ** bits) / 2 ** bits;

  test("on random bit patterns", () => {
    expectFround(upTo(10_000).map(() => [numberOf(random.word()), numberOf(random.word())]));
  });

  test("on ties, of which some go up and some down", () => {
    const isTie = (exact: number): boolean => ((exact < 2 ? exact : exact / 2) * 2 ** 23) % 1 === 0.5;
    const ties = upTo(2000)
      .map((): Pair => [significand(12), significand(12)])
      .filter(([x, y]) => isTie(x * y));
    const kinds = new Set(ties.map(([x, y]) => `${x * y < 2} ${Math.fround(x * y) > x * y}`));
    expect(kinds.size).toBe(4);
    expectFround(scaled(ties));
  });

  test("where one bit, at any place, breaks a tie", () => {
    const nearTies = upTo(22).flatMap((place): Pair[] => [
      [1 + 2 ** -23, 1.5 + 2 ** (place - 23)],
      [1 + 3 * 2 ** -23, 1.5 + 2 ** (place - 23)],
    ]);
    expectFround(scaled(nearTies));
  });

  test("where rounding carries into the exponent", () => {
    const nearTwo = upTo(200)
      .map(() => significand(23))
      .flatMap((x) => [-1, 0, 1].map((steps): Pair => [x, numberOf(bitsOf(2 / x) + steps)]));
    expect(nearTwo.filter(([x, y]) => x * y < 2 && Math.fround(x * y) === 2).length).toBeGreaterThan(20);
    expectFround(scaled(nearTwo));
  });

  test("on all pairs of extreme numbers, with subnormals as zeros", () => {
    const sizes = [0, 2 ** -149, LEAST - 2 ** -149, LEAST, 0.5, 1 - 2 ** -24, 1, 1 + 2 ** -23, 2, MOST, Infinity, NaN];
    const values = sizes.flatMap((size) => [size, -size]);
    expectFround(values.flatMap((x) => values.map((y): Pair => [x, y])));
  });
});

test.each([
  [LEAST, 1 - 2 ** -24, LEAST],
  [LEAST, 1 - 2 ** -23, 0],
  [-LEAST, 0.5, -0],
  [MOST, -(1 + 2 ** -23), -Infinity],
  [2 ** -149, 2 ** 100, 0],
  [2 ** -149, Infinity, NaN],
])("%d times %d is %d", (x, y, product) => {
  expect(products([[x, y]])).toEqual([product]);
});

test("a NaN comes out quiet and without its payload, with the sign of the product", () => {
  expect(run(SINGLE, { x: 0x7f800123, y: bitsOf(-1) })).toEqual([{ p: 0xffc00000n }]);
});

test("FloatMult[53, 11] multiplies doubles", () => {
  const random = new Random(53);
  const operand = (): bigint => (BigInt(600 + random.below(800)) << 52n) | randomBits(random, 52);
  const double = (bits: bigint): number => new Float64Array(BigUint64Array.of(bits).buffer)[0];
  const pairs = upTo(256).map(() => ({ x: operand(), y: operand() }));
  const results = run(generate("FloatMult[53, 11]"), ...pairs).map(({ p }) => double(p));
  expect(results).toEqual(pairs.map(({ x, y }) => double(x) * double(y)));
});
