import { placeOf, type Span } from "../../core/language/source.ts";
import type { Document, Statement } from "../../core/language/syntax.ts";
import { currentDocument, useDesign } from "./design.ts";
import type { TextRange } from "./history.ts";
import { notify, useView } from "./view.ts";

function statementIn(document: Document | undefined, range: TextRange | undefined): Statement | undefined {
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

/** Shows where `span` is written: in its statement, or in the whole text where it lies in none. */
export function reveal(span: Span): void {
  const { source, statements } = currentDocument();
  if (span.source.id === source.id) {
    const around = statements.find(
      (statement) => statement.span.start <= span.start && span.start < statement.span.end,
    );
    const focus = around && { start: around.span.start, end: around.span.end };
    useView.setState({ mode: around ? "editor" : "text", focus, revealed: { ...span } });
  } else if (useDesign.getState().sources?.imports.some((imported) => imported.source.id === span.source.id)) {
    useView.setState({ mode: "text", revealed: { ...span } });
  } else {
    notify(`This is not in a file of the design (${placeOf(span)}).`);
  }
}
