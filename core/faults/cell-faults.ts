import type { Cell } from "../calculus/cell.ts";
import { grouped } from "../integers.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { didYouMean } from "../language/suggest.ts";
import { inputPins } from "../netlist/formula.ts";
import type { Logic } from "../netlist/logic.ts";
import { bitNames, type Netlist, signalsAt } from "../netlist/netlist.ts";
import { condition, TargetBuilder, type Targets } from "./atpg/problem.ts";
import { elementaryFaults, type FaultLibrary, goodEffect, listedFaults } from "./library.ts";
import type { CellFault, FaultList } from "./result.ts";

const PAIRS_IN_ALL = 20_000_000;

/** A fault of a type of cell, with the pins that each of its pairs makes wrong. */
interface Plan {
  readonly kind: number;
  readonly excitations: readonly { readonly values: readonly number[]; readonly wrongPins: readonly number[] }[];
  readonly pin: number;
  readonly value: number;
}

function planOf(cell: Cell, { pairs }: CellFault, kind: number): Plan {
  const excitations = pairs.map(({ condition, effect }) => {
    const good = goodEffect(cell, condition);
    const wrong = cell.outputs.filter((_, output) => effect[output] !== good[output]);
    return { values: Array.from(condition, Number), wrongPins: wrong.map((pin) => cell.pins.indexOf(pin)) };
  });
  const [pin] = excitations[0].wrongPins;
  const output = cell.pins.slice(0, pin).filter(({ formula }) => formula).length;
  return { kind, excitations, pin, value: Number(pairs[0].effect[output]) };
}

/** The faults of every gate: those that the library lists for its type, or else all elementary ones. */
export function cellFaults(
  netlist: Netlist,
  logic: Logic,
  library: FaultLibrary,
  warnings: Diagnostic[],
): { list: FaultList; targets: Targets } {
  const { cells, gateCell, pinStart } = netlist;
  const names = cells.map(({ name }) => name);
  for (const { cell, span } of library) {
    if (!names.includes(cell))
      warnings.push({ message: `the circuit has no cell ${cell}${didYouMean(cell, names)}`, span });
  }

  const kinds: CellFault[] = [];
  const plans = cells.map((cell) => {
    const entry = library.find((listed) => listed.cell === cell.name);
    const faults = entry ? listedFaults(cell, entry) : elementaryFaults(cell);
    return faults.map((fault) => planOf(cell, fault, kinds.push(fault) - 1));
  });
  const pairCounts = plans.map((own) => own.reduce((sum, plan) => sum + plan.excitations.length, 0));
  const pairs = gateCell.reduce((sum, cell) => sum + pairCounts[cell], 0);
  if (pairs > PAIRS_IN_ALL) {
    const sizes = `${grouped(pairs)} condition-effect pairs, and the limit is ${grouped(PAIRS_IN_ALL)}`;
    fail(`the faults of this circuit have ${sizes}`, undefined, ["a fault library (--faults-library) can list fewer"]);
  }

  const gateStart = new Int32Array(gateCell.length + 1);
  for (const [gate, cell] of gateCell.entries()) gateStart[gate + 1] = gateStart[gate] + plans[cell].length;
  const count = gateStart[gateCell.length];
  const [pin, kind, stuckAt] = [new Int32Array(count), new Int32Array(count), new Uint8Array(count)];
  const inputs = cells.map(inputPins);
  const targets = new TargetBuilder();
  for (const [gate, cell] of gateCell.entries()) {
    const signals = signalsAt(netlist, gate);
    const nodes = inputs[cell].map((input) => logic.signalNode[signals[input]]);
    // A scanned flip-flop shows a wrong value where it is read out, which is its data pin.
    const lineOf = (output: number): number =>
      logic.pinLine[pinStart[gate] + (cells[cell].gate === "dff" ? 0 : output)];
    for (const [offset, plan] of plans[cell].entries()) {
      const fault = gateStart[gate] + offset;
      [pin[fault], kind[fault], stuckAt[fault]] = [plan.pin, plan.kind, plan.value];
      for (const { values, wrongPins } of plan.excitations) {
        const conditions = new Set(nodes.map((node, input) => condition(node, values[input])));
        // One signal on two pins cannot have both values.
        if (![...conditions].some((each) => conditions.has(each ^ 1)))
          targets.excite(conditions, wrongPins.map(lineOf));
      }
      targets.endFault();
    }
  }
  const portBits = bitNames([...netlist.inputs, ...netlist.outputs]);
  return {
    list: { model: "cell", gateStart, pin, stuckAt, cellFaults: { kinds, kind }, portBits },
    targets: targets.build(),
  };
}
