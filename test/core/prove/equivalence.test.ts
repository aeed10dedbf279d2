import { expect, test } from "vitest";
import { type Claim, checkCases } from "../../../core/expand/check-cases.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { designFromText } from "../../../core/language/load.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { importedNaming } from "../../../core/netlist/naming.ts";
import { type Netlist, signalsAt } from "../../../core/netlist/netlist.ts";
import { proveClaim } from "../../../core/prove/claim.ts";
import { proveEquivalent } from "../../../core/prove/equivalence.ts";
import { Random } from "../../../core/random.ts";
import { benchOf, netlistOf, randomBench } from "../../support/circuits.ts";
import { errorOf, loadExample } from "../../support/designs.ts";
import { sourceCountOf } from "../../support/fault-oracle.ts";
import { naiveResponse } from "../../support/naive-simulator.ts";
import { imported } from "../../support/netlists.ts";

const NETS = `
  cell CMP { north in x, in y   south out low = x & y, out high = x | y }
  ports Same[n] { north in x: n   south out z: n }   net Same[n] = |[n]
  ports Sort { north in x: 2   south out z: 2 }      net Sort = CMP
  ports Both { north in x: 48   south out z }        net Both = All[48]
  ports None { north in x: 48   south out z }        net None = end[48] ; zero
  net All[1] = |   net All[n] if n > 1 = All[n - 1], Odd[n % 2] ; and
  net Odd[0] = |   net Odd[1] = not`;

function claimOf(text: string): Claim {
  const [{ claim }] = checkCases(designFromText(`check | { ${text} }`));
  return claim;
}

function truthTable(netlist: Netlist): string {
  const length = sourceCountOf(netlist);
  const sourcesOf = (pattern: number): number[] => Array.from({ length }, (_, bit) => (pattern >> bit) & 1);
  return Array.from({ length: 2 ** length }, (_, pattern) => naiveResponse(netlist, sourcesOf(pattern))).join(";");
}

test("the prover agrees with brute force on random circuits and their mutants", () => {
  const verdicts: string[] = [];
  for (let seed = 0; seed < 150; seed++) {
    const text = randomBench(seed);
    const random = new Random(seed);
    const gates = [...text.matchAll(/\b(N?AND|N?OR|XN?OR)\b/g)];
    const original = benchOf(text);
    if (gates.length === 0 || sourceCountOf(original) > 8) continue;
    const { index, 0: gate } = gates[random.below(gates.length)];
    const mutant = benchOf(text.slice(0, index) + (gate === "OR" ? "AND" : "OR") + text.slice(index + gate.length));
    const { verdict } = proveEquivalent(original, mutant);
    expect(verdict, text).toBe(truthTable(original) === truthTable(mutant) ? "equivalent" : "different");
    verdicts.push(verdict);
  }
  expect(new Set(verdicts).size).toBe(2);
});

test("two sorters of 32 elements are equivalent, unless there is no time to prove it", async () => {
  const design = await loadExample("sorter");
  const [a, b] = ["Insertion[32]", "OddEvenSort[32]"].map((net) => flatten(expandNet(design, net)));
  expect(proveEquivalent(a, b)).toEqual({ verdict: "equivalent" });
  expect(proveEquivalent(a, b, { seconds: 0 })).toEqual({ verdict: "unknown" });
});

test("a difference on one input in 2^48 is found", () => {
  expect(proveEquivalent(netlistOf(NETS, "Both"), netlistOf(NETS, "None"))).toEqual({
    verdict: "different",
    counterexample: {
      inputs: new Map([["x", 0xd55555555555n]]),
      outputs: [new Map([["z", 1n]]), new Map([["z", 0n]])],
    },
  });
});

test("an assumption leaves out just the inputs on which it fails", () => {
  const [sort, same] = [netlistOf(NETS, "Sort"), netlistOf(NETS, "Same[2]")];
  expect(proveEquivalent(sort, same, { assume: claimOf("x[1] <= x[0]") }).verdict).toBe("equivalent");
  expect(proveEquivalent(sort, same, { assume: claimOf("x > 0") })).toMatchObject({
    counterexample: { inputs: new Map([["x", 2n]]) },
  });
  expect(errorOf(() => proveEquivalent(sort, same, { assume: claimOf("1 / (x - 2)") }))).toContain("division by zero");
});

test("a claim may be about inner signals, and may have an assumption", () => {
  const netlist = netlistOf(NETS, "CMP ; CMP");
  const inputsOf = (gate: number) => ({ ports: [{ name: "pair", signals: signalsAt(netlist, gate).slice(0, 2) }] });
  const sorted = claimOf("pair[0] <= pair[1]");
  expect(proveClaim(netlist, sorted, inputsOf(1)).verdict).toBe("proved");
  expect(proveClaim(netlist, sorted, inputsOf(0))).toMatchObject({
    counterexample: { inputs: new Map([["north", 2n]]) },
  });
  expect(proveClaim(netlist, sorted, { ...inputsOf(0), assume: claimOf("north != 2") }).verdict).toBe("proved");
});

test("ports and flip-flops match by name, in whatever order they are declared", () => {
  const lines = ["INPUT(a)", "INPUT(b)", "OUTPUT(y)", "OUTPUT(p)", "p = DFF(a)", "q = DFF(b)", "y = AND(a, q)"];
  const [a, b] = [lines, lines.toReversed()].map((text) => imported("x.bench", text.join("\n")));
  const namings = [importedNaming(a, a.imported), importedNaming(b, b.imported)] as const;
  expect(proveEquivalent(a, b, { namings }).verdict).toBe("equivalent");
  expect(proveEquivalent(a, b).verdict).toBe("different");
});

test.each([
  ["Same[2]", "Same[3]", "the input x has 2 bits in A, but 3 in B"],
  ["Same[2]", "|[2]", "A has the input x, but B does not"],
  ["Same[48]", "Both", "the output z has 48 bits in A, but 1 in B"],
  ["dff ; not", "not ; not", "A has 1 flip-flop, but B has 0"],
])("%s and %s cannot be compared", (a, b, message) => {
  expect(errorOf(() => proveEquivalent(netlistOf(NETS, a), netlistOf(NETS, b), { names: ["A", "B"] }))).toContain(
    message,
  );
});
