/** A text that errors can point into: a file, or an expression typed on the command line. */
export interface Source {
  /** As shown in messages. */
  readonly name: string;
  /** The same for every spelling of one file's path, so that a file imported twice is read once. */
  readonly id: string;
  readonly text: string;
}

/** The half-open range `start..end` of a source's text. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Line and column count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly lineText: string;
}

export function sourceOf(name: string, text: string): Source {
  return { name, id: name, text };
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

export function positionOf({ source: { text }, start }: Span): Position {
  const before = text.slice(0, start).split(/\r\n|\r|\n/);
  const lead = before[before.length - 1];
  const rest = /^[^\r\n]*/.exec(text.slice(start))?.[0] ?? "";
  return { line: before.length, column: [...lead].length + 1, lineText: lead + rest };
}

/** `FILE:LINE:COLUMN` */
export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${span.source.name}:${line}:${column}`;
}
