import { IntList } from "../../netlist/int-list.ts";
import { AND, INVERTED, type Logic, OR } from "../../netlist/logic.ts";
import { findRegions, type Regions } from "../regions.ts";
import type { Constraint, Problem, Targets } from "./problem.ts";

/** In place of a guard: nothing is demanded. */
export const UNGUARDED = -1;

/** A problem whose constraints have become nodes, called guards, that are 1 where a pattern obeys them. */
export interface Model {
  readonly logic: Logic;
  readonly regions: Regions;
  readonly targets: Targets;
  /** The guard of the mandatory constraints. */
  readonly legal: number;
  /** The guard of all constraints. It is `legal` where none is optional. */
  readonly preferred: number;
}

export function toModel({ logic, targets, constraints }: Problem): Model {
  if (constraints.length === 0) {
    return { logic, regions: findRegions(logic), targets, legal: UNGUARDED, preferred: UNGUARDED };
  }
  const guards = new Guards(logic);
  const mandatory = constraints.filter((constraint) => constraint.mandatory);
  const legal = mandatory.length > 0 ? guards.allOf(mandatory) : UNGUARDED;
  const preferred = mandatory.length < constraints.length ? guards.allOf(constraints) : legal;
  const guarded = guards.finish();

  const { firstSink, nodeCount, faninStart } = logic;
  const addedNodes = guarded.nodeCount - nodeCount;
  const addedEdges = guarded.fanin.length - logic.fanin.length;
  const lines = targets.lines.map(
    (line) =>
      line + (line >= firstSink ? addedNodes : 0) + (line >= nodeCount + faninStart[firstSink] ? addedEdges : 0),
  );
  const conditions = targets.conditions.map((each) => (each >> 1 >= firstSink ? each + 2 * addedNodes : each));
  return {
    logic: guarded,
    regions: findRegions(guarded),
    targets: { ...targets, lines, conditions },
    legal,
    preferred,
  };
}

/** Copies a logic, with new nodes just before its sinks. */
class Guards {
  private readonly operation = new IntList();
  private readonly faninStart = new IntList();
  private readonly fanin = new IntList();

  constructor(private readonly logic: Logic) {
    this.copy(0, logic.firstSink);
  }

  allOf(constraints: readonly Constraint[]): number {
    const demands = constraints.flatMap(({ nodes, fixed, restrict = [], exclude = [] }) => {
      const matches = (vector: string): number => this.matches(nodes, vector);
      return [
        ...(fixed === undefined ? [] : [matches(fixed)]),
        ...(restrict.length === 0 ? [] : [this.add(OR, restrict.map(matches))]),
        this.add(OR | INVERTED, exclude.map(matches)),
      ];
    });
    return this.add(AND, demands);
  }

  finish(): Logic {
    const firstSink = this.operation.length;
    this.copy(this.logic.firstSink, this.logic.nodeCount);
    this.faninStart.push(this.fanin.length);
    return {
      ...this.logic,
      nodeCount: this.operation.length,
      firstSink,
      operation: new Uint8Array(this.operation.toArray()),
      faninStart: this.faninStart.toArray(),
      fanin: this.fanin.toArray(),
    };
  }

  private matches(nodes: readonly number[], vector: string): number {
    const { firstSink, faninStart, fanin } = this.logic;
    const literals = nodes.flatMap((node, at) => {
      const read = node < firstSink ? node : fanin[faninStart[node]];
      return vector[at] === "*" ? [] : [vector[at] === "1" ? read : this.add(OR | INVERTED, [read])];
    });
    return this.add(AND, literals);
  }

  private copy(from: number, to: number): void {
    const { operation, faninStart, fanin } = this.logic;
    for (let node = from; node < to; node++) {
      this.add(operation[node], fanin.subarray(faninStart[node], faninStart[node + 1]));
    }
  }

  private add(operation: number, operands: Iterable<number>): number {
    this.faninStart.push(this.fanin.length);
    for (const operand of operands) this.fanin.push(operand);
    this.operation.push(operation);
    return this.operation.length - 1;
  }
}
