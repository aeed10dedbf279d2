import { dependencies } from "./formula.ts";
import { bitSignals, type Netlist } from "./netlist.ts";

/** For each signal, 1 if an output or a flip-flop depends on it. */
export function observableSignals(netlist: Netlist): Uint8Array {
  const { gateCell, pinStart, pinSignal, pinGate, driver } = netlist;
  const needs = netlist.cells.map(dependencies);
  const observable = new Uint8Array(netlist.signalCount);
  for (const signal of bitSignals(netlist.outputs)) observable[signal] = 1;
  for (const gate of netlist.flipFlops) observable[pinSignal[pinStart[gate]]] = 1;
  for (const signal of netlist.order.toReversed()) {
    if (!observable[signal] || driver[signal] < 0) continue;
    const gate = pinGate[driver[signal]];
    for (const pin of needs[gateCell[gate]][driver[signal] - pinStart[gate]])
      observable[pinSignal[pinStart[gate] + pin]] = 1;
  }
  return observable;
}
