import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { designFromText, loadDesign, requireSound } from "../../../core/language/load.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { type CheckOptions, type CheckResult, runChecks } from "../../../core/prove/check.ts";
import { TOGGLE } from "../../support/circuits.ts";
import { EXAMPLES, errorOf, loadExample } from "../../support/designs.ts";

const PAIR = "ports P[n] { north in a: n, b: n   south out c: n, d: n }  net P[n] = |[2 * n]\n";

/** Without a proof, unless there are options. */
function checksOf(text: string, options: CheckOptions = { seconds: 0 }): CheckResult[] {
  return [...runChecks(requireSound(designFromText(text)), options)];
}

test.each([
  ["ripple", 60, [...Array(9).fill("exhaustive"), "proved", "proved", "proved"]],
  ["sorter", 60, [...Array(17).fill("exhaustive"), "proved", "proved"]],
  ["tree-multiplier", 0.05, [...Array(3).fill("exhaustive"), "sampled", "sampled"]],
])("the checks of %s pass", async (name, seconds, methods) => {
  const results = [...runChecks(await loadExample(name), { seconds })];
  expect(results.map(({ ok, method }) => ok && method)).toEqual(methods);
});

test("a claim that fails on one input in 2^48 passes the samples, and is refuted by the proof", () => {
  const text = `${PAIR}check P[24] { c + d != 20000001 || c - d != 4691357 }`;
  expect(checksOf(text)).toMatchObject([{ ok: true, method: "sampled" }]);
  const [{ method, counterexample }] = checksOf(text, { seconds: 60 });
  expect(method).toBe("proved");
  expect(Object.fromEntries(counterexample?.inputs ?? [])).toEqual({ a: 12345679n, b: 7654322n });
});

test("a rare failure is found even in a claim about a multiplier, which is too hard to prove", async () => {
  const text = 'import "tree-multiplier.ltn"  check Mult[32] { p == x * y + (x == 123456789 && y == 987654321) }';
  const design = await loadDesign(sourceOf("rare.ltn", text), async (file) =>
    sourceOf(file, await readFile(EXAMPLES + file, "utf8")),
  );
  const [{ counterexample }] = runChecks(design, { seconds: 60 });
  expect(Object.fromEntries(counterexample?.inputs ?? [])).toEqual({ x: 123456789n, y: 987654321n });
});

test("a proof finds the rare input on which a claim is an error, unless a guard keeps it away", () => {
  const check = (claim: string): CheckResult[] => checksOf(`${PAIR}check P[24] { ${claim} }`, { seconds: 60 });
  expect(errorOf(() => check("1 / (c - 7654321) < 2"))).toMatch(/division by zero.*P\[24\] with a=7654321/s);
  expect(check("c == 7654321 || 1 / (c - 7654321) < 2")).toMatchObject([{ ok: true, method: "proved" }]);
});

test("a claim that cannot become a circuit is sampled", () => {
  const results = checksOf(`${PAIR}check P[13] { 1 << c > d - b }`, { seconds: 60 });
  expect(results).toMatchObject([{ ok: true, method: "sampled" }]);
});

test("one statement runs alone, whatever is wrong with the others", () => {
  const design = designFromText("check Missing { 1 }  check not { y != a }  check and { y }");
  const [, only] = design.main.document.statements.filter((statement) => statement.kind === "check");
  expect([...runChecks(design, { only })]).toMatchObject([{ net: "not", ok: true }]);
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
  const found = (seed: number): unknown =>
    checksOf(`${PAIR}check P[64] { ones(c) != 29 }`, { seed, seconds: 0 })[0].counterexample;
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
