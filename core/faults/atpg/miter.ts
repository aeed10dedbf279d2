import { AND, INVERTED, XOR } from "../../netlist/logic.ts";
import { type Answer, type Literal, Solver } from "../../prove/sat/solver.ts";
import { type Model, UNGUARDED } from "./model.ts";
import type { Cube, Podem } from "./podem.ts";
import { condition } from "./problem.ts";

const CONFLICTS_TO_EXTEND = 50;
const NONE = -1;
/** The first variable is true. */
const TRUE: Literal = 0;
const FALSE: Literal = 1;

/** States as clauses that a pattern detects an excitation: a fault-free circuit, a faulty cone, and a path through it. */
export class Miter {
  readonly solver = new Solver();
  /** By node: its literal in each of the circuits, and the one that says that the path runs through it. */
  private readonly good: Int32Array;
  private readonly faulty: Int32Array;
  private readonly onPath: Int32Array;
  private readonly encoded: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly podem: Podem,
  ) {
    this.good = new Int32Array(model.logic.nodeCount).fill(NONE);
    this.faulty = this.good.slice();
    this.onPath = this.good.slice();
  }

  /** Starts a new formula, which says only that a guard holds. */
  reset(guard: number): void {
    const { solver } = this;
    for (const node of this.encoded) this.good[node] = NONE;
    this.encoded.length = 0;
    solver.reset();
    solver.addClause([solver.newLiteral()]);
    if (guard !== UNGUARDED) solver.addClause([this.goodLiteral(guard)]);
  }

  /**
   * Adds an excitation, and gives a literal which implies that it is detected. The fault is followed through `window`
   * nodes only, and taken for detected once it leaves them. That can prove it redundant, but yields a test only where
   * the window holds the whole cone.
   */
  add(excitation: number, window = Infinity): { detected: Literal; isWhole: boolean } {
    const { solver } = this;
    const { state, paths } = this.podem;
    const { conditionStart, conditions } = this.model.targets;
    const detected = solver.newLiteral();
    for (let at = conditionStart[excitation]; at < conditionStart[excitation + 1]; at++) {
      solver.addClause([detected ^ 1, this.goodLiteral(conditions[at] >> 1) ^ (conditions[at] & 1) ^ 1]);
    }
    if (window === 0) return { detected, isWhole: false };

    state.inject(excitation);
    paths.demandDominators();
    const cone = state.cone.toArray().filter((node) => paths.isOpen(node));
    const followed = cone.subarray(0, window);
    this.encodeCone(followed, detected);
    for (const node of followed) this.faulty[node] = this.onPath[node] = NONE;
    state.withdraw();
    state.work += 30 * followed.length;
    return { detected, isWhole: cone.length <= window };
  }

  solve(conflicts: number, assumptions: readonly Literal[] = []): Answer {
    const { solver } = this;
    const before = solver.conflicts;
    const answer = solver.solve({ conflicts, assumptions });
    this.podem.state.work += (solver.conflicts - before + 10) * (50 + (solver.variableCount >> 3));
    return answer;
  }

  /** Whether a solution that agrees with a cube is quickly found. */
  extends(cube: Cube): boolean {
    const known = cube.filter((each) => this.good[each >> 1] !== NONE);
    const assumptions = known.map((each) => this.good[each >> 1] ^ (each & 1) ^ 1);
    return this.solve(CONFLICTS_TO_EXTEND, assumptions) === "sat";
  }

  /** After `sat`. */
  test(): Cube {
    const sources = this.encoded.filter((node) => node < this.model.logic.sourceCount);
    return sources.map((node) => condition(node, Number(this.solver.holds(this.good[node]))));
  }

  private encodeCone(nodes: Int32Array, detected: Literal): void {
    const { solver, good, faulty, onPath } = this;
    const { state, paths } = this.podem;
    const { nodeCount, firstSink, operation, faninStart, fanin } = this.model.logic;
    const { fanoutStart, fanout } = this.model.regions;
    for (const node of nodes) {
      this.goodLiteral(node);
      const operands: Literal[] = [];
      for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
        const operand = fanin[edge];
        if (state.flipped[nodeCount + edge]) operands.push(good[operand] ^ 1);
        else operands.push(faulty[operand] === NONE ? good[operand] : faulty[operand]);
      }
      faulty[node] = state.flipped[node] ? good[node] ^ 1 : this.gate(operation[node], operands);
      onPath[node] = solver.newLiteral();
      solver.addClause([onPath[node] ^ 1, good[node], faulty[node]]);
      solver.addClause([onPath[node] ^ 1, good[node] ^ 1, faulty[node] ^ 1]);
    }
    const continuations = (next: Int32Array): Literal[] =>
      Array.from(next)
        .filter((node) => paths.isOpen(node))
        .map((node) => (onPath[node] === NONE ? TRUE : onPath[node]));
    solver.addClause([detected ^ 1, ...continuations(state.sites.toArray())]);
    for (const node of nodes) {
      if (node >= firstSink) break;
      solver.addClause([onPath[node] ^ 1, ...continuations(fanout.subarray(fanoutStart[node], fanoutStart[node + 1]))]);
    }
  }

  private goodLiteral(root: number): Literal {
    const { good } = this;
    const { sourceCount, operation, faninStart, fanin } = this.model.logic;
    for (const stack = [root]; stack.length > 0; ) {
      const height = stack.length;
      const node = stack[height - 1];
      if (good[node] === NONE) {
        const operands: Literal[] = [];
        for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
          if (good[fanin[edge]] === NONE) stack.push(fanin[edge]);
          else operands.push(good[fanin[edge]]);
        }
        if (stack.length > height) continue;
        good[node] = node < sourceCount ? this.solver.newLiteral() : this.gate(operation[node], operands);
        this.encoded.push(node);
        this.podem.state.work += 10;
      }
      stack.pop();
    }
    return good[root];
  }

  private gate(operation: number, operands: Literal[]): Literal {
    const inverted = operation & INVERTED;
    if (operation >= XOR) return operands.reduce((a, b) => this.parity(a, b), FALSE) ^ inverted;
    if (operation >= AND) return this.conjunction(operands) ^ inverted;
    return this.conjunction(operands.map((operand) => operand ^ 1)) ^ 1 ^ inverted;
  }

  private conjunction(operands: Literal[]): Literal {
    if (operands.includes(FALSE)) return FALSE;
    const open = operands.filter((operand) => operand !== TRUE);
    if (open.length < 2) return open[0] ?? TRUE;
    const result = this.solver.newLiteral();
    for (const operand of open) this.solver.addClause([result ^ 1, operand]);
    this.solver.addClause([result, ...open.map((operand) => operand ^ 1)]);
    return result;
  }

  private parity(a: Literal, b: Literal): Literal {
    if (a <= FALSE || b <= FALSE) return a ^ b ^ 1;
    const result = this.solver.newLiteral();
    for (let signs = 0; signs < 4; signs++) {
      this.solver.addClause([a ^ (signs & 1), b ^ (signs >> 1), result ^ 1 ^ (signs & 1) ^ (signs >> 1)]);
    }
    return result;
  }
}
