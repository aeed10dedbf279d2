import { expect, test } from "vitest";
import { countFaults } from "../../../core/faults/result.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { readBench } from "../../../core/formats/bench-reader.ts";
import { writeBench } from "../../../core/formats/bench-writer.ts";
import type { Diagnostic } from "../../../core/language/diagnostic.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { bitName, type Netlist, type NetlistPort } from "../../../core/netlist/netlist.ts";
import { type PortValues, simulate } from "../../../core/netlist/simulate.ts";
import { benchOf, netlistOf, randomVectors, run } from "../../support/circuits.ts";
import { errorOf } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";

const written = (netlist: Netlist): string => [...writeBench(netlist)].join("");

function bitByBit(values: PortValues, ports: readonly NetlistPort[]): PortValues {
  return new Map(
    ports.flatMap((port) =>
      Array.from(
        port.signals,
        (_, bit) => [bitName(port, bit), ((values.get(port.name) ?? 0n) >> BigInt(bit)) & 1n] as const,
      ),
    ),
  );
}

test("random nets behave the same once written and read", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const netlist = netlistOf(randomDesign(seed), "Top");
    if (netlist.outputs.length === 0) continue;
    const vectors = randomVectors(netlist, 12, seed);
    const again = simulate(
      benchOf(written(netlist)),
      vectors.map((vector) => bitByBit(vector, netlist.inputs)),
    );
    expect(again, `seed ${seed}`).toEqual(
      simulate(netlist, vectors).map((outputs) => bitByBit(outputs, netlist.outputs)),
    );
  }
});

test("a net of gates keeps its gates and its faults", () => {
  const netlist = netlistOf("", "fork[2] ; nand, nor ; fork, not ; |, xor");
  const again = benchOf(written(netlist));
  const faults = (of: Netlist): number => countFaults(simulateFaults(of, { random: 0 })).faults;
  expect(again.gateCell.length).toBe(4);
  expect(faults(again)).toBe(faults(netlist));
});

test("awkward names stay distinct", () => {
  const design = "ports T { north in n3, ä, _ue4_   south out INPUT }  net T = and, | ; xor";
  const netlist = benchOf(written(netlistOf(design, "T")));
  expect(netlist.inputs.map(({ name }) => name)).toEqual(["n3", "_ue4__2", "_ue4_"]);
  expect(run(netlist, { n3: 1, _ue4__2: 1 })).toEqual([{ _INPUT: 1n }]);
});

test("keywords have any case, lines any order, and gates any fan-in", () => {
  const netlist = benchOf("y = Nand(a, b, t) # wide\r\nt=buff( a )\r\ninput(a)\nInput (b)\noutput(y)\nOUTPUT(a)\n");
  expect(run(netlist, { a: 1, b: 1 }, { a: 1 })).toEqual([
    { y: 0n, a: 1n },
    { y: 1n, a: 1n },
  ]);
});

test("an undriven signal that no output depends on is a warning", () => {
  const warnings: Diagnostic[] = [];
  readBench(sourceOf("x.bench", "INPUT(a)\nOUTPUT(a)\nunused = NOT(lost)"), warnings);
  expect(warnings.map(({ message }) => message)).toEqual(["lost has no driver, but no output depends on it"]);
});

test.each([
  ["OUTPUT(y)\ny = NOT(x)", "2:9: x has no driver"],
  ["INPUT(a)\na = NOT(a)", "2:1: a has two drivers"],
  ["a = NOT(b)\nb = NOT(a)", "cycle"],
  ["INPUT(a)\ny = MAJ(a, a)", "2:5: unknown gate MAJ"],
  ["INPUT(a)\ny = NOT(a, a)", "2:5: NOT takes one input, but has 2"],
  ["y = AND()", "AND takes at least one input"],
  ["INPUT(a)\ny = AND(a,", "2:1: expected"],
  ["# nothing", "no circuit"],
])("%j is refused", (text, cause) => {
  expect(errorOf(() => benchOf(text))).toContain(cause);
});

test("the tables and flip-flops that ABC writes are read", () => {
  const netlist = benchOf(`INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(q)
    q = DFFRSE( y, gnd, gnd, gnd, gnd )\ny = LUT 0x2 ( a, b )`);
  expect(run(netlist, { a: 0, b: 1 }, { a: 1, b: 0 }, { a: 1, b: 1 })).toEqual([
    { y: 0n, q: 0n },
    { y: 1n, q: 0n },
    { y: 0n, q: 1n },
  ]);
  expect(errorOf(() => benchOf("y = LUT 0x1f (a, b)"))).toContain("a truth table of 4 bits");
  expect(errorOf(() => benchOf("q = DFFRSE(d, r, gnd, gnd, gnd)"))).toContain("supported only as");
});
