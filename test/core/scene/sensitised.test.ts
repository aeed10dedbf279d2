import { expect, it } from "vitest";
import { findTests } from "../../../core/faults/find-tests.ts";
import { DETECTED, faultAt, MODELS } from "../../../core/faults/result.ts";
import { poseProblem } from "../../../core/faults/setup.ts";
import { readNetlist } from "../../../core/formats/netlist-reader.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { importedNaming } from "../../../core/netlist/naming.ts";
import { sensitisedTest } from "../../../core/scene/signals/sensitised.ts";

const lines = ["INPUT(a)", "INPUT(b)", "OUTPUT(y)", "OUTPUT(z)", "n = NOT(a)", "m = XOR(n, b)", "y = BUFF(m)"];
const netlist = readNetlist(
  sourceOf("c.bench", [...lines, "lost = NOT(n)", "k = AND(a, b)", "z = OR(a, k)"].join("\n")),
);
const naming = importedNaming(netlist, netlist.imported);

it.each(MODELS)("finds the pattern that first detects each %s fault", async (model) => {
  const { result, patterns, detectedBy } = await findTests({ netlist, naming, model });
  const { problem } = poseProblem({ netlist, naming, model });
  const found = Array.from(result.status, (_, fault) => sensitisedTest(netlist, problem, fault, patterns.blocks));
  expect(found.map((test) => test?.pattern ?? -1)).toEqual([...detectedBy]);
  expect(found.map(Boolean)).toEqual(Array.from(result.status, (status) => status === DETECTED));
});

it("follows only the changes that reach an output", async () => {
  const { result, patterns } = await findTests({ netlist, naming });
  const { gates, signals } = netlist.imported;
  const fault = result.status.findIndex((_, index) => faultAt(result, index).gate === gates.indexOf("n"));
  const test = sensitisedTest(netlist, poseProblem({ netlist, naming }).problem, fault, patterns.blocks);
  expect(test?.signals.map((signal) => signals[signal]).sort()).toEqual(["m", "n", "y"]);
  expect(test?.outputs.map(({ name }) => name)).toEqual(["y"]);
});
