import { firstIndex } from "../graph.ts";

export const STATUSES = ["untested", "detected", "redundant", "aborted"] as const;
export type FaultStatus = (typeof STATUSES)[number];

/** A status as an index into `STATUSES`. */
export const UNTESTED = 0;
export const DETECTED = 1;

/**
 * Collapsed stuck-at faults, numbered from 0 in the order of their homes: gate by gate and pin by pin, then the bits
 * of the ports. A stem's home is the pin or input that drives it, and a branch's is the pin or output that reads it.
 * Of equivalent faults, the one nearest the outputs stands for all.
 */
export interface FaultList {
  /** Gate g has the faults from `gateStart[g]` up to `gateStart[g + 1]`. Those after the last entry are on ports. */
  readonly gateStart: Int32Array;
  /** For each fault, an index into its gate's `Cell.pins`, or into `portBits`. */
  readonly pin: Int32Array;
  readonly stuckAt: Uint8Array;
  /** The names of the input bits, then of the output bits. */
  readonly portBits: readonly string[];
}

/** What is known of each fault. Plain data, to be read through the functions below. */
export interface FaultResult {
  readonly faults: FaultList;
  /** For each fault, an index into `STATUSES`. */
  readonly status: Uint8Array;
  /** `before[s][f]` faults with a number below f have the status s. */
  readonly before: Readonly<Record<FaultStatus, Int32Array>>;
  /** How many patterns were applied. */
  readonly patterns: number;
}

/** The faults numbered from `from` up to, but without, `to`. */
export interface FaultRange {
  readonly from: number;
  readonly to: number;
}

/** The four statuses add up to `faults`. */
export type FaultCounts = Readonly<Record<FaultStatus | "faults", number>>;

export interface Fault {
  readonly index: number;
  /** Absent where the fault is on a port of the whole net. */
  readonly gate?: number;
  /** An index into the gate's `Cell.pins`, or without a gate into `FaultList.portBits`. */
  readonly pin: number;
  readonly stuckAt: 0 | 1;
  readonly status: FaultStatus;
}

export function faultResult(faults: FaultList, status: Uint8Array, patterns: number): FaultResult {
  const [untested, detected, redundant, aborted] = STATUSES.map((_, code) => {
    const sums = new Int32Array(status.length + 1);
    for (let fault = 0; fault < status.length; fault++) sums[fault + 1] = sums[fault] + Number(status[fault] === code);
    return sums;
  });
  return { faults, status, before: { untested, detected, redundant, aborted }, patterns };
}

/** The faults of the top box: those of all gates, and those on its ports. */
export function allFaults(result: FaultResult): FaultRange {
  return { from: 0, to: result.status.length };
}

/** The faults of one gate, or of an instance below the top. */
export function faultsOfGates({ faults }: FaultResult, firstGate: number, gateCount = 1): FaultRange {
  return { from: faults.gateStart[firstGate], to: faults.gateStart[firstGate + gateCount] };
}

export function faultsOfPorts({ faults, status }: FaultResult): FaultRange {
  return { from: faults.gateStart[faults.gateStart.length - 1], to: status.length };
}

/** Takes constant time. */
export function countFaults(result: FaultResult, { from, to }: FaultRange = allFaults(result)): FaultCounts {
  const count = (status: FaultStatus): number => result.before[status][to] - result.before[status][from];
  return {
    faults: to - from,
    detected: count("detected"),
    redundant: count("redundant"),
    aborted: count("aborted"),
    untested: count("untested"),
  };
}

export function faultAt({ faults, status }: FaultResult, index: number): Fault {
  const { gateStart } = faults;
  const gate = firstIndex(gateStart.length, (next) => gateStart[next] > index) - 1;
  return {
    index,
    gate: gate < gateStart.length - 1 ? gate : undefined,
    pin: faults.pin[index],
    stuckAt: faults.stuckAt[index] ? 1 : 0,
    status: STATUSES[status[index]],
  };
}

/** The faults, detected or not, whose home is a pin of a gate: none, one or two. */
export function faultsOnPin(result: FaultResult, gate: number, pin: number): Fault[] {
  const { from, to } = faultsOfGates(result, gate);
  const found: Fault[] = [];
  for (let index = from; index < to; index++) if (result.faults.pin[index] === pin) found.push(faultAt(result, index));
  return found;
}

/** The first fault of a range that is not detected. To go on from a fault, start the range after its index. */
export function nextOpenFault(result: FaultResult, { from, to }: FaultRange): Fault | undefined {
  const { detected } = result.before;
  const index = from + firstIndex(to - from, (passed) => detected[from + passed + 1] - detected[from] <= passed);
  return index < to ? faultAt(result, index) : undefined;
}

/** Every fault of a range that is not detected. */
export function* openFaults(result: FaultResult, { from, to }: FaultRange = allFaults(result)): Generator<Fault> {
  for (let index = from; index < to; index++) if (result.status[index] !== DETECTED) yield faultAt(result, index);
}

/** `u0` for an untested stuck-at-0, `a1` for an aborted stuck-at-1, and so on. */
export function faultMark({ status, stuckAt }: Fault): string {
  return `${status[0]}${stuckAt}`;
}
