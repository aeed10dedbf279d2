import { withRoom } from "../sat/grow.ts";
import { type Answer, type Literal, Solver } from "../sat/solver.ts";
import { type Aig, type Edge, ONE } from "./aig.ts";
import type { Attempt } from "./attempt.ts";

const CONFLICTS_BETWEEN_PAUSES = 200;

/** Answers questions about a graph that may still grow. A node's clauses are added when a question first needs them. */
export class Encoding {
  private readonly solver = new Solver();
  /** By node: one more than its variable, or 0 while it has none. */
  private variable = new Int32Array(0);
  /** By node: the last question that needed it. */
  private asked = new Int32Array(0);
  private question = 0;

  constructor(private readonly aig: Aig) {}

  /** Whether all of the edges can be 1 at once. It pauses as an `Attempt` does. */
  *solve(edges: readonly Edge[], conflicts: number): Generator<number, Answer, void> {
    const { solver } = this;
    const variables = this.encodeCone(edges);
    const query = {
      variables,
      assumptions: edges.map((edge) => this.literal(edge)),
      conflicts: CONFLICTS_BETWEEN_PAUSES,
    };
    for (let left = conflicts; left > 0; left -= CONFLICTS_BETWEEN_PAUSES) {
      const before = solver.propagations;
      const answer = solver.solve(query);
      yield variables.length + 2 * (solver.propagations - before);
      if (answer !== "unknown") return answer;
    }
    return "unknown";
  }

  /** Gives the variables that the edges depend on. */
  private encodeCone(edges: readonly Edge[]): number[] {
    const { aig } = this;
    this.variable = withRoom(this.variable, aig.size);
    this.asked = withRoom(this.asked, aig.size);
    const { variable, asked } = this;
    const question = ++this.question;
    const variables: number[] = [];
    const fresh: number[] = [];
    const cone = edges.map((edge) => edge >> 1);
    for (const node of cone) {
      if (asked[node] === question) continue;
      asked[node] = question;
      if (variable[node] === 0) {
        variable[node] = (this.solver.newLiteral() >> 1) + 1;
        fresh.push(node);
      }
      variables.push(variable[node] - 1);
      if (node > aig.inputCount) cone.push(aig.left[node] >> 1, aig.right[node] >> 1);
    }
    for (const node of fresh) this.define(node);
    return variables;
  }

  /** After `sat`: the value of each input. Those that the question does not depend on are 0. */
  inputs(): Uint8Array {
    return new Uint8Array(this.aig.inputCount).map((_, input) =>
      Number(this.asked[input + 1] === this.question && this.solver.holds(this.literal(2 * input + 2))),
    );
  }

  private literal(edge: Edge): Literal {
    return 2 * (this.variable[edge >> 1] - 1) + (edge & 1);
  }

  private define(node: number): void {
    const { aig, solver } = this;
    if (node === 0) solver.addClause([this.literal(ONE)]);
    if (node <= aig.inputCount) return;
    const y = this.literal(2 * node);
    const a = this.literal(aig.left[node]);
    const b = this.literal(aig.right[node]);
    if (aig.isXor(node)) {
      for (let signs = 0; signs < 4; signs++)
        solver.addClause([a ^ (signs & 1), b ^ (signs >> 1), y ^ 1 ^ (signs & 1) ^ (signs >> 1)]);
    } else {
      solver.addClause([y ^ 1, a]);
      solver.addClause([y ^ 1, b]);
      solver.addClause([y, a ^ 1, b ^ 1]);
    }
  }
}

/** SAT on the goals as they stand. It may meet one long before a sweep has reached it. */
export function* bySolving(aig: Aig, goals: readonly Edge[]): Attempt {
  const encoding = new Encoding(aig);
  for (const goal of goals) if ((yield* encoding.solve([goal], Infinity)) === "sat") return encoding.inputs();
  return "none";
}
