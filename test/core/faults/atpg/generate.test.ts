import { afterEach, expect, test, vi } from "vitest";
import { generateTests } from "../../../../core/faults/atpg/generate.ts";
import { createHandler } from "../../../../core/faults/atpg/handler.ts";
import type { GenerationProgress } from "../../../../core/faults/atpg/options.ts";
import type { Pool } from "../../../../core/faults/atpg/pool.ts";
import { ABORTED, DETECTED, REDUNDANT, UNTESTED } from "../../../../core/faults/result.ts";
import { poseProblem } from "../../../../core/faults/setup.ts";
import { benchOf } from "../../../support/circuits.ts";

const range = (length: number): number[] => Array.from({ length }, (_, at) => at);

/** Compares two words, and two chains of the parity of one, whose comparison is always 0. */
function comparator(bits: number): string {
  const chain = (name: string, order: number[]): string[] =>
    order.map((bit, at) => (at === 0 ? `${name}0 = BUFF(a${bit})` : `${name}${at} = XOR(${name}${at - 1}, a${bit})`));
  return [
    ...range(bits).flatMap((bit) => [`INPUT(a${bit})`, `INPUT(b${bit})`, `e${bit} = XNOR(a${bit}, b${bit})`]),
    ...chain("p", range(bits)),
    ...chain("q", range(bits).reverse()),
    `same = AND(${range(bits).map((bit) => `e${bit}`)})`,
    `never = XOR(p${bits - 1}, q${bits - 1})`,
    "OUTPUT(same)\nOUTPUT(never)",
  ].join("\n");
}

const { problem } = poseProblem(benchOf(comparator(40)));
const count = (status: Uint8Array, code: number): number => status.filter((each) => each === code).length;

afterEach(() => vi.restoreAllMocks());

test("a comparison of 40 bits gets the 41 patterns that it needs, and at most a tenth more", async () => {
  const { status, patterns } = await generateTests(problem);
  expect(count(status, DETECTED) + count(status, REDUNDANT)).toBe(status.length);
  expect(patterns.count).toBeGreaterThanOrEqual(41);
  expect(patterns.count).toBeLessThanOrEqual(45);
});

test("without SAT, a fault past the backtrack limit is aborted", async () => {
  const { status } = await generateTests(problem, { sat: false, backtracks: 5 });
  expect(count(status, ABORTED)).toBeGreaterThan(0);
  expect(count(status, UNTESTED)).toBe(0);
});

test("the result is the same on a pool and on a slow machine", async () => {
  const { problem } = poseProblem(benchOf(comparator(70)));
  const alone = await generateTests(problem, { seed: 7 });
  let clock = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (clock += 30));
  const handlers = range(3).map(() => createHandler());
  const call = vi.fn<Pool["call"]>(async (at, message) => structuredClone(handlers[at](structuredClone(message))));
  expect(await generateTests(problem, { seed: 7, pool: { size: 3, call } })).toEqual(alone);
  expect(call).toHaveBeenCalled();
});

test.each(["random", "search", "compaction"])("a cancel in the %s phase keeps what is known", async (phase) => {
  const controller = new AbortController();
  let last: GenerationProgress | undefined;
  const onProgress = (progress: GenerationProgress): void => {
    last = progress;
    if (progress.phase === phase) controller.abort();
  };
  const { status, detectedBy, cancelled } = await generateTests(problem, { onProgress, signal: controller.signal });
  expect(cancelled).toBe(true);
  expect(last).toMatchObject({ phase, detected: count(status, DETECTED), redundant: count(status, REDUNDANT) });
  expect(Array.from(detectedBy, (pattern) => pattern >= 0)).toEqual(Array.from(status, (each) => each === DETECTED));
});
