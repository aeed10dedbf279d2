import { type FigureGeometry, resolveFigure } from "../../core/figure/geometry.ts";
import type { Figure } from "../../core/figure/model.ts";
import type { FigureContext } from "../../core/figure/pins.ts";
import { printFigure } from "../../core/figure/print.ts";
import type { Design } from "../../core/language/design.ts";
import type { Span } from "../../core/language/source.ts";
import type { Statement } from "../../core/language/syntax.ts";
import { useDesign } from "../state/design.ts";
import { focusedStatement, useFocusedStatement } from "../state/focus.ts";
import { rewritePart } from "../state/statements.ts";

/** The figure in the editor, as the design's text has it. */
export interface Drawing {
  readonly figure: Figure;
  readonly context: FigureContext;
  readonly geometry: FigureGeometry;
  /** Where its `figure { … }` is written. */
  readonly span: Span;
}

const drawings = new WeakMap<Statement, Drawing>();

function drawingOf(statement: Statement | undefined, design: Design | undefined): Drawing | undefined {
  if (!design || statement?.kind !== "net" || statement.body.kind !== "figure") return undefined;
  const known = drawings.get(statement);
  if (known?.context.scope === design.main) return known;
  const { figure, span } = statement.body;
  const context = { head: statement.head, scope: design.main };
  const drawing = { figure, span, context, geometry: resolveFigure(figure, context) };
  drawings.set(statement, drawing);
  return drawing;
}

export function currentDrawing(): Drawing | undefined {
  return drawingOf(focusedStatement(), useDesign.getState().design);
}

export function useDrawing(): Drawing | undefined {
  const design = useDesign((state) => state.design);
  return drawingOf(useFocusedStatement(), design);
}

/** Writes `figure` in the drawing's place, as one undo step. If nothing changed, hand-made spacing stays. */
export function redraw(drawing: Drawing, figure: Figure): void {
  const text = printFigure(figure);
  if (text !== printFigure(drawing.figure)) rewritePart(drawing.span, text);
}
