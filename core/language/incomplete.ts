import { type Diagnostic, fail, InputError } from "./diagnostic.ts";
import type { Source } from "./source.ts";

export function isEmpty({ text }: Source): boolean {
  return !/\S/.test(text);
}

export function requireContent(source: Source): Source {
  return isEmpty(source) ? fail("this file is empty", { source, start: 0, end: 0 }) : source;
}

/** An error at the very end of a file, or in a last line that has no end, gains a note on the likely cause. */
export function suspectingCut(diagnostic: Diagnostic): Diagnostic {
  const { span, notes = [] } = diagnostic;
  if (!span || span.end === 0) return diagnostic;
  const rest = span.source.text.slice(span.end);
  const isAtEnd = !/[\r\n]/.test(rest) || (span.start === span.end && !/\S/.test(rest));
  return isAtEnd ? { ...diagnostic, notes: [...notes, "the file ends here, so it may be cut off"] } : diagnostic;
}

/** Runs a file's reader, so that an empty or a cut-off file gets a message that says so. */
export function readWhole<T>(source: Source, read: (source: Source) => T): T {
  try {
    return read(requireContent(source));
  } catch (error) {
    throw error instanceof InputError ? new InputError(suspectingCut(error.diagnostic)) : error;
  }
}
