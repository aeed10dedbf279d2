import { type Source, type Span, sourceOf, textOf } from "./source.ts";
import { tokenize } from "./tokens.ts";

// Each edit gives the file's whole new text, in which all but the edited place is as it was, line ends included.

function withLineEndsOf({ text }: Source, inserted: string): string {
  return inserted.replace(/\r?\n/g, text.includes("\r\n") ? "\r\n" : "\n");
}

function commentsIn(text: string): string[] {
  return tokenize(sourceOf("", text)).flatMap((token) => (token.kind === "comment" ? [token.text.trimEnd()] : []));
}

function lineStart({ source, start }: Span): number {
  return source.text.slice(0, start).lastIndexOf("\n") + 1;
}

/** Where the blanks and the comment that follow a span on its last line end. */
function endWithComment({ source, end }: Span): number {
  return end + (/^[ \t]*(#[^\r\n]*)?/.exec(source.text.slice(end))?.[0].length ?? 0);
}

/** Puts `replacement` in the place of a span. A comment that would be lost moves to the line above. */
export function rewrite(span: Span, replacement: string): string {
  const { source, start, end } = span;
  const kept = new Set(commentsIn(replacement));
  const lost = commentsIn(textOf(span)).filter((comment) => !kept.has(comment));
  const line = lineStart(span);
  const moved = withLineEndsOf(source, lost.map((comment) => `${comment}\n`).join(""));
  const { text } = source;
  return text.slice(0, line) + moved + text.slice(line, start) + withLineEndsOf(source, replacement) + text.slice(end);
}

/** Adds a statement on the line after the one at `span`. */
export function insertAfter(span: Span, statement: string): string {
  const { source } = span;
  const at = endWithComment(span);
  const rest = source.text.slice(at);
  const inserted = `\n${statement}${/^[\r\n]/.test(rest) ? "" : "\n"}`;
  return source.text.slice(0, at) + withLineEndsOf(source, inserted) + rest;
}

/** Adds a statement at the end of a file, after a blank line. */
export function appendStatement(source: Source, statement: string): string {
  const { text } = source;
  const lineEnds = text.slice(text.trimEnd().length).split("\n").length - 1;
  const gap = text.trim() === "" ? "" : "\n".repeat(Math.max(0, 2 - lineEnds));
  return text + withLineEndsOf(source, `${gap}${statement}\n`);
}

/** Takes a statement out, and its line with it where nothing else is on that line. */
export function removeStatement(span: Span): string {
  const { text } = span.source;
  const before = text.slice(0, lineStart(span));
  const rest = /^[ \t]*(\r?\n|$)/.exec(text.slice(span.end));
  if (!rest || text.slice(before.length, span.start).trim() !== "")
    return text.slice(0, span.start) + text.slice(span.end);
  const after = text.slice(span.end + rest[0].length);
  const followsBlankLine = before === "" || /\n\r?\n$/.test(before.slice(-3));
  return before + (followsBlankLine ? after.replace(/^\r?\n/, "") : after);
}
