import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { countFaults } from "../../../core/faults/result.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { benchOf } from "../../support/circuits.ts";

const FOLDER = process.env.NETLOOM_BENCHMARKS ?? resolve(import.meta.dirname, "../../../../shared/benchmarks");
const TABLE = join(FOLDER, "expected.tsv");
const SUITES: Record<string, string> = { c: "iscas85", s: "iscas89", b: "itc99" };

test("the public benchmarks have their known numbers of faults, and no redundant one is detected", ({ skip }) => {
  skip(!existsSync(TABLE), `skipped: NETLOOM_BENCHMARKS names no folder of benchmarks (${FOLDER})`);
  const [, ...rows] = readFileSync(TABLE, "utf8").trim().split("\n");
  expect(rows.length).toBeGreaterThan(0);
  for (const [circuit, faults, redundant] of rows.map((row) => row.split("\t"))) {
    const netlist = benchOf(readFileSync(join(FOLDER, SUITES[circuit[0]], `${circuit}.bench`), "utf8"));
    const counts = countFaults(simulateFaults(netlist, { random: 4096 }));
    expect(counts.faults, circuit).toBe(Number(faults));
    expect(counts.untested, circuit).toBeGreaterThanOrEqual(Number(redundant));
    // Random patterns find all that can be found in these.
    if (["c432", "c499", "c1355", "c6288", "s35932"].includes(circuit))
      expect(counts.untested, circuit).toBe(Number(redundant));
  }
});
