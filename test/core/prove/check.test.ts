import { expect, test } from "vitest";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import { type CheckResult, runChecks } from "../../../core/prove/check.ts";
import { TOGGLE } from "../../support/circuits.ts";
import { errorOf, loadExample } from "../../support/designs.ts";

const PAIR = "ports P[n] { north in a: n, b: n   south out c: n, d: n }  net P[n] = |[2 * n]\n";

function checksOf(text: string, seed?: number): CheckResult[] {
  return [...runChecks(requireSound(designFromText(text)), { seed, seconds: 0 })];
}

test.each([
  ["ripple", 12],
  ["sorter", 19],
  ["tree-multiplier", 5],
])("the checks of %s pass", async (name, count) => {
  expect([...runChecks(await loadExample(name))].map(({ ok }) => ok)).toEqual(Array(count).fill(true));
});

test("every input is tried up to 20 bits, and the one that fails is found", () => {
  const [result] = checksOf(`${PAIR}check P[10] { c != 1001 || d != 617 }`);
  expect(result).toMatchObject({ net: "P[10]", ok: false, method: "exhaustive" });
  expect(Object.fromEntries(result.counterexample?.inputs ?? [])).toEqual({ a: 1001n, b: 617n });
  expect(checksOf("check |[n] for n in 1, 6, 21 { north == south }").map(({ method, ok }) => [method, ok])).toEqual([
    ["exhaustive", true],
    ["exhaustive", true],
    ["sampled", true],
  ]);
});

test.each([
  "c != 2**64 - 1 || d != 1",
  "c != 2**37 || d != 0",
  "c != d || ones(c) < 20 || ones(c) > 30",
  "c + d != 2**64 - 1 || ones(c) < 20 || ones(c) > 30",
  "ones(c) != 5",
])("samples refute %s, which even ones would not", (claim) => {
  expect(checksOf(`${PAIR}check P[64] { ${claim} }`)).toMatchObject([{ ok: false, method: "sampled" }]);
});

test("samples follow the seed", () => {
  const found = (seed: number): unknown => checksOf(`${PAIR}check P[64] { ones(c) != 29 }`, seed)[0].counterexample;
  expect(found(1)).toEqual(found(1));
  expect(found(1)).not.toEqual(found(2));
});

test("a flip-flop's output is a free input", () => {
  const [{ counterexample }] = checksOf(`${TOGGLE} check Toggle { q == 0 }`);
  expect(Object.fromEntries(counterexample?.inputs ?? [])).toEqual({ t: 0n, "Toggle/dff.q": 1n });
});

test("a claim on a lone cell may name its pins or its sides", () => {
  const results = checksOf("check and { y == a * b }  check and { south == (north == 3) }  check one { y }");
  expect(results.map(({ ok }) => ok)).toEqual([true, true, true]);
});

test("an error in a claim names its place, and the inputs that caused it", () => {
  expect(errorOf(() => checksOf(`${PAIR}check P[2] { e == 0 }`))).toContain("2:14: unknown name e");
  expect(errorOf(() => checksOf(`${PAIR}check P[2] { 6 / (c - 2) }`))).toContain("while checking P[2] with a=2 b=0");
});
