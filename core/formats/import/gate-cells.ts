import { BUILT_IN_CELLS, type Cell, cellOf, type Formula, type Gate } from "../../calculus/cell.ts";
import { BIT } from "../../calculus/width.ts";

export const not = (operand: Formula): Formula => ({ kind: "not", operand });
export const and = (...operands: Formula[]): Formula => ({ kind: "and", operands });
export const or = (...operands: Formula[]): Formula => ({ kind: "or", operands });
export const choice = (test: Formula, ifOne: Formula, ifZero: Formula): Formula => ({
  kind: "choice",
  test,
  ifOne,
  ifZero,
});

/** `a`, `b`, …, short of the output's `y`. */
export function inputNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => (count < 25 ? String.fromCharCode(97 + index) : `a${index + 1}`));
}

/** A cell with these inputs and the one output `y`. */
export function formulaCell(
  name: string,
  inputs: readonly string[],
  formula: (inputs: Formula[]) => Formula,
  gate?: Gate,
): Cell {
  const pins = inputs.map((input) => ({ name: input, side: "north" as const, type: BIT }));
  const output = formula(inputs.map((_, input) => ({ kind: "input", input })));
  return cellOf({ name, gate, pins: [...pins, { name: "y", side: "south", type: BIT, formula: output }] });
}

/** Gives `b` where `s` is 1. */
export const MUX = formulaCell("mux", ["a", "b", "s"], ([a, b, s]) => choice(s, b, a));

const widened = new Map<string, Cell>();

/** A built-in gate. Those of two inputs come with any other number too, as `and5`. */
export function gateCell(gate: Gate, fanin?: number): Cell {
  const builtIn = BUILT_IN_CELLS.get(gate) as Cell;
  if (fanin === undefined || fanin === builtIn.inputs.length) return builtIn;
  const widen = (formula: Formula, operands: Formula[]): Formula =>
    formula.kind === "not" ? not(widen(formula.operand, operands)) : ({ ...formula, operands } as Formula);
  const name = `${gate}${fanin}`;
  const cell =
    widened.get(name) ??
    formulaCell(name, inputNames(fanin), (inputs) => widen(builtIn.outputs[0].formula, inputs), gate);
  widened.set(name, cell);
  return cell;
}
