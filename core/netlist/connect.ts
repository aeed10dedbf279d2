import type { Cell } from "../calculus/cell.ts";
import { dependencies } from "./formula.ts";
import { IntList } from "./int-list.ts";
import { cellAt, FROM_INPUT, type Gates, type Netlist, type NetlistPort, UNDRIVEN } from "./netlist.ts";

/** Where a signal ends: on a pin, which is an index into `Cell.pins`, or on a bit of a port. */
export type End =
  | { readonly kind: "pin"; readonly gate: number; readonly pin: number }
  | { readonly kind: "input" | "output"; readonly port: NetlistPort; readonly bit: number };

/** Reports what is wrong with a signal, in the terms of the design or file that the gates came from. */
export interface Blame {
  twoDrivers(first: End, second: End): never;
  /** May return, to let the signal stay undriven. */
  noDriver(reader: End, signal: number): void;
  /** The output pins on a cycle, each depending on the one before it. */
  cycle(pins: readonly End[]): never;
}

export function pinStarts(cells: readonly Cell[], gateCell: Int32Array): Int32Array {
  const starts = new Int32Array(gateCell.length + 1);
  for (let gate = 0; gate < gateCell.length; gate++)
    starts[gate + 1] = starts[gate] + cells[gateCell[gate]].pins.length;
  return starts;
}

/** Makes gates and ports a netlist: finds each signal's driver and an order of evaluation, or what prevents it. */
export function connect(
  gates: Gates,
  inputs: readonly NetlistPort[],
  outputs: readonly NetlistPort[],
  blame: Blame,
): Netlist {
  const { gateCell, pinStart, pinSignal, signalCount } = gates;
  const pinGate = new Int32Array(pinSignal.length);
  const driver = new Int32Array(signalCount).fill(UNDRIVEN);
  const flipFlops = new IntList();
  const pinEnd = (pin: number): End => ({ kind: "pin", gate: pinGate[pin], pin: pin - pinStart[pinGate[pin]] });
  const driverEnd = (signal: number): End => {
    if (driver[signal] !== FROM_INPUT) return pinEnd(driver[signal]);
    const port = inputs[inputs.findIndex((input) => input.signals.includes(signal))];
    return { kind: "input", port, bit: port.signals.indexOf(signal) };
  };

  for (const port of inputs) {
    port.signals.forEach((signal, bit) => {
      if (driver[signal] !== UNDRIVEN) blame.twoDrivers(driverEnd(signal), { kind: "input", port, bit });
      driver[signal] = FROM_INPUT;
    });
  }
  for (let gate = 0; gate < gateCell.length; gate++) {
    const cell = cellAt(gates, gate);
    if (cell.gate === "dff") flipFlops.push(gate);
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      pinGate[pin] = gate;
      if (!cell.pins[pin - pinStart[gate]].formula) continue;
      if (driver[pinSignal[pin]] !== UNDRIVEN) blame.twoDrivers(driverEnd(pinSignal[pin]), pinEnd(pin));
      driver[pinSignal[pin]] = pin;
    }
  }

  for (let pin = 0; pin < pinSignal.length; pin++) {
    if (driver[pinSignal[pin]] === UNDRIVEN) blame.noDriver(pinEnd(pin), pinSignal[pin]);
  }
  for (const port of outputs) {
    port.signals.forEach((signal, bit) => {
      if (driver[signal] === UNDRIVEN) blame.noDriver({ kind: "output", port, bit }, signal);
    });
  }

  const order = evaluationOrder(gates, pinGate, driver, (signals) => blame.cycle(signals.map(driverEnd)));
  return { ...gates, inputs, outputs, pinGate, driver, order, flipFlops: flipFlops.toArray() };
}

const [UNSEEN, OPEN, DONE] = [0, 1, 2];

/** Depth first, which keeps a signal close to those that it depends on. */
function evaluationOrder(
  { cells, gateCell, pinStart, pinSignal, signalCount }: Gates,
  pinGate: Int32Array,
  driver: Int32Array,
  onCycle: (signals: number[]) => never,
): Int32Array {
  const needs = cells.map(dependencies);
  const order = new Int32Array(signalCount);
  const state = new Uint8Array(signalCount);
  const path = new Int32Array(signalCount);
  let placed = 0;

  const firstUnplacedNeed = (signal: number): number => {
    if (driver[signal] < 0) return -1;
    const gate = pinGate[driver[signal]];
    for (const pin of needs[gateCell[gate]][driver[signal] - pinStart[gate]]) {
      const needed = pinSignal[pinStart[gate] + pin];
      if (state[needed] !== DONE) return needed;
    }
    return -1;
  };

  for (let start = 0; start < signalCount; start++) {
    if (state[start] !== UNSEEN) continue;
    path[0] = start;
    for (let depth = 0; depth >= 0; ) {
      const signal = path[depth];
      state[signal] = OPEN;
      const needed = firstUnplacedNeed(signal);
      if (needed < 0) {
        state[signal] = DONE;
        order[placed++] = signal;
        depth--;
      } else if (state[needed] === OPEN) {
        onCycle([...path.subarray(path.indexOf(needed), depth + 1)].reverse());
      } else {
        path[++depth] = needed;
      }
    }
  }
  return order;
}
