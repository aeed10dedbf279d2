import { IntList } from "../../netlist/int-list.ts";
import type { Logic } from "../../netlist/logic.ts";

/** Twice a node's number plus a value: the node has that value in the fault-free circuit. */
export type Condition = number;

export const condition = (node: number, value: number): Condition => 2 * node + value;

/**
 * The faults of any model. A fault has any number of excitations, and a pattern detects it if it detects one of them:
 * all the excitation's conditions hold, and with its lines set to the opposite of their fault-free values some sink
 * changes. So a stuck-at fault is one condition and one line. A fault with no excitation, or no line, is redundant.
 */
export interface Targets {
  /** Fault f has the excitations from `excitationStart[f]` up to `excitationStart[f + 1]`; the others work alike. */
  readonly excitationStart: Int32Array;
  readonly conditionStart: Int32Array;
  readonly conditions: Int32Array;
  readonly lineStart: Int32Array;
  /** Lines of the logic, no two alike in one excitation. */
  readonly lines: Int32Array;
}

export const faultCount = (targets: Targets): number => targets.excitationStart.length - 1;

/** Lists faults in order: `excite` adds an excitation to the fault in hand, and `endFault` closes it. */
export class TargetBuilder {
  private readonly excitationStart = new IntList();
  private readonly conditionStart = new IntList();
  private readonly conditions = new IntList();
  private readonly lineStart = new IntList();
  private readonly lines = new IntList();

  constructor() {
    for (const starts of [this.excitationStart, this.conditionStart, this.lineStart]) starts.push(0);
  }

  excite(conditions: Iterable<Condition>, lines: Iterable<number>): void {
    for (const each of conditions) this.conditions.push(each);
    for (const line of lines) this.lines.push(line);
    this.conditionStart.push(this.conditions.length);
    this.lineStart.push(this.lines.length);
  }

  endFault(): void {
    this.excitationStart.push(this.lineStart.length - 1);
  }

  build(): Targets {
    return {
      excitationStart: this.excitationStart.toArray(),
      conditionStart: this.conditionStart.toArray(),
      conditions: this.conditions.toArray(),
      lineStart: this.lineStart.toArray(),
      lines: this.lines.toArray(),
    };
  }
}

/**
 * Limits the fault-free values of some nodes. A vector has a `0`, `1` or `*` for each node. The values must match
 * `fixed`, one of `restrict` if that lists any, and none of `exclude`.
 */
export interface Constraint {
  readonly nodes: readonly number[];
  readonly fixed?: string;
  readonly restrict?: readonly string[];
  readonly exclude?: readonly string[];
  /** Every pattern obeys a mandatory constraint. An optional one is tried first, and dropped where it yields no test. */
  readonly mandatory: boolean;
}

/** Plain data, which can be sent to a worker. */
export interface Problem {
  readonly logic: Logic;
  readonly targets: Targets;
  readonly constraints: readonly Constraint[];
}
