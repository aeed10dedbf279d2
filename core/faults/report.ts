import type { Pin } from "../calculus/cell.ts";
import type { Naming } from "../netlist/naming.ts";
import { cellAt, type Netlist } from "../netlist/netlist.ts";
import { type Fault, type FaultResult, type FaultStatus, faultAt, faultName, openFaults } from "./result.ts";

/** A fault in the user's words. One on a port has the path of the whole net, and the port's bit as its pin. */
export interface FaultReport {
  readonly path: string;
  readonly pin: string;
  readonly fault: string;
  readonly status: FaultStatus;
  /** Set where the proof of redundancy rests on a mandatory constraint. */
  readonly constrained?: true;
}

export function pinName({ gate, pin }: Fault, { faults }: FaultResult, netlist: Netlist): string {
  return gate === undefined ? faults.portBits[pin] : cellAt(netlist, gate).pins[pin].name;
}

const PAIRS_DESCRIBED = 4;

/** `cin stuck at 1`, or `x=0 y=1 cin=1 gives cout=0 s=0`. */
export function describeFault(fault: Fault, result: FaultResult, netlist: Netlist): string {
  const { gate, cellFault, stuckAt } = fault;
  if (gate === undefined || !cellFault) return `${pinName(fault, result, netlist)} stuck at ${stuckAt}`;
  const { inputs, outputs } = cellAt(netlist, gate);
  const values = (pins: readonly Pin[], bits: string): string[] => pins.map(({ name }, at) => `${name}=${bits[at]}`);
  const { pairs } = cellFault;
  const described = pairs
    .slice(0, PAIRS_DESCRIBED)
    .map(({ condition, effect }) => [...values(inputs, condition), "gives", ...values(outputs, effect)].join(" "));
  return [...described, ...(pairs.length > PAIRS_DESCRIBED ? ["…"] : [])].join("; ");
}

/** Every fault of a result, in order. */
export function* everyFault(result: FaultResult): Generator<Fault> {
  for (let index = 0; index < result.status.length; index++) yield faultAt(result, index);
}

/** Finds a gate's path once for a run of its faults. */
export function faultReporter(result: FaultResult, netlist: Netlist, naming: Naming): (fault: Fault) => FaultReport {
  let [pathGate, path]: [number | undefined, string] = [undefined, naming.top];
  return (fault) => {
    const { gate, status, constrained } = fault;
    if (gate !== pathGate) [pathGate, path] = [gate, gate === undefined ? naming.top : naming.gatePath(gate)];
    const pin = pinName(fault, result, netlist);
    return { path, pin, fault: faultName(fault), status, ...(constrained && { constrained }) };
  };
}

export function* reportOpenFaults(result: FaultResult, netlist: Netlist, naming: Naming): Generator<FaultReport> {
  const report = faultReporter(result, netlist, naming);
  for (const fault of openFaults(result)) yield report(fault);
}
