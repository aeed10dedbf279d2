import { requireMemory } from "../language/memory.ts";
import type { Source, Span } from "../language/source.ts";

export interface Word {
  readonly text: string;
  readonly span: Span;
}

/** The word written as `raw`. An accent that is saved as a character of its own makes the same word. */
export function wordAt(source: Source, start: number, raw: string, text = raw): Word {
  return { text: text.normalize(), span: { source, start, end: start + raw.length } };
}

/** The words of each line that has any, without `#` comments. `word` is a global pattern that says what a word is. */
export function* wordsByLine(source: Source, word = /\S+/g): Generator<Word[]> {
  for (const line of source.text.matchAll(/([^#\r\n]*)[^\r\n]*/g)) {
    const words = Array.from(line[1].matchAll(word), ({ 0: text, index }) => {
      const start = line.index + index;
      return wordAt(source, start, text);
    });
    if (words.length === 0) continue;
    requireMemory(words[0].span, words.length);
    yield words;
  }
}

/** As `wordsByLine`, but a word in double quotes may hold spaces and `#`, and `""` for a quote. */
export function* quotedWordsByLine(source: Source): Generator<Word[]> {
  for (const line of source.text.matchAll(/[^\r\n]+/g)) {
    const words: Word[] = [];
    for (const { 0: raw, 1: inner, index } of line[0].matchAll(/"([^"]*(?:""[^"]*)*)"(?![^\s#])|[^\s#]+|#/g)) {
      if (raw === "#") break;
      const start = line.index + index;
      words.push(wordAt(source, start, raw, inner?.replaceAll('""', '"')));
    }
    if (words.length === 0) continue;
    requireMemory(words[0].span, words.length);
    yield words;
  }
}

/** A name as one word for `quotedWordsByLine`. */
export function quoted(name: string): string {
  return /^$|^"|[\s#]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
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
