import type { Cell } from "../calculus/cell.ts";
import { bySide } from "../calculus/side.ts";
import { type Box, type Hierarchy, type Term, termParts } from "../calculus/term.ts";
import { grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import type { Patch } from "../netlist/fabric.ts";
import { bitSignals, type NetlistPort } from "../netlist/netlist.ts";
import { byWeight, directPorts, portsOf } from "../netlist/ports.ts";
import { Weaver, wiresAround } from "../netlist/weave.ts";

export interface ModulePort extends NetlistPort {
  readonly isOutput: boolean;
}

/** A cell or a box as a module. The pins of an instance are the bits of its ports, in order. */
export type Module = {
  readonly name: string;
  readonly ports: readonly ModulePort[];
  /** It holds a flip-flop, at any depth. */
  readonly clocked: boolean;
} & (
  | { readonly kind: "cell"; readonly cell: Cell }
  | {
      readonly kind: "box";
      readonly instances: readonly Module[];
      readonly pinSignal: Int32Array;
      readonly signalCount: number;
    }
);

export type BoxModule = Extract<Module, { kind: "box" }>;

const SIDE_WIRE_LIMIT = 40_000_000n;

/**
 * A module for each box that has cells and is not soft, each after those that it uses, and the top one last.
 *
 * Wires have no direction and ports do. So below the top, a module has one port bit for each signal on its sides that
 * it drives or reads, and a wire that only passes through is joined up in the module above.
 */
export function boxModules({ top, boxes }: Hierarchy, isSoft: (box: Box) => boolean): BoxModule[] {
  const sideWires = boxes.reduce((sum, box) => sum + (box === top || !isSoft(box) ? wiresAround(box) : 0n), 0n);
  if (sideWires > SIDE_WIRE_LIMIT) {
    fail(
      `the modules would have ${grouped(sideWires)} wires on their sides, and the limit is ${grouped(SIDE_WIRE_LIMIT)}`,
      top.origin,
      ["soft boxes get no module"],
    );
  }
  const weaver = new Weaver();
  const modules: BoxModule[] = [];
  const cellModules: Module[] = [];
  const softSizes = new Map<Box, bigint>();
  for (const box of boxes) {
    const size = instanceCount(box.body, softSizes);
    if (box !== top && isSoft(box)) {
      softSizes.set(box, size);
      continue;
    }
    if (size > LIMITS.flatCells) {
      const sizes = `${grouped(size)} instances, and the limit is ${grouped(LIMITS.flatCells)}`;
      fail(`the module of ${box.name || "this net"} would have ${sizes}`, box.origin);
    }
    const patch = weaver.weave(box);
    for (const cell of weaver.cells.slice(cellModules.length)) cellModules.push(cellModule(cell));
    // The gate that stands in for a box is the complement of its module's index.
    const instances = Array.from(patch.gateCell, (index) => (index < 0 ? modules[~index] : cellModules[index]));
    const ports = modulePorts(box, patch, instances, box === top);
    const isKept = box === top || instances.length > 0;
    weaver.standIn(box, {
      ...outline(patch, bitSignals(ports)),
      gateCell: Int32Array.from(isKept ? [~modules.length] : []),
    });
    if (!isKept) continue;
    const { pinSignal, signalMark } = patch;
    const clocked = instances.some((instance) => instance.clocked);
    modules.push({ kind: "box", name: box.name, ports, clocked, instances, pinSignal, signalCount: signalMark.length });
  }
  return modules;
}

function instanceCount(term: Term, softSizes: ReadonlyMap<Box, bigint>): bigint {
  if (term.cellCount === 0n) return 0n;
  if (term.kind === "cell") return 1n;
  if (term.kind === "box") return softSizes.get(term.box) ?? 1n;
  const once = termParts(term).reduce((sum, part) => sum + instanceCount(part, softSizes), 0n);
  return term.kind === "repeat" ? once * term.count : once;
}

function cellModule(cell: Cell): Module {
  const ports = cell.pins.map(({ name, formula }, pin) => ({ name, signals: Int32Array.of(pin), isOutput: !!formula }));
  return { kind: "cell", name: cell.name, ports, clocked: cell.gate === "dff", cell };
}

function modulePorts(
  box: Box,
  { terminals, pinSignal, signalMark }: Patch,
  instances: readonly Module[],
  isTop: boolean,
): ModulePort[] {
  const driven = new Uint8Array(signalMark.length);
  const read = new Uint8Array(signalMark.length);
  const drive = (signal: number): void => {
    if (driven[signal]++) fail(`a signal in ${box.name || "this net"} has two drivers`, box.origin);
  };
  let pin = 0;
  for (const { isOutput, signals } of instances.flatMap((instance) => instance.ports)) {
    for (const end = pin + signals.length; pin < end; pin++) {
      if (isOutput) drive(pinSignal[pin]);
      else read[pinSignal[pin]] = 1;
    }
  }

  const { inputs, outputs } = isTop
    ? directPorts(portsOf(box), terminals, driven)
    : usedPorts(box, terminals, driven, read);
  bitSignals(inputs).forEach(drive);
  for (const signal of bitSignals(outputs)) read[signal] = 1;
  if (read.some((isRead, signal) => isRead && !driven[signal])) {
    fail(`a signal in ${box.name || "this net"} has no driver`, box.origin);
  }
  const ports = [...inputs, ...outputs].map(({ name, signals }, index) => ({
    name,
    signals,
    isOutput: index >= inputs.length,
  }));
  return ports.filter((port) => port.signals.length > 0);
}

/** Each signal that is driven or read inside belongs to the first port that it reaches. */
function usedPorts(
  box: Box,
  terminals: Patch["terminals"],
  driven: Uint8Array,
  read: Uint8Array,
): { inputs: NetlistPort[]; outputs: NetlistPort[] } {
  const [inputs, outputs]: NetlistPort[][] = [[], []];
  const taken = new Uint8Array(driven.length);
  for (const port of portsOf(box)) {
    const own = byWeight(terminals, port).filter((signal) => !taken[signal] && ++taken[signal]);
    const inward = own.filter((signal) => read[signal] && !driven[signal]);
    const outward = own.filter((signal) => driven[signal]);
    const isMixed = inward.length > 0 && outward.length > 0;
    inputs.push({ name: isMixed ? `${port.name}_in` : port.name, signals: inward });
    outputs.push({ name: isMixed ? `${port.name}_out` : port.name, signals: outward });
  }
  return { inputs, outputs };
}

/** A patch as seen from outside: only the signals on its sides, and pins on `portSignals`. */
function outline({ terminals, signalMark }: Patch, portSignals: Int32Array): Omit<Patch, "gateCell"> {
  const numbers = new Int32Array(signalMark.length).fill(-1);
  const marks: number[] = [];
  const renumber = (signal: number): number => {
    if (numbers[signal] < 0) numbers[signal] = marks.push(signalMark[signal]) - 1;
    return numbers[signal];
  };
  return {
    terminals: bySide((side) => terminals[side].map(renumber)),
    pinSignal: portSignals.map(renumber),
    signalMark: Int32Array.from(marks),
  };
}
