import type { Formula } from "../calculus/cell.ts";
import { fail } from "./diagnostic.ts";
import type { Span } from "./source.ts";
import { didYouMean } from "./suggest.ts";
import type { BinaryOperator, CellStatement, Expr } from "./syntax.ts";

const CONNECTIVES: Partial<Record<BinaryOperator, "and" | "or" | "xor">> = {
  "&": "and",
  "&&": "and",
  "|": "or",
  "||": "or",
  "^": "xor",
  "!=": "xor",
  "==": "xor",
};

function refuse(what: string, span: Span): never {
  return fail(`a cell's formula cannot use ${what}; it is made of inputs, & | ^ ~ ?: 0 and 1`, span);
}

/** The Boolean function that an output of `cell` is declared to compute. */
export function formulaOf(root: Expr, cell: CellStatement): Formula {
  const inputs = cell.pins.filter((pin) => !pin.formula).map((pin) => pin.name.text);

  function inputNamed(name: string, span: Span): number {
    if (inputs.includes(name)) return inputs.indexOf(name);
    if (cell.pins.some((pin) => pin.name.text === name))
      fail(`${name} is an output, and a formula reads inputs only`, span);
    return fail(`${cell.name.text} has no input ${name}${didYouMean(name, inputs)}`, span);
  }

  function convert(expr: Expr): Formula {
    switch (expr.kind) {
      case "integer":
        return expr.value > 1n ? refuse("this number", expr.span) : { kind: "constant", value: expr.value === 1n };
      case "name":
        return expr.args.length > 0
          ? refuse("an index", expr.span)
          : { kind: "input", input: inputNamed(expr.name, expr.span) };
      case "unary":
        return expr.operator === "-" ? refuse("'-'", expr.span) : { kind: "not", operand: convert(expr.operand) };
      case "choice":
        return { kind: "choice", test: convert(expr.test), ifOne: convert(expr.ifTrue), ifZero: convert(expr.ifFalse) };
      case "chain": {
        const { operator } = expr.rest[0];
        const kind = CONNECTIVES[operator] ?? refuse(`'${operator}'`, expr.span);
        const operands = [convert(expr.first)];
        for (const { operand } of expr.rest) operands.push(convert(operand));
        return operator === "==" ? { kind: "not", operand: { kind, operands } } : { kind, operands };
      }
      default:
        return refuse("a function", expr.span);
    }
  }

  return convert(root);
}
