import { firstIndex } from "../graph.ts";

export const MODELS = ["stuck-at", "cell"] as const;
export type FaultModel = (typeof MODELS)[number];

/** A `redundant` fault is proved to have no test. A `declared` one has only the designer's word for it. */
export const STATUSES = ["untested", "detected", "redundant", "aborted", "declared"] as const;
export type FaultStatus = (typeof STATUSES)[number];

/** A status as an index into `STATUSES`. */
export const UNTESTED = 0;
export const DETECTED = 1;
export const REDUNDANT = 2;
export const ABORTED = 3;
export const DECLARED = 4;

/** With `condition` on its inputs, a faulty cell gives `effect`. Both are bits, in the order of the cell's pins. */
export interface ConditionEffect {
  readonly condition: string;
  readonly effect: string;
}

/** A way in which every cell of one type can fail. It behaves well under the conditions that are not listed. */
export interface CellFault {
  /** From the library, or for an elementary fault its one pair, as in `011/00`. */
  readonly name: string;
  readonly pairs: readonly ConditionEffect[];
}

/**
 * Faults, numbered from 0 in the order of their homes: gate by gate, then the bits of the ports.
 *
 * Stuck-at faults are collapsed: of equivalent ones, that nearest the outputs stands for all. A stem's home is the pin
 * or input that drives it, and a branch's is the pin or output that reads it. A cell fault's home is the first output
 * that its first pair makes wrong.
 */
export interface FaultList {
  readonly model: FaultModel;
  /** Gate g has the faults from `gateStart[g]` up to `gateStart[g + 1]`. Those after the last entry are on ports. */
  readonly gateStart: Int32Array;
  /** For each fault, an index into its gate's `Cell.pins`, or into `portBits`. */
  readonly pin: Int32Array;
  /** For each fault, the wrong value at its home. */
  readonly stuckAt: Uint8Array;
  /** In the cell model: fault f is `kinds[kind[f]]`. */
  readonly cellFaults?: { readonly kinds: readonly CellFault[]; readonly kind: Int32Array };
  /** The names of the input bits, then of the output bits. */
  readonly portBits: readonly string[];
}

/** What is known of each fault. Plain data, to be read through the functions below. */
export interface FaultResult {
  readonly faults: FaultList;
  /** For each fault, an index into `STATUSES`. */
  readonly status: Uint8Array;
  /** For each fault, 1 if it is redundant and the proof rests on a mandatory constraint. */
  readonly constrained: Uint8Array;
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

/** The statuses add up to `faults`. */
export type FaultCounts = Readonly<Record<FaultStatus | "faults", number>>;

export interface Fault {
  readonly index: number;
  /** Absent where the fault is on a port of the whole net. */
  readonly gate?: number;
  /** An index into the gate's `Cell.pins`, or without a gate into `FaultList.portBits`. */
  readonly pin: number;
  readonly stuckAt: 0 | 1;
  /** In the cell model only. */
  readonly cellFault?: CellFault;
  readonly status: FaultStatus;
  /** It is redundant, and the proof rests on a mandatory constraint. */
  readonly constrained: boolean;
}

export function faultResult(
  faults: FaultList,
  status: Uint8Array,
  patterns: number,
  constrained: Uint8Array = new Uint8Array(status.length),
): FaultResult {
  const [untested, detected, redundant, aborted, declared] = STATUSES.map((_, code) => {
    const sums = new Int32Array(status.length + 1);
    for (let fault = 0; fault < status.length; fault++) sums[fault + 1] = sums[fault] + Number(status[fault] === code);
    return sums;
  });
  return { faults, status, constrained, before: { untested, detected, redundant, aborted, declared }, patterns };
}

/** Takes the designer's word that some faults are redundant. One that is detected or proved keeps its status. */
export function declareRedundant(result: FaultResult, indexes: Iterable<number>): FaultResult {
  const status = result.status.slice();
  for (const index of indexes) if (status[index] === UNTESTED || status[index] === ABORTED) status[index] = DECLARED;
  return faultResult(result.faults, status, result.patterns, result.constrained);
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
    declared: count("declared"),
  };
}

export function faultAt({ faults, status, constrained }: FaultResult, index: number): Fault {
  const { gateStart, cellFaults } = faults;
  const gate = firstIndex(gateStart.length, (next) => gateStart[next] > index) - 1;
  return {
    index,
    gate: gate < gateStart.length - 1 ? gate : undefined,
    pin: faults.pin[index],
    stuckAt: faults.stuckAt[index] ? 1 : 0,
    cellFault: cellFaults?.kinds[cellFaults.kind[index]],
    status: STATUSES[status[index]],
    constrained: constrained[index] === 1,
  };
}

/** The faults, detected or not, whose home is a pin of a gate. */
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

/** `stuck-at-1`, or the name of a cell fault. */
export function faultName({ stuckAt, cellFault }: Fault): string {
  return cellFault?.name ?? `stuck-at-${stuckAt}`;
}

/**
 * `u0` for an untested stuck-at-0, `a1` for an aborted stuck-at-1, `r:011/00` for a redundant cell fault. `x` is
 * declared redundant, and `c` redundant under a constraint.
 */
export function faultMark({ status, constrained, stuckAt, cellFault }: Fault): string {
  const letter = constrained ? "c" : status === "declared" ? "x" : status[0];
  return cellFault ? `${letter}:${cellFault.name}` : `${letter}${stuckAt}`;
}
