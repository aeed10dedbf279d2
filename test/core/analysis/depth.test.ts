import { expect, test } from "vitest";
import { logicDepth } from "../../../core/analysis/depth.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { bitSignals, signalsAt } from "../../../core/netlist/netlist.ts";
import { benchOf, netlistOf } from "../../support/circuits.ts";
import { loadExample } from "../../support/designs.ts";

test("a ripple adder is as deep as it is long, and its critical path is unbroken", async () => {
  const design = await loadExample("ripple");
  for (const n of [1, 5, 32]) {
    const netlist = flatten(expandNet(design, `Ripple[${n}]`));
    const { depth, gates, signals } = logicDepth(netlist);
    expect(depth).toBe(n);
    expect(bitSignals(netlist.inputs)).toContain(signals[0]);
    expect(bitSignals(netlist.outputs)).toContain(signals[n]);
    for (const [at, gate] of gates.entries())
      expect([...signalsAt(netlist, gate)]).toEqual(expect.arrayContaining(signals.slice(at, at + 2)));
  }
});

test("the longer of two ways counts, and a flip-flop ends a path", () => {
  expect(logicDepth(benchOf("INPUT(a)\nOUTPUT(y)\nb = NOT(a)\nc = NOT(b)\ny = AND(c, a)\n")).depth).toBe(3);
  expect(logicDepth(netlistOf("net N = not; not; not; dff; not", "N")).depth).toBe(3);
  expect(logicDepth(netlistOf("net N = not; dff; not; not", "N")).depth).toBe(2);
});
