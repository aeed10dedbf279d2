import { describe, expect, test } from "vitest";
import { Random } from "../../core/random.ts";
import { run } from "../support/circuits.ts";
import { generatorsOf, randomBits, upTo } from "./generators.ts";

const generate = await generatorsOf("memories");

describe.each(["MatrixRom", "HTreeRom"])("%s", (family) => {
  function readOut(k: number, contents: bigint): bigint {
    const bits = run(generate(`${family}[${k}, ${contents}]`), ...upTo(2 ** k).map((address) => ({ address })));
    return bits.reduceRight((word, { q }) => 2n * word + q, 0n);
  }

  test.each([1, 2, 3, 4, 7, 10])("with %i address bits gives back its contents", (k) => {
    for (const contents of [0n, 1n, randomBits(new Random(k), 2 ** k)]) expect(readOut(k, contents)).toBe(contents);
  });

  test("keeps the low bits of contents that are too long or negative", () => {
    expect([readOut(3, 0x1a5n), readOut(3, -2n)]).toEqual([0xa5n, 0xfen]);
  });
});
