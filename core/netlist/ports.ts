import { type BySide, bySide, isSide, SIDES } from "../calculus/side.ts";
import type { Box, Port, TermOf } from "../calculus/term.ts";
import { wires } from "../calculus/width.ts";
import type { Patch } from "./fabric.ts";
import type { NetlistPort } from "./netlist.ts";

export interface PortOptions {
  /** Give a top net that is a lone cell a port for each side, rather than one for each pin. */
  readonly sidePorts?: boolean;
}

/** A port of a whole net, which has one direction. */
export interface TopPort extends NetlistPort {
  readonly declared: Port;
}

function isLoneCell(box: Box): box is Box & { body: TermOf<"cell"> } {
  return !box.name && box.body.kind === "cell";
}

/** A box's own ports; failing those a lone cell's pins, or else a port for each side that has wires. */
export function portsOf(box: Box, { sidePorts = false }: PortOptions = {}): readonly Port[] {
  const { origin } = box;
  if (box.ports) return box.ports;
  if (isLoneCell(box) && !sidePorts) {
    const before = { north: 0n, west: 0n, east: 0n, south: 0n };
    return box.body.cell.pins.map(({ name, side, type, formula }) => {
      const direction = formula ? "out" : "in";
      return { name, side, direction, offset: before[side]++, width: wires(1n, type), reversed: false, origin };
    });
  }
  return SIDES.filter((side) => box.sides[side].length > 0n).map((side) => {
    return { name: side, side, direction: "inout", offset: 0n, width: box.sides[side], reversed: false, origin };
  });
}

/** Side ports are wanted where some of the names that a user gave can only be meant as sides. */
export function portOptionsFor(top: Box, names: readonly string[]): PortOptions {
  if (!isLoneCell(top)) return {};
  const own = new Set(portsOf(top).map((port) => port.name));
  return { sidePorts: names.some((name) => !own.has(name) && isSide(name.replace(/_(in|out)$/, ""))) };
}

/** A port's entries of a list for each side, from the least significant. */
export function byWeight<List extends Int32Array | Uint8Array>(sides: BySide<List>, port: Port): List {
  const bits = sides[port.side].slice(Number(port.offset), Number(port.offset + port.width.length));
  return (port.reversed ? bits : bits.reverse()) as List;
}

/**
 * Decides the direction of each wire of the top's ports, given which signals are driven inside. An `inout` port
 * with wires of both directions becomes `name_in` and `name_out`.
 */
export function directPorts(
  ports: readonly Port[],
  terminals: Patch["terminals"],
  drivenInside: Uint8Array,
): { inputs: TopPort[]; outputs: TopPort[]; isInput: BySide<Uint8Array> } {
  const driven = drivenInside.slice();
  for (const port of ports)
    if (port.direction === "in") for (const signal of byWeight(terminals, port)) driven[signal] = 1;

  const isInput = bySide((side) => new Uint8Array(terminals[side].length));
  const inReadingOrder = ports.toSorted(
    (a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side) || Number(a.offset - b.offset),
  );
  for (const { side, direction, offset, width } of inReadingOrder) {
    if (direction === "out") continue;
    for (let wire = Number(offset), end = Number(offset + width.length); wire < end; wire++) {
      isInput[side][wire] = Number(direction === "in" || !driven[terminals[side][wire]]);
      driven[terminals[side][wire]] = 1;
    }
  }

  const taken = new Set(ports.map((port) => port.name));
  const unused = (name: string): string => (taken.has(name) ? unused(`${name}_`) : name);
  const [inputs, outputs]: TopPort[][] = [[], []];
  for (const declared of ports) {
    const [signals, inward] = [byWeight(terminals, declared), byWeight(isInput, declared)];
    const { name, direction } = declared;
    if (inward.includes(0) && inward.includes(1)) {
      inputs.push({ name: unused(`${name}_in`), signals: signals.filter((_, bit) => inward[bit]), declared });
      outputs.push({ name: unused(`${name}_out`), signals: signals.filter((_, bit) => !inward[bit]), declared });
    } else {
      (direction === "out" || inward.includes(0) ? outputs : inputs).push({ name, signals, declared });
    }
  }
  return { inputs, outputs, isInput };
}
