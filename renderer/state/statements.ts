import { appendStatement, insertAfter, removeStatement, rewrite } from "../../core/language/edit.ts";
import type { Span } from "../../core/language/source.ts";
import type { Statement } from "../../core/language/syntax.ts";
import { changeDocument, currentDocument, documentWith } from "./design.ts";
import { focusedStatement } from "./focus.ts";
import { showMode } from "./view.ts";

// Edits of whole statements. Each is one undo step and leaves the rest of the text as it was.

function indexOf(statement: Statement | undefined): number {
  return statement ? currentDocument().statements.indexOf(statement) : -1;
}

/** Takes on `text`, with its statement number `focused` in the editor. */
export function changeStatements(text: string, focused = indexOf(focusedStatement())): void {
  const document = documentWith(text);
  const statement: Statement | undefined = document.statements[focused];
  changeDocument(document, statement && { start: statement.span.start, end: statement.span.end });
}

/** Replaces a statement, or a part of one. */
export function rewritePart(span: Span, replacement: string): void {
  changeStatements(rewrite(span, replacement));
}

/** Adds a statement after another, or at the end, and shows it unless `show` is false. */
export function addStatement(text: string, { after, show = true }: { after?: Statement; show?: boolean } = {}): void {
  const { source, statements } = currentDocument();
  const added = after ? indexOf(after) + 1 : statements.length;
  const focused = indexOf(focusedStatement());
  const kept = focused >= added ? focused + 1 : focused;
  changeStatements(after ? insertAfter(after.span, text) : appendStatement(source, text), show ? added : kept);
  if (show) showMode("editor");
}

export function deleteStatement(statement: Statement): void {
  const removed = indexOf(statement);
  const focused = indexOf(focusedStatement());
  const kept = focused > removed ? focused - 1 : focused;
  changeStatements(removeStatement(statement.span), focused === removed ? -1 : kept);
}
