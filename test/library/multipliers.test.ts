import { expect, test } from "vitest";
import { logicDepth } from "../../core/analysis/depth.ts";
import { Random } from "../../core/random.ts";
import { run } from "../support/circuits.ts";
import { generatorsOf, randomBits, upTo } from "./generators.ts";

const generate = await generatorsOf("multipliers");

test.each(["ArrayMult", "TreeMult"])("%s multiplies at sizes past those of its check", (family) => {
  const random = new Random(1);
  for (const n of [9, 10, 11, 13, 16, 24, 31, 53]) {
    const operands = [0n, 1n, 2n ** BigInt(n) - 1n, ...upTo(9).map(() => randomBits(random, n))];
    const pairs = operands.flatMap((x) => operands.map((y) => ({ x, y })));
    expect(run(generate(`${family}[${n}]`), ...pairs)).toEqual(pairs.map(({ x, y }) => ({ p: x * y })));
  }
});

test("twice the bits cost the tree one reducer and one row of carry cells, and double the array's depth", () => {
  const depth = (net: string): number => logicDepth(generate(net)).depth;
  expect(depth("TreeMult[32]") - depth("TreeMult[16]")).toBeLessThanOrEqual(3);
  expect(depth("ArrayMult[32]")).toBeGreaterThanOrEqual(2 * depth("ArrayMult[16]"));
});
