import type { Figure } from "../../../core/figure/model.ts";
import type { FigureContext } from "../../../core/figure/pins.ts";
import { figureToExpression } from "../../../core/figure/to-expression.ts";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import { parseAll, parseNet } from "../../../core/language/parse-expression.ts";
import { printNet } from "../../../core/language/print.ts";
import { sourceOf } from "../../../core/language/source.ts";
import type { NetEquation } from "../../../core/language/syntax.ts";

export const FULL_ADDER = `cell FA {
  north in x, in y   east in cin   west out cout = x & y | cin & (x ^ y)   south out s = x ^ y ^ cin
}`;

/** The last drawn equation of a design. */
export function lastFigure(text: string): { figure: Figure; context: FigureContext; equation: NetEquation } {
  const scope = requireSound(designFromText(text)).main;
  for (const equation of scope.document.statements.toReversed())
    if (equation.kind === "net" && equation.body.kind === "figure")
      return { figure: equation.body.figure, context: { head: equation.head, scope }, equation };
  throw new Error("no figure");
}

export function expressionOf(text: string): string {
  const { equation, context } = lastFigure(text);
  return printNet(figureToExpression(equation, context.scope));
}

export function netBody(text: string) {
  return { kind: "net", net: parseAll(sourceOf("item", text), parseNet) } as const;
}
