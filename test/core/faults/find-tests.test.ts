import { describe, expect, test } from "vitest";
import { findTests, type TestOptions } from "../../../core/faults/find-tests.ts";
import { testVectors } from "../../../core/faults/patterns.ts";
import { everyFault } from "../../../core/faults/report.ts";
import { countFaults, declareRedundant, type Fault, faultMark, openFaults } from "../../../core/faults/result.ts";
import type { TestSetup } from "../../../core/faults/setup.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { readConstraints } from "../../../core/formats/constraint-file.ts";
import { readPatterns, writePatterns } from "../../../core/formats/pattern-file.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { Random } from "../../../core/random.ts";
import { RETURNING, randomBench, TOGGLE } from "../../support/circuits.ts";
import {
  benchSetup,
  type DrawnConstraint,
  designSetup,
  everyTrial,
  randomConstraints,
  randomLibrary,
  sourceCountOf,
  Trial,
} from "../../support/fault-oracle.ts";
import { randomCellCircuit } from "../../support/random-cells.ts";
import { randomDesign } from "../../support/random-nets.ts";

const ADDER = "cell FA { north in x, y, cin   south out cout = x & y | cin & (x ^ y), out s = x ^ y ^ cin }";
const SEEDS = Number(process.env.NETLOOM_FAULT_SEEDS ?? 20);

function isSmall({ netlist }: TestSetup): boolean {
  return sourceCountOf(netlist) <= 7 && netlist.cells.every(({ pins }) => pins.length <= 7);
}

const CIRCUITS = Object.entries({
  toggle: designSetup(TOGGLE, "Toggle"),
  returning: designSetup(RETURNING, "Loop"),
  "one signal on two pins": designSetup(ADDER, "fork, | ; FA ; xor"),
  constants: designSetup(ADDER, "|, |, zero ; FA, one ; FA"),
  ...Object.fromEntries(
    Array.from({ length: SEEDS }, (_, seed) => [
      [`bench ${seed}`, benchSetup(randomBench(seed))] as const,
      [`cells ${seed}`, randomCellCircuit(seed)] as const,
      [`design ${seed}`, designSetup(randomDesign(seed, 3), "Top")] as const,
    ]).flat(),
  ),
}).filter(([, setup]) => isSmall(setup));

/** A backtrack limit that no search of 7 inputs can reach. */
const SEARCHES: Record<string, TestOptions> = {
  both: {},
  "PODEM alone": { sat: false, backtracks: 1_000_000 },
  "SAT alone": { podem: false },
};

async function expectBruteForce(setup: TestSetup, constraints: DrawnConstraint[], label: string): Promise<void> {
  const { netlist, naming } = setup;
  const all = everyTrial(netlist);
  const allowed = all.filter((trial) => constraints.every((constraint) => trial.obeys(constraint)));
  const constrained = { ...setup, constraints };
  if (allowed.length === 0 && all[0].response !== "") {
    await expect(findTests(constrained), label).rejects.toThrow("no pattern satisfies");
    return;
  }
  const detectedIn = (trials: readonly Trial[], fault: Fault): boolean => trials.some((trial) => trial.detects(fault));
  const faults = [...everyFault(simulateFaults(setup, { random: 0 }))];
  const expected = faults.map((fault) => (detectedIn(allowed, fault) ? "d" : detectedIn(all, fault) ? "c" : "r"));

  for (const [search, options] of Object.entries(SEARCHES)) {
    const where = `${label}, ${search}`;
    const { result, patterns, detectedBy } = await findTests(constrained, options);
    expect(
      Array.from(everyFault(result), (fault) => faultMark(fault)[0]),
      where,
    ).toEqual(expected);

    const vectors = [...testVectors(patterns, netlist)];
    const trials = vectors.map(({ stimulus }) => new Trial(netlist, Array.from(stimulus, Number)));
    expect(
      vectors.map(({ response }) => response),
      where,
    ).toEqual(trials.map(({ response }) => response));
    expect(
      trials.filter((trial) => !constraints.every((one) => trial.obeys(one))),
      where,
    ).toEqual([]);
    const firstToDetect = faults.map((fault) => trials.findIndex((trial) => trial.detects(fault)));
    expect([...detectedBy], where).toEqual(firstToDetect);
    expect(
      firstToDetect.map((pattern) => pattern >= 0),
      where,
    ).toEqual(expected.map((mark) => mark === "d"));

    const file = sourceOf("tests.pat", [...writePatterns(patterns, netlist, naming)].join(""));
    const graded = simulateFaults(constrained, readPatterns(file, netlist, naming));
    expect(countFaults(graded).detected, where).toBe(countFaults(result).detected);
  }
}

describe.each(["stuck-at", "cell", "library"] as const)("with %s faults", (faults) => {
  const cases = CIRCUITS.map(([name, circuit], index) => {
    const random = new Random(index);
    const library = faults === "library" ? randomLibrary(circuit.netlist, random) : [];
    const setup: TestSetup = { ...circuit, model: faults === "stuck-at" ? faults : "cell", library };
    return { name, setup, constraints: randomConstraints(setup.netlist, setup.naming, random) };
  });

  test("verdicts are those of brute force", async () => {
    for (const { name, setup } of cases) await expectBruteForce(setup, [], name);
  });

  test("and so they are under constraints", async () => {
    for (const { name, setup, constraints } of cases) await expectBruteForce(setup, constraints, name);
  });

  test("simulation counts just the patterns that obey the constraints", () => {
    for (const { name, setup, constraints } of cases) {
      const trials = everyTrial(setup.netlist).filter((_, index) => index % 3 === 0);
      const blocks = trials.map(({ sources }) => ({ count: 1, sources: Int32Array.from(sources) }));
      const allowed = trials.filter((trial) => constraints.every((constraint) => trial.obeys(constraint)));
      const result = simulateFaults({ ...setup, constraints }, { count: blocks.length, blocks });
      const graded = [...everyFault(result)];
      expect(result.patterns, name).toBe(allowed.length);
      expect(
        graded.map(({ status }) => status === "detected"),
        name,
      ).toEqual(graded.map((fault) => allowed.some((trial) => trial.detects(fault))));
    }
  });
});

describe("steering", () => {
  const wide = benchSetup(
    `${[..."abcdefghijklmnopqrst"].map((name) => `INPUT(${name})\n`).join("")}OUTPUT(y)\ny = XOR(${[..."abcdefghijklmnopqrst"]})`,
  );
  const within = (text: string): TestSetup => ({ ...wide, constraints: readConstraints(sourceOf("limits", text)) });

  test("random patterns fit constraints that chance would not meet", () => {
    const setup = within(
      "mandatory a b c d e f g h i j k l m n o p y\nrestrict 1111111111111111 1\nrestrict 0000000000000000 1",
    );
    const result = simulateFaults(setup, { random: 100 });
    expect(result.patterns).toBe(100);
    expect([...openFaults(result)].map(faultMark)).toEqual(["u1"]);
  });

  test("the constraint that leaves no pattern is named", async () => {
    const setup = within("mandatory a\nfixed 1\nmandatory b a\nexclude *1\nmandatory c\nfixed 0");
    await expect(findTests(setup)).rejects.toThrow("constraint on b a together with those before it");
  });

  test("a rerun of some faults keeps the earlier verdicts, and a declaration overrides none", async () => {
    const setup = designSetup("", "zero, zero ; xor");
    const { result, patterns } = await findTests(setup);
    const again = await findTests(setup, { earlier: result, keep: patterns.blocks, only: [] });
    expect(again.result.status).toEqual(result.status);
    expect(countFaults(declareRedundant(result, result.status.keys()))).toMatchObject({ declared: 0, redundant: 3 });
    const graded = declareRedundant(simulateFaults(setup, patterns), result.status.keys());
    expect(countFaults(graded)).toMatchObject({ declared: 3, redundant: 0, detected: 3 });
  });
});
