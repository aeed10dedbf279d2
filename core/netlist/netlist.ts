import type { Cell } from "../calculus/cell.ts";

/** The indexes of a vector's most and least significant bits, as in Verilog's `[7:0]`. */
export type Range = readonly [left: number, right: number];

export interface NetlistPort {
  readonly name: string;
  /** The signal of each bit, by weight: `signals[i]` is `name[i]`, unless there is a `range`. */
  readonly signals: Int32Array;
  /** As a Verilog file declares it. */
  readonly range?: Range;
}

/** A module instance of an imported netlist. Like an instance in a design, it is a range of gates. */
export interface ModuleInstance {
  readonly name: string;
  readonly firstGate: number;
  readonly gateCount: number;
  /** In the order of their gates. */
  readonly children: readonly ModuleInstance[];
}

/** Every name that the wires of one module instance have, where a signal keeps only one. */
export interface ModuleWires {
  readonly name: string;
  /** The index of the instance around it, which comes earlier; -1 for the top. */
  readonly parent: number;
  readonly netNames: readonly string[];
  /** A vector's nets follow its `first`, by weight. */
  readonly vectors: ReadonlyMap<string, { readonly first: number; readonly range: Range }>;
  /** For each net; -1 where it reaches no gate and no port of the top. */
  readonly signals: Int32Array;
}

/** What a netlist file calls things. A design has none: its names are paths in its hierarchy. */
export interface ImportedNames {
  readonly top: ModuleInstance;
  readonly gates: readonly string[];
  readonly signals: readonly string[];
  readonly wires?: readonly ModuleWires[];
}

/** Gates, and the signals on their pins. Gates, pins and signals are each numbered from 0. */
export interface Gates {
  /** The kinds of gate. An imported `and` with five inputs is a cell of its own, with `gate` set. */
  readonly cells: readonly Cell[];
  /** For each gate, an index into `cells`. In a design, gate i is cell i in the order of the expression. */
  readonly gateCell: Int32Array;
  /** Gate g has the pins from `pinStart[g]` up to `pinStart[g + 1]`, in the order of `Cell.pins`. */
  readonly pinStart: Int32Array;
  readonly pinSignal: Int32Array;
  readonly signalCount: number;
}

/** A flat circuit with no double driver and no cycle. It is plain data, so it passes to and from a worker. */
export interface Netlist extends Gates {
  readonly inputs: readonly NetlistPort[];
  readonly outputs: readonly NetlistPort[];
  readonly pinGate: Int32Array;
  /** For each signal: the pin that drives it, `FROM_INPUT` or `UNDRIVEN`. */
  readonly driver: Int32Array;
  /** All signals, each after those that it depends on. A flip-flop's output depends on none. */
  readonly order: Int32Array;
  /** The gates that are flip-flops. Tests and checks scan them: each is one more input and one more output. */
  readonly flipFlops: Int32Array;
  /** The outputs of those flip-flops that a netlist file starts at 1. */
  readonly startAtOne?: ReadonlySet<number>;
  readonly imported?: ImportedNames;
}

export const FROM_INPUT = -1;
/** No output and no flip-flop depends on such a signal. */
export const UNDRIVEN = -2;

export function cellAt(gates: Gates, gate: number): Cell {
  return gates.cells[gates.gateCell[gate]];
}

/** The signals on a gate's pins, in the order of `Cell.pins`. */
export function signalsAt(gates: Gates, gate: number): Int32Array {
  return gates.pinSignal.subarray(gates.pinStart[gate], gates.pinStart[gate + 1]);
}

/** What each flip-flop holds before the first tick: 0 or 1. */
export function initialState(netlist: Netlist): Int32Array {
  return netlist.flipFlops.map((gate) => (netlist.startAtOne?.has(signalsAt(netlist, gate)[1]) ? 1 : 0));
}

/** A wire without a range has one bit. */
export function rangeWidth(range: Range | undefined): number {
  return range ? Math.abs(range[0] - range[1]) + 1 : 1;
}

/** What is written in brackets for the bit of weight 2^`bit`. */
export function bitIndex(range: Range | undefined, bit: number): number {
  return range ? range[1] + (range[0] < range[1] ? -bit : bit) : bit;
}

/** `a[3]`, or just `a` where the port has one wire. */
export function bitName(port: NetlistPort, bit: number): string {
  return port.signals.length === 1 ? port.name : `${port.name}[${bitIndex(port.range, bit)}]`;
}

/** The bits of some ports, port by port and from the least significant. `bitSignals` has the same order. */
export function bitNames(ports: readonly NetlistPort[]): string[] {
  return ports.flatMap((port) => Array.from(port.signals, (_, bit) => bitName(port, bit)));
}

export function bitSignals(ports: readonly NetlistPort[]): Int32Array {
  const signals = new Int32Array(ports.reduce((sum, port) => sum + port.signals.length, 0));
  let next = 0;
  for (const port of ports) {
    signals.set(port.signals, next);
    next += port.signals.length;
  }
  return signals;
}
