import type { Cell, Formula } from "../calculus/cell.ts";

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

/** The inputs that a formula names, once for each mention. */
function mentionedInputs(formula: Formula): number[] {
  return formula.kind === "input" ? [formula.input] : operandsOf(formula).flatMap(mentionedInputs);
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
  const holds = (operand: Formula): boolean => truthOf(operand, input);
  switch (formula.kind) {
    case "constant":
      return formula.value;
    case "input":
      return input(formula.input);
    case "not":
      return !holds(formula.operand);
    case "and":
      return formula.operands.every(holds);
    case "or":
      return formula.operands.some(holds);
    case "xor":
      return formula.operands.filter(holds).length % 2 === 1;
    case "choice":
      return holds(holds(formula.test) ? formula.ifOne : formula.ifZero);
  }
}
