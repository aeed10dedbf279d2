import type { Cell, Formula } from "../calculus/cell.ts";

// The walks of a formula call themselves with no callback between, so that the deepest one fits the stack.

export function operandsOf(formula: Formula): readonly Formula[] {
  switch (formula.kind) {
    case "constant":
    case "input":
      return [];
    case "not":
      return [formula.operand];
    case "choice":
      return [formula.test, formula.ifOne, formula.ifZero];
    default:
      return formula.operands;
  }
}

/** A formula and all within it, from left to right. */
export function subformulas(formula: Formula, found: Formula[] = []): Formula[] {
  found.push(formula);
  for (const operand of operandsOf(formula)) subformulas(operand, found);
  return found;
}

/** The inputs that a formula names, once for each mention. */
function mentionedInputs(formula: Formula): number[] {
  return subformulas(formula).flatMap((part) => (part.kind === "input" ? part.input : []));
}

/** Where each of `Cell.inputs` lies in `Cell.pins`. */
export function inputPins(cell: Cell): number[] {
  return cell.pins.flatMap((pin, index) => (pin.formula ? [] : [index]));
}

/** For each pin, the pins that it depends on within one clock cycle. */
export function dependencies(cell: Cell): number[][] {
  const inputs = inputPins(cell);
  return cell.pins.map(({ formula }) =>
    formula && cell.gate !== "dff" ? [...new Set(mentionedInputs(formula))].map((input) => inputs[input]) : [],
  );
}

export function truthOf(formula: Formula, input: (index: number) => boolean): boolean {
  switch (formula.kind) {
    case "constant":
      return formula.value;
    case "input":
      return input(formula.input);
    case "not":
      return !truthOf(formula.operand, input);
    case "choice":
      return truthOf(truthOf(formula.test, input) ? formula.ifOne : formula.ifZero, input);
  }
  let ones = 0;
  for (const operand of formula.operands) ones += Number(truthOf(operand, input));
  if (formula.kind === "xor") return ones % 2 === 1;
  return formula.kind === "and" ? ones === formula.operands.length : ones > 0;
}
