import type { Constraint } from "../../core/faults/constraint.ts";
import { printConstraints } from "../../core/formats/constraint-file.ts";
import { bitNames, bitSignals, type Netlist } from "../../core/netlist/netlist.ts";

const BYTES = 12;

async function digest(text: string): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(hash, 0, BYTES), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Covers the gates in their order, their functions and what joins them, but nothing of where they are written or drawn. */
export function circuitFingerprint({ cells, gateCell, pinSignal, inputs, outputs }: Netlist): Promise<string> {
  const byFirstUse = (values: Iterable<number>, met = new Map<number, number>()): number[] =>
    Array.from(values, (value) => met.get(value) ?? met.set(value, met.size).size - 1);
  const ports = [...inputs, ...outputs];
  const kinds = [...new Set(gateCell)].map((cell) => {
    const { name, pins } = cells[cell];
    return [name, pins.map((pin) => [pin.name, pin.formula])];
  });
  const wiring = byFirstUse([...bitSignals(ports), ...pinSignal]);
  return digest(JSON.stringify([bitNames(inputs), bitNames(outputs), kinds, byFirstUse(gateCell), wiring]));
}

/** Optional constraints bear on no verdict, so they are left out. */
export function constraintsFingerprint(constraints: readonly Constraint[]): Promise<string> {
  return digest(printConstraints(constraints.filter(({ mandatory }) => mandatory)));
}
