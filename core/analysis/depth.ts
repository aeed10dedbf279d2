import { dependencies } from "../netlist/formula.ts";
import { bitSignals, type Netlist } from "../netlist/netlist.ts";

export interface LogicDepth {
  /** The most cells on a path from an input, a constant or a flip-flop to an output or a flip-flop. */
  readonly depth: number;
  /** For each gate, the most cells on a path that ends with it. */
  readonly gateDepths: Int32Array;
  /** One longest path, from its start: its `depth` gates, and the signals before, between and after them. */
  readonly gates: readonly number[];
  readonly signals: readonly number[];
}

const START = -1;

/** Every cell counts 1, and an output depends only on the pins that its formula names. */
export function logicDepth(netlist: Netlist): LogicDepth {
  const { cells, gateCell, pinStart, pinSignal, pinGate, driver, order, signalCount } = netlist;
  const needs = cells.map(dependencies);
  const depths = new Int32Array(signalCount);
  const latest = new Int32Array(signalCount).fill(START);
  const gateDepths = new Int32Array(gateCell.length);
  for (const signal of order) {
    if (driver[signal] < 0) continue;
    const gate = pinGate[driver[signal]];
    for (const pin of needs[gateCell[gate]][driver[signal] - pinStart[gate]]) {
      const source = pinSignal[pinStart[gate] + pin];
      if (depths[source] < depths[signal]) continue;
      depths[signal] = depths[source] + 1;
      latest[signal] = source;
    }
    gateDepths[gate] = Math.max(gateDepths[gate], depths[signal]);
  }
  const ends = [...bitSignals(netlist.outputs), ...netlist.flipFlops.map((gate) => pinSignal[pinStart[gate]])];
  const last = ends.reduce((best, end) => (best === START || depths[end] > depths[best] ? end : best), START);
  const signals: number[] = [];
  for (let signal = last; signal !== START; signal = latest[signal]) signals.push(signal);
  const gates = signals
    .reverse()
    .slice(1)
    .map((signal) => pinGate[driver[signal]]);
  return { depth: gates.length, gateDepths, gates, signals };
}
