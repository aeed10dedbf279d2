import type { Formula } from "../calculus/cell.ts";
import { formulaOf } from "./formula.ts";
import type { CellStatement } from "./syntax.ts";

export interface TruthTable {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** The inputs and then the outputs, counting up with the first input as the highest bit. */
  readonly rows: readonly (readonly boolean[])[];
}

function holds(formula: Formula, inputs: readonly boolean[]): boolean {
  const of = (operand: Formula): boolean => holds(operand, inputs);
  switch (formula.kind) {
    case "constant":
      return formula.value;
    case "input":
      return inputs[formula.input];
    case "not":
      return !of(formula.operand);
    case "and":
      return formula.operands.every(of);
    case "or":
      return formula.operands.some(of);
    case "xor":
      return formula.operands.filter(of).length % 2 === 1;
    case "choice":
      return of(of(formula.test) ? formula.ifOne : formula.ifZero);
  }
}

/** No more than the first `mostRows` of it. */
export function truthTable(cell: CellStatement, mostRows: number): TruthTable {
  const inputs = cell.pins.flatMap(({ name, formula }) => (formula ? [] : [name.text]));
  const outputs = cell.pins.flatMap(({ name, formula }) => (formula ? [name.text] : []));
  const formulas = cell.pins.flatMap(({ formula }) => (formula ? [formulaOf(formula, cell)] : []));
  const rows = Array.from({ length: Math.min(2 ** inputs.length, mostRows) }, (_, row) => {
    const bits = inputs.map((_, index) => Math.floor(row / 2 ** (inputs.length - 1 - index)) % 2 === 1);
    return [...bits, ...formulas.map((formula) => holds(formula, bits))];
  });
  return { inputs, outputs, rows };
}
