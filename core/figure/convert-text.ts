import type { Scope } from "../language/design.ts";
import { rewrite } from "../language/edit.ts";
import { printNet } from "../language/print.ts";
import type { NetEquation } from "../language/syntax.ts";
import { expressionToFigure } from "./from-expression.ts";
import { printFigure } from "./print.ts";
import { figureToExpression } from "./to-expression.ts";

export type EquationForm = "text" | "figure";

/** The whole new text of the equation's file. A figure that does not stand for a net is an `InputError`. */
export function convertEquation(equation: NetEquation, scope: Scope, to: EquationForm): string {
  const { body } = equation;
  if ((body.kind === "figure") === (to === "figure")) return body.span.source.text;
  const text =
    to === "figure" ? printFigure(expressionToFigure(equation, scope)) : printNet(figureToExpression(equation, scope));
  return rewrite(body.span, text);
}
