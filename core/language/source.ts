import { firstIndex } from "../graph.ts";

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

const lineStarts = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source): number[] {
  const starts = lineStarts.get(source) ?? [
    0,
    ...Array.from(source.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  lineStarts.set(source, starts);
  return starts;
}

export function positionOf({ source, start }: Span): Position {
  const starts = lineStartsOf(source);
  const line = firstIndex(starts.length - 1, (index) => starts[index + 1] > start);
  const lineText = source.text.slice(starts[line], starts[line + 1]).replace(/\r?\n$|\r$/, "");
  const lead = source.text.slice(starts[line], start);
  const surrogatePairs = lead.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0;
  return { line: line + 1, column: lead.length - surrogatePairs + 1, lineText };
}

/** `FILE:LINE:COLUMN` */
export function placeOf(span: Span): string {
  const { line, column } = positionOf(span);
  return `${span.source.name}:${line}:${column}`;
}
