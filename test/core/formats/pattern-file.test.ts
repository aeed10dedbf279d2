import { expect, test } from "vitest";
import { countFaults } from "../../../core/faults/result.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { readPatterns } from "../../../core/formats/pattern-file.ts";
import type { Diagnostic } from "../../../core/language/diagnostic.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { designNaming } from "../../../core/netlist/naming.ts";
import { TOGGLE } from "../../support/circuits.ts";
import { errorOf, expandText } from "../../support/designs.ts";

const hierarchy = expandText(TOGGLE, "Toggle");
const netlist = flatten(hierarchy);

function grade(text: string): { untested: number; wrong: number[]; warnings: string[] } {
  const [warnings, wrong]: [Diagnostic[], number[]] = [[], []];
  const patterns = readPatterns(sourceOf("p", text), netlist, designNaming(hierarchy.top), warnings);
  const { untested } = countFaults(simulateFaults(netlist, patterns, { onMismatch: (index) => wrong.push(index) }));
  return { untested, wrong, warnings: warnings.map(({ message }) => message) };
}

test("flip-flops are scanned, and columns come in any order", () => {
  const text = "# all\ninputs Toggle/dff.q t\noutputs Toggle/dff.d q\n00 00\n01 10\n\n10 11 # hold\n11 01\n";
  expect(grade(text)).toEqual({ untested: 0, wrong: [], warnings: [] });
});

test("wrong expectations are told, also after the last fault is detected", () => {
  const text = `inputs t[0] Toggle/dff.q\noutputs q\n${"00 0\n01 1\n10 x\n11\n".repeat(10)}11 0\n`;
  expect(grade(text)).toMatchObject({ untested: 0, wrong: [40] });
});

test("an input that is left out is 0", () => {
  const { untested, warnings } = grade("inputs t\n0\n1\n");
  expect(warnings).toEqual(["no value is given for Toggle/dff.q, so 0 is used"]);
  expect(untested).toBe(3);
});

test.each([
  ["", "p:1:1: a pattern file starts with"],
  ["inputs t u", "p:1:10: the circuit has no input u"],
  ["inputs t t", "listed twice"],
  ["inputs t\noutputs t", "p:2:9: the circuit has no output t"],
  ["inputs t\noutputs q\n10 1", "p:3:1: expected 1 input bit, but there are 2"],
  ["inputs t\noutputs q\n1 2", "p:3:3: an output bit is 0 or 1, not 2"],
  ["inputs t\noutputs q\n1 1 1", "p:3:5:"],
])("%j is refused", (text, cause) => {
  expect(errorOf(() => grade(text))).toContain(cause);
});
