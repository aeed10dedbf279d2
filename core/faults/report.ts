import type { Naming } from "../netlist/naming.ts";
import { cellAt, type Netlist } from "../netlist/netlist.ts";
import { type FaultResult, type FaultStatus, openFaults } from "./result.ts";

/** A fault in the user's words. One on a port has the path of the whole net, and the port's bit as its pin. */
export interface FaultReport {
  readonly path: string;
  readonly pin: string;
  readonly fault: `stuck-at-${0 | 1}`;
  readonly status: FaultStatus;
}

export function* reportOpenFaults(result: FaultResult, netlist: Netlist, naming: Naming): Generator<FaultReport> {
  let [pathGate, path]: [number | undefined, string] = [undefined, naming.top];
  for (const { gate, pin, stuckAt, status } of openFaults(result)) {
    if (gate !== pathGate) [pathGate, path] = [gate, gate === undefined ? naming.top : naming.gatePath(gate)];
    const pinName = gate === undefined ? result.faults.portBits[pin] : cellAt(netlist, gate).pins[pin].name;
    yield { path, pin: pinName, fault: `stuck-at-${stuckAt}`, status };
  }
}
