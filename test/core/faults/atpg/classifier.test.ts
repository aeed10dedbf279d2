import { expect, test } from "vitest";
import { Classifier, type Effort, type Verdict } from "../../../../core/faults/atpg/classifier.ts";
import { toModel } from "../../../../core/faults/atpg/model.ts";
import { condition, type Problem, TargetBuilder } from "../../../../core/faults/atpg/problem.ts";
import { FaultSimulator } from "../../../../core/faults/simulator.ts";
import { AND, INVERTED, type Logic, toLogic, XOR } from "../../../../core/netlist/logic.ts";
import { Random } from "../../../../core/random.ts";
import { benchOf, randomBench } from "../../../support/circuits.ts";

interface Excitation {
  readonly conditions: number[];
  readonly lines: number[];
}

/** The value of every node under one pattern, with some lines forced. */
function valuesOf(logic: Logic, pattern: number, forced = new Map<number, number>()): number[] {
  const values: number[] = [];
  for (let node = 0; node < logic.nodeCount; node++) {
    const first = logic.faninStart[node];
    const operands = [...logic.fanin.subarray(first, logic.faninStart[node + 1])];
    const ones = operands.filter((operand, at) => forced.get(logic.nodeCount + first + at) ?? values[operand]).length;
    const code = logic.operation[node];
    const result = Number(code >= XOR ? ones % 2 : code >= AND ? ones === operands.length : ones > 0);
    values.push(forced.get(node) ?? (node < logic.sourceCount ? (pattern >> node) & 1 : result ^ (code & INVERTED)));
  }
  return values;
}

function detects(logic: Logic, pattern: number, { conditions, lines }: Excitation): boolean {
  const good = valuesOf(logic, pattern);
  if (conditions.some((each) => good[each >> 1] !== (each & 1))) return false;
  const before = (line: number): number => good[line < logic.nodeCount ? line : logic.fanin[line - logic.nodeCount]];
  const faulty = valuesOf(logic, pattern, new Map(lines.map((line) => [line, 1 - before(line)])));
  return good.some((value, node) => node >= logic.firstSink && value !== faulty[node]);
}

/** Faults with conditions and lines anywhere, which is more than any model asks for. */
function randomCase(seed: number): { problem: Problem; detectors: number[][]; patterns: number[] } {
  const random = new Random(seed);
  const logic = toLogic(benchOf(randomBench(seed)));
  const some = <T>(least: number, make: () => T): T[] => Array.from({ length: least + random.below(3) }, make);
  const faults = Array.from({ length: 25 }, () =>
    some(0, () => ({
      conditions: some(0, () => condition(random.below(logic.nodeCount), random.below(2))),
      lines: [...new Set(some(1, () => random.below(logic.nodeCount + logic.fanin.length)))],
    })),
  );
  const builder = new TargetBuilder();
  for (const fault of faults) {
    for (const { conditions, lines } of fault) builder.excite(conditions, lines);
    builder.endFault();
  }
  const patterns = Array.from({ length: 2 ** logic.sourceCount }, (_, pattern) => pattern);
  const detectors = faults.map((fault) => patterns.filter((each) => fault.some((one) => detects(logic, each, one))));
  return { problem: { logic, targets: builder.build(), constraints: [] }, detectors, patterns };
}

const CASES = Array.from({ length: 60 }, (_, seed) => seed)
  .filter((seed) => toLogic(benchOf(randomBench(seed))).sourceCount <= 7)
  .map(randomCase);

function verdictOf(classifier: Classifier, fault: number, effort: Effort): Verdict {
  const steps = classifier.classify(fault, effort);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

test.each<Effort>([{ backtracks: 1000 }, { conflicts: 1000 }])("a search with %o is complete and right", (effort) => {
  for (const { problem, detectors, patterns } of CASES) {
    const classifier = new Classifier(toModel(problem));
    for (const [fault, detecting] of detectors.entries()) {
      const verdict = verdictOf(classifier, fault, effort);
      expect(verdict.kind).toBe(detecting.length > 0 ? "test" : "redundant");
      if (verdict.kind !== "test") continue;
      const fills = patterns.filter((each) => verdict.cube.every((one) => ((each >> (one >> 1)) & 1) === (one & 1)));
      expect(fills).not.toEqual([]);
      expect(fills.filter((fill) => !detecting.includes(fill))).toEqual([]);
    }
  }
});

test("the simulator finds just the patterns that detect each fault", () => {
  for (const { problem, detectors, patterns } of CASES) {
    const { logic, targets } = problem;
    const block = patterns.slice(0, 32);
    const word = (holds: (pattern: number) => unknown): number =>
      block.reduce((bits, pattern) => (holds(pattern) ? bits | (1 << pattern) : bits), 0);
    const simulator = new FaultSimulator(logic, targets);
    const sources = new Int32Array(logic.sourceCount).map((_, source) => word((pattern) => (pattern >> source) & 1));
    simulator.apply(
      sources,
      word(() => true),
    );
    expect([...simulator.lanes]).toEqual(detectors.map((detecting) => word((each) => detecting.includes(each))));
  }
});
