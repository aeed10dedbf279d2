import { blankFigure } from "../../core/figure/edit-ports.ts";
import { expressionToFigure } from "../../core/figure/from-expression.ts";
import { type FigureGeometry, resolveFigure } from "../../core/figure/geometry.ts";
import { EMPTY_FIGURE, type Figure } from "../../core/figure/model.ts";
import type { FigureContext } from "../../core/figure/pins.ts";
import { printFigure } from "../../core/figure/print.ts";
import type { Design } from "../../core/language/design.ts";
import { rewrite } from "../../core/language/edit.ts";
import type { Span } from "../../core/language/source.ts";
import type { NetEquation, Statement } from "../../core/language/syntax.ts";
import { useDesign } from "../state/design.ts";
import { focusedStatement, useFocusedStatement } from "../state/focus.ts";
import { changeStatements, rewritePart } from "../state/statements.ts";

/** The equation in the editor. One that is text, or still blank, is shown as the figure that its first edit writes. */
export interface Drawing {
  readonly equation: NetEquation;
  readonly figure: Figure;
  readonly context: FigureContext;
  readonly geometry: FigureGeometry;
}

const drawings = new WeakMap<Statement, Drawing>();

function drawingOf(equation: Statement | undefined, design: Design | undefined): Drawing | undefined {
  if (!design || equation?.kind !== "net") return undefined;
  const known = drawings.get(equation);
  if (known?.context.scope === design.main) return known;
  const context = { head: equation.head, scope: design.main };
  const written = expressionToFigure(equation, design.main);
  const figure = printFigure(written) === printFigure(EMPTY_FIGURE) ? blankFigure(context) : written;
  const drawing = { equation, figure, context, geometry: resolveFigure(figure, context) };
  drawings.set(equation, drawing);
  return drawing;
}

export function currentDrawing(): Drawing | undefined {
  return drawingOf(focusedStatement(), useDesign.getState().design);
}

export function useDrawing(): Drawing | undefined {
  const design = useDesign((state) => state.design);
  return drawingOf(useFocusedStatement(), design);
}

/** Writes `figure` in the drawing's place, as one undo step. If nothing changed, the text stays as it was written. */
export function redraw(drawing: Drawing, figure: Figure): void {
  const text = printFigure(figure);
  if (text !== printFigure(drawing.figure)) rewritePart(drawing.equation.body.span, text);
}

/**
 * Replaces several parts of the design as one undo step. `text` may have changed already beyond the last of them, and
 * `focused` is the number of the statement to show, where that changes.
 */
export function rewriteAll(parts: readonly (readonly [Span, string])[], text?: string, focused?: number): void {
  const lastFirst = parts.toSorted(([a], [b]) => b.start - a.start);
  const { source } = lastFirst[0][0];
  const next = lastFirst.reduce(
    (sofar, [span, replacement]) => rewrite({ ...span, source: { ...source, text: sofar } }, replacement),
    text ?? source.text,
  );
  changeStatements(next, focused);
}
