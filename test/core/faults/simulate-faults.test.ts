import { describe, expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { randomPatterns } from "../../../core/faults/patterns.ts";
import {
  allFaults,
  countFaults,
  faultAt,
  faultMark,
  faultsOfGates,
  faultsOfPorts,
  faultsOnPin,
  nextOpenFault,
  openFaults,
} from "../../../core/faults/result.ts";
import { type FaultProgress, simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { bitSignals, cellAt, type Netlist } from "../../../core/netlist/netlist.ts";
import { benchOf, netlistOf, RETURNING, randomBench, TOGGLE } from "../../support/circuits.ts";
import { loadExample } from "../../support/designs.ts";
import { type InjectedFault, naiveResponse } from "../../support/naive-simulator.ts";
import { randomDesign } from "../../support/random-nets.ts";

const multiplier = flatten(expandNet(await loadExample("tree-multiplier"), "Mult[4]"));

function patternsFor(netlist: Netlist, count: number, seed: number): number[][] {
  const { blocks } = randomPatterns(bitSignals(netlist.inputs).length + netlist.flipFlops.length, count, seed);
  return [...blocks].flatMap((block) =>
    Array.from({ length: block.count }, (_, lane) => Array.from(block.sources, (word) => (word >>> lane) & 1)),
  );
}

function expectNaiveVerdicts(netlist: Netlist, count: number, seed: number): void {
  const result = simulateFaults(netlist, { random: count, seed });
  const patterns = patternsFor(netlist, count, seed);
  const good = patterns.map((pattern) => naiveResponse(netlist, pattern).join());
  const faults = Array.from(result.status, (_, index) => faultAt(result, index));
  const shows = (fault: InjectedFault): boolean =>
    patterns.some((pattern, index) => naiveResponse(netlist, pattern, fault).join() !== good[index]);
  expect(
    faults.map(({ status }) => status === "detected"),
    `seed ${seed}`,
  ).toEqual(faults.map(shows));
}

describe("verdicts are those of a naive simulator", () => {
  test("on random gate netlists", () => {
    for (let seed = 1; seed <= 200; seed++)
      expectNaiveVerdicts(benchOf(randomBench(seed)), [1, 3, 32, 40][seed % 4], seed);
  });

  test("on random designs with users' cells", () => {
    for (let seed = 1; seed <= 100; seed++)
      expectNaiveVerdicts(netlistOf(randomDesign(seed, 4), "Top"), [2, 7, 33][seed % 3], seed);
  });

  test("on a multiplier, a flip-flop and a signal that returns through its cell", () => {
    for (const netlist of [multiplier, netlistOf(TOGGLE, "Toggle"), netlistOf(RETURNING, "Loop")]) {
      for (const count of [0, 1, 5, 70]) expectNaiveVerdicts(netlist, count, count);
    }
  });
});

describe("collapsing", () => {
  test.each([
    ["and", 4],
    ["xor", 6],
    ["not ; buf ; not", 2],
    ["fork ; nand", 6],
    ["dff", 4],
    ["MyAnd", 6],
    ["fork ; MyAnd", 8],
    ["fork", 6],
  ])("%s has %i faults", (net, count) => {
    const netlist = netlistOf("cell MyAnd { north in a, b   south out y = a & b }", net);
    expect(countFaults(simulateFaults(netlist, { random: 0 })).faults).toBe(count);
  });

  test("every fault on every pin acts like one that is kept", () => {
    for (let seed = 1; seed <= 25; seed++) {
      const netlist = benchOf(randomBench(seed));
      const patterns = patternsFor(netlist, 24, seed);
      const effect = (fault: InjectedFault): string =>
        patterns.map((pattern) => naiveResponse(netlist, pattern, fault)).join();
      const kept = new Set([...openFaults(simulateFaults(netlist, { random: 0 }))].map(effect));
      for (const gate of netlist.gateCell.keys()) {
        for (const pin of cellAt(netlist, gate).pins.keys()) {
          for (const stuckAt of [0, 1]) expect(kept.has(effect({ gate, pin, stuckAt })), `seed ${seed}`).toBe(true);
        }
      }
    }
  });
});

describe("the result", () => {
  const result = structuredClone(simulateFaults(multiplier, { random: 6 }));
  const faults = Array.from(result.status, (_, index) => faultAt(result, index));

  test("counts any range of gates, and the ports make up the rest", () => {
    const inside = faults.filter(({ gate = -1 }) => gate >= 10 && gate < 40);
    const detected = inside.filter(({ status }) => status === "detected").length;
    expect(countFaults(result, faultsOfGates(result, 10, 30))).toEqual({
      faults: inside.length,
      detected,
      untested: inside.length - detected,
      redundant: 0,
      aborted: 0,
      declared: 0,
    });
    const onGates = countFaults(result, faultsOfGates(result, 0, multiplier.gateCell.length));
    expect(countFaults(result, faultsOfPorts(result)).faults).toBe(16);
    expect(onGates.faults + 16).toBe(countFaults(result).faults);
  });

  test("steps through the open faults", () => {
    const stepped = [];
    const { to } = allFaults(result);
    for (
      let fault = nextOpenFault(result, { from: 0, to });
      fault;
      fault = nextOpenFault(result, { from: fault.index + 1, to })
    )
      stepped.push(fault);
    expect(stepped).toEqual(faults.filter(({ status }) => status !== "detected"));
  });

  test("marks the pins", () => {
    const constant = simulateFaults(netlistOf("", "zero"), { random: 1 });
    expect(faultsOnPin(constant, 0, 0).map(faultMark)).toEqual(["u0", "d1"]);
  });

  test("is announced by progress", () => {
    const seen: FaultProgress[] = [];
    const counts = countFaults(
      simulateFaults(multiplier, { random: 70 }, { onProgress: (progress) => seen.push(progress) }),
    );
    expect(seen.map(({ patterns }) => patterns)).toEqual([32, 64, 70]);
    expect(seen[2]).toMatchObject({ detected: counts.detected, faults: counts.faults, totalPatterns: 70 });
  });
});
