import type { Span } from "../../core/language/source.ts";
import type { Document, Statement } from "../../core/language/syntax.ts";
import { currentDocument, useDesign } from "./design.ts";
import type { TextRange } from "./history.ts";
import { notify, useView } from "./view.ts";

export function statementIn(document: Document | undefined, range: TextRange | undefined): Statement | undefined {
  return range && document?.statements.find(({ span }) => span.start >= range.start && span.start < range.end);
}

/** The statement in the editor, if it can be read. */
export function focusedStatement(): Statement | undefined {
  return statementIn(useDesign.getState().document, useView.getState().focus);
}

export function useFocusedStatement(): Statement | undefined {
  const focus = useView((view) => view.focus);
  return useDesign(({ document }) => statementIn(document, focus));
}

/** Whether `span` is in one of the design's files, and not in something typed into a field. */
export function isInDesign({ source: { id } }: Span): boolean {
  const { document, sources } = useDesign.getState();
  return id === document?.source.id || (sources?.imports.some(({ source }) => source.id === id) ?? false);
}

/** Shows where `span` is written: in its statement, or else in the whole text of its file. */
export function reveal(span: Span): void {
  const { source, statements } = currentDocument();
  const holds = ({ span: { start, end } }: Statement): boolean => start <= span.start && span.start < end;
  const around = span.source.id === source.id ? statements.find(holds)?.span : undefined;
  // A copy, so that asking for the same place twice shows it twice.
  const revealed = { ...span };
  if (around) useView.setState({ mode: "editor", focus: { start: around.start, end: around.end }, revealed });
  else if (isInDesign(span)) useView.setState({ mode: "text", revealed });
  else notify("This is not written in the design’s files.");
}

/** Follows a cursor in the whole text. Between statements the focus stays where it was. */
export function focusStatementAt(offset: number): void {
  const statement = currentDocument().statements.findLast(({ span }) => span.start <= offset && offset <= span.end);
  if (!statement || statement.kind === "version" || statement.kind === "import") return;
  const { start, end } = statement.span;
  const { focus } = useView.getState();
  if (focus?.start !== start || focus.end !== end) useView.setState({ focus: { start, end } });
}
