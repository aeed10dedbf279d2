import type { Source, Span } from "../language/source.ts";

export interface Word {
  readonly text: string;
  readonly span: Span;
}

/** The words of each line that has any, without `#` comments. `word` is a global pattern that says what a word is. */
export function* wordsByLine(source: Source, word = /\S+/g): Generator<Word[]> {
  for (const line of source.text.matchAll(/([^#\r\n]*)[^\r\n]*/g)) {
    const words = Array.from(line[1].matchAll(word), ({ 0: text, index }) => {
      const start = line.index + index;
      return { text, span: { source, start, end: start + text.length } };
    });
    if (words.length > 0) yield words;
  }
}

const CHUNK_LENGTH = 1 << 16;

/** Ends each line and joins them into pieces fit for writing, since a whole netlist may not fit in one string. */
export function* inChunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
