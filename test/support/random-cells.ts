import { type Cell, cellOf, type Formula, type Pin } from "../../core/calculus/cell.ts";
import { BIT } from "../../core/calculus/width.ts";
import type { TestSetup } from "../../core/faults/setup.ts";
import { connect, pinStarts } from "../../core/netlist/connect.ts";
import { importedNaming } from "../../core/netlist/naming.ts";
import type { NetlistPort } from "../../core/netlist/netlist.ts";
import { Random } from "../../core/random.ts";

function randomFormula(random: Random, inputs: readonly number[], depth: number): Formula {
  if (inputs.length === 0 || random.below(30) === 0) return { kind: "constant", value: random.below(2) === 1 };
  if (depth === 0 || random.below(5) === 0) return { kind: "input", input: inputs[random.below(inputs.length)] };
  const operand = (): Formula => randomFormula(random, inputs, depth - 1);
  const kind = (["and", "or", "xor", "xor", "not", "choice"] as const)[random.below(6)];
  if (kind === "not") return { kind, operand: operand() };
  if (kind === "choice") return { kind, test: operand(), ifOne: operand(), ifZero: operand() };
  return { kind, operands: [operand(), operand()] };
}

function unsound(): never {
  throw new Error("the random circuit is unsound");
}

/**
 * Users' cells with up to three outputs, and much reconvergence. A formula reads only signals with lower numbers, so an
 * input pin may carry any signal, even one that comes from its own cell.
 */
export function randomCellCircuit(seed: number): TestSetup {
  const random = new Random(seed);
  const inputCount = 2 + random.below(4);
  const outputCounts = Array.from({ length: 2 + random.below(6) }, () => 1 + random.below(3));
  const signalCount = outputCounts.reduce((sum, count) => sum + count, inputCount);
  const pinSignals: number[] = [];
  let next = inputCount;
  const cells = outputCounts.map((outputCount, gate): Cell => {
    const read = Array.from({ length: 2 + random.below(2) }, () =>
      random.below(next + (random.below(3) ? 0 : outputCount)),
    );
    const driven = Array.from({ length: outputCount }, () => next++);
    pinSignals.push(...read, ...driven);
    const pins = [...read, ...driven].map((signal, pin): Pin => {
      const readable = [...read.keys()].filter((input) => read[input] < signal);
      const formula = pin < read.length ? undefined : randomFormula(random, readable, 2);
      return { name: `p${pin}`, side: "north", type: BIT, formula };
    });
    return cellOf({ name: `C${gate}`, pins });
  });

  const gateCell = Int32Array.from(cells.keys());
  const gates = {
    cells,
    gateCell,
    pinStart: pinStarts(cells, gateCell),
    pinSignal: Int32Array.from(pinSignals),
    signalCount,
  };
  const input: NetlistPort = { name: "a", signals: Int32Array.from(Array(inputCount).keys()) };
  const output: NetlistPort = { name: "y", signals: Int32Array.of(next - 1, next - 2, random.below(next)) };
  const netlist = connect(gates, [input], [output], { twoDrivers: unsound, noDriver: unsound, cycle: unsound });
  const top = { name: "Top", firstGate: 0, gateCount: cells.length, children: [] };
  return { netlist, naming: importedNaming(netlist, { top, gates: cells.map(({ name }) => name), signals: [] }) };
}
