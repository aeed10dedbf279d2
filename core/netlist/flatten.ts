import type { BySide } from "../calculus/side.ts";
import type { Box, Hierarchy } from "../calculus/term.ts";
import { grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import { blameDesign, shortPath } from "./blame.ts";
import { connect, pinStarts } from "./connect.ts";
import { cellAt, type Gates, type Netlist, type NetlistPort } from "./netlist.ts";
import { directPorts, type PortOptions, portsOf } from "./ports.ts";
import { Weaver } from "./weave.ts";

/** The signals at all the places where a layout's wires can end. */
export interface Attachments extends Pick<Gates, "pinStart" | "pinSignal"> {
  /** On each side of the top, in reading order. */
  readonly terminals: BySide<Int32Array>;
  /** 1 for each of those terminals that is a bit of an input. */
  readonly inward: BySide<Uint8Array>;
}

/** The flat circuit of a net. Fails on two drivers or none, clashing types, a cycle, or a net that is too large. */
export function flatten(hierarchy: Hierarchy, options?: PortOptions): Netlist {
  return flattenAttached(hierarchy, options).netlist;
}

/** As `flatten`, with what it takes to find the netlist's signals in a layout. */
export function flattenAttached(
  { top }: Hierarchy,
  options?: PortOptions,
): { netlist: Netlist; attachments: Attachments } {
  requireFlattenable(top);
  const weaver = new Weaver((gate) => shortPath(top, gate));
  const { gateCell, pinSignal, terminals, signalMark } = weaver.weave(top);
  const { cells } = weaver;
  const gates = { cells, gateCell, pinStart: pinStarts(cells, gateCell), pinSignal, signalCount: signalMark.length };
  const { inputs, outputs, isInput } = directPorts(portsOf(top, options), terminals, drivenByGates(gates));
  const plain = ({ name, signals }: NetlistPort): NetlistPort => ({ name, signals });
  const netlist = connect(
    gates,
    inputs.map(plain),
    outputs.map(plain),
    blameDesign(top, gates, [...inputs, ...outputs]),
  );
  return { netlist, attachments: { pinStart: gates.pinStart, pinSignal, terminals, inward: isInput } };
}

function requireFlattenable({ name, body, origin }: Box): void {
  if (body.cellCount <= LIMITS.flatCells) return;
  fail(
    `${name || "this net"} has ${grouped(body.cellCount)} cells, and the limit for flattening is ${grouped(LIMITS.flatCells)}`,
    origin,
  );
}

function drivenByGates(gates: Gates): Uint8Array {
  const driven = new Uint8Array(gates.signalCount);
  for (let gate = 0, pin = 0; gate < gates.gateCell.length; gate++) {
    for (const { formula } of cellAt(gates, gate).pins) driven[gates.pinSignal[pin++]] |= Number(formula !== undefined);
  }
  return driven;
}
