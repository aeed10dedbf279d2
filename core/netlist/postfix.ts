import type { Formula } from "../calculus/cell.ts";
import { operandsOf } from "./formula.ts";

/** One operator, which takes the latest `arity` results. The negations around it are folded in. */
export interface Operator {
  readonly formula: Exclude<Formula, { kind: "not" }>;
  readonly negated: boolean;
  readonly arity: number;
}

/** A number is the index of an input. */
export type Step = Operator | number;

const known = new WeakMap<Formula, Step[]>();

/** A formula with each operator after its operands, so that it is worked through without recursion. */
export function postfix(formula: Formula): readonly Step[] {
  let steps = known.get(formula);
  if (!steps) {
    steps = [];
    append(formula, steps);
    known.set(formula, steps);
  }
  return steps;
}

function append(root: Formula, steps: Step[]): void {
  let formula = root;
  let negated = false;
  for (; formula.kind === "not"; negated = !negated) formula = formula.operand;
  const operands = formula.kind === "input" ? [formula] : operandsOf(formula);
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (operand.kind === "input") steps.push(operand.input);
    else append(operand, steps);
  }
  steps.push({ formula, negated, arity: operands.length });
}
