import type { Cell } from "../calculus/cell.ts";
import { IntList } from "../netlist/int-list.ts";
import { type Logic, NO_LINE } from "../netlist/logic.ts";
import { bitNames, bitSignals, type Netlist } from "../netlist/netlist.ts";
import { condition, TargetBuilder, type Targets } from "./atpg/problem.ts";
import type { FaultList } from "./result.ts";

/** Sets of stuck-at values, with a bit for each. */
const [NEITHER, AT_ZERO, AT_ONE, BOTH] = [0, 1, 2, 3];

/** The faults on a gate's input that are equivalent to one on its output. A user's cell has none. */
function absorbedBy({ gate, inputs }: Cell): number {
  if (gate === undefined || gate === "dff") return NEITHER;
  if (inputs.length === 1) return BOTH;
  if (gate === "and" || gate === "nand") return AT_ZERO;
  return gate === "or" || gate === "nor" ? AT_ONE : NEITHER;
}

/** Faults on every stem, and on every branch of a signal with several readers, collapsed by equivalence. */
export function stuckAtFaults(netlist: Netlist, logic: Logic): { list: FaultList; targets: Targets } {
  const { gateCell, pinStart, pinSignal, pinGate, driver } = netlist;
  const { readers, pinLine, signalNode, nodeCount, fanin } = logic;
  const absorbed = netlist.cells.map(absorbedBy);
  const absorbedOnStem = new Uint8Array(netlist.signalCount);
  for (let pin = 0; pin < pinSignal.length; pin++) {
    const signal = pinSignal[pin];
    if (driver[signal] !== pin && readers[signal] === 1) absorbedOnStem[signal] = absorbed[gateCell[pinGate[pin]]];
  }

  const [homes, values, targets] = [new IntList(), new IntList(), new TargetBuilder()];
  const add = (home: number, line: number, leftOut: number): void => {
    for (let value = 0; value < 2; value++) {
      if ((leftOut >> value) & 1) continue;
      homes.push(home);
      values.push(value);
      const node = line < nodeCount ? line : fanin[line - nodeCount];
      if (line !== NO_LINE) targets.excite([condition(node, 1 - value)], [line]);
      targets.endFault();
    }
  };

  const gateStart = new Int32Array(gateCell.length + 1);
  for (let gate = 0; gate < gateCell.length; gate++) {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const signal = pinSignal[pin];
      if (driver[signal] === pin) add(pin - pinStart[gate], pinLine[pin], absorbedOnStem[signal]);
      else if (readers[signal] > 1) add(pin - pinStart[gate], pinLine[pin], absorbed[gateCell[gate]]);
    }
    gateStart[gate + 1] = homes.length;
  }
  const inputs = bitSignals(netlist.inputs);
  for (const [bit, signal] of inputs.entries()) add(bit, signalNode[signal], absorbedOnStem[signal]);
  for (const [bit, signal] of bitSignals(netlist.outputs).entries()) {
    if (readers[signal] > 1) add(inputs.length + bit, logic.firstSink + bit, NEITHER);
  }

  const portBits = bitNames([...netlist.inputs, ...netlist.outputs]);
  return {
    list: { model: "stuck-at", gateStart, pin: homes.toArray(), stuckAt: new Uint8Array(values.toArray()), portBits },
    targets: targets.build(),
  };
}
