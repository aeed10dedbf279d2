import type { Scope } from "../language/design.ts";
import { rewrite } from "../language/edit.ts";
import { printNet } from "../language/print.ts";
import { type Source, sourceOf, textOf } from "../language/source.ts";
import type { NetEquation, NetExpr } from "../language/syntax.ts";
import { expressionToFigure } from "./from-expression.ts";
import { printFigure } from "./print.ts";
import { figureToExpression } from "./to-expression.ts";

export type EquationForm = "text" | "figure";

const LINE_WIDTH = 100;
const INDENT = "  ";

/** The whole new text of the equation's file. A figure that does not stand for a net is an `InputError`. */
export function convertEquation(equation: NetEquation, scope: Scope, to: EquationForm): string {
  return convertIn(equation.span.source, equation, scope, to);
}

/** The text of the scope's own file, with every net equation in one form. */
export function convertDesign(scope: Scope, to: EquationForm): string {
  const { source, statements } = scope.document;
  // From the last to the first, so that the places of those still to come stay right.
  return statements.reduceRight(
    (text, statement) => (statement.kind === "net" ? convertIn({ ...source, text }, statement, scope, to) : text),
    source.text,
  );
}

function convertIn(source: Source, equation: NetEquation, scope: Scope, to: EquationForm): string {
  const { head, body, span } = equation;
  if ((body.kind === "figure") === (to === "figure")) return source.text;
  const start = head.span.end - span.start;
  const right =
    to === "figure"
      ? ` ${printFigure(expressionToFigure(equation, scope))}`
      : printBody(figureToExpression(equation, scope), start + " = ".length);
  // Rewritten by itself first, so that its comments move no further than to the start of the statement.
  const alone = sourceOf("", textOf(span));
  return rewrite({ ...span, source }, rewrite({ source: alone, start, end: alone.text.length }, ` =${right}`));
}

function printBody(net: NetExpr, column: number): string {
  const line = printNet(net);
  const tall = net.kind === "compose" && net.axis === "above" && net.parts.length > 2 && line.length > LINE_WIDTH / 2;
  if (!tall && column + line.length <= LINE_WIDTH) return ` ${line}`;
  return indented(rowsOf(net, LINE_WIDTH - INDENT.length))
    .map((row) => `\n${row}`)
    .join("");
}

function indented(lines: readonly string[]): string[] {
  return lines.map((line) => INDENT + line);
}

/** A line for each row of ⊕. A row that is too long goes on in the next line, and a long part opens into a block. */
function rowsOf(net: NetExpr, room: number): string[] {
  if (net.kind !== "compose" || net.parts.length === 0) return [printNet(net)];
  if (net.parts.length === 1) return rowsOf(net.parts[0], room);
  const lines: string[] = [];
  const above = net.axis === "above";
  for (const [index, part] of net.parts.entries()) {
    const own = partLines(part, above, room);
    if (index > 0) lines[lines.length - 1] += above ? " ;" : ",";
    const joined = `${lines.at(-1)} ${own[0]}`;
    if (!above && index > 0 && joined.length < room) lines.splice(-1, 1, joined, ...own.slice(1));
    else lines.push(...own);
  }
  return lines;
}

function partLines(part: NetExpr, isRow: boolean, room: number): string[] {
  const line = printNet(part);
  if (part.kind !== "compose") return [line];
  if (part.parts.length === 1) return partLines(part.parts[0], isRow, room);
  const bare = isRow && part.axis === "beside";
  if (line.length + "() ;".length <= room) return [bare ? line : `(${line})`];
  return bare ? rowsOf(part, room) : ["(", ...indented(rowsOf(part, room - INDENT.length)), ")"];
}
