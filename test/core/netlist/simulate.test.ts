import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import type { NetlistPort } from "../../../core/netlist/netlist.ts";
import { type PortValues, simulate } from "../../../core/netlist/simulate.ts";
import { netlistOf, randomVectors, run, TOGGLE } from "../../support/circuits.ts";
import { loadExample } from "../../support/designs.ts";
import { naiveResponse } from "../../support/naive-simulator.ts";
import { randomDesign } from "../../support/random-nets.ts";

function bitsOf(values: PortValues, ports: readonly NetlistPort[]): number[] {
  return ports.flatMap(({ name, signals }) =>
    Array.from(signals, (_, bit) => Number(((values.get(name) ?? 0n) >> BigInt(bit)) & 1n)),
  );
}

test("Mult[64] multiplies", async () => {
  const netlist = flatten(expandNet(await loadExample("tree-multiplier"), "Mult[64]"));
  const vectors = randomVectors(netlist, 70, 1);
  const products = vectors.map((vector) => [...vector.values()].reduce((x, y) => x * y));
  expect(simulate(netlist, vectors).map((outputs) => outputs.get("p"))).toEqual(products);
});

test("a flip-flop starts at 0 and takes its input after each vector", () => {
  const outputs = run(netlistOf(TOGGLE, "Toggle"), ...[1, 0, 1, 1, 0].map((t) => ({ t })));
  expect(outputs.map(({ q }) => q)).toEqual([0n, 1n, 1n, 0n, 1n]);
});

test("random nets behave as their formulas say, tick by tick", () => {
  for (let seed = 1; seed <= 150; seed++) {
    const netlist = netlistOf(randomDesign(seed), "Top");
    const vectors = randomVectors(netlist, 35, seed);
    let state = Array.from(netlist.flipFlops, () => 0);
    const expected = vectors.map((vector) => {
      const response = naiveResponse(netlist, [...bitsOf(vector, netlist.inputs), ...state]);
      state = response.splice(response.length - state.length);
      return response;
    });
    expect(
      simulate(netlist, vectors).map((outputs) => bitsOf(outputs, netlist.outputs)),
      `seed ${seed}`,
    ).toEqual(expected);
  }
});
