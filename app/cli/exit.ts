import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { LIMITS } from "../../core/language/limits.ts";

/** A bug has a status of its own, so that no script takes it for a failed check. */
export const EXIT = { fine: 0, checkFailed: 1, badInput: 2, outOfTime: 3, bug: 70, interrupted: 130 } as const;

/** Several input errors at once. */
export class Problems extends Error {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics[0].message);
  }
}

/** Ctrl-C, at a moment when there was something to clear away. */
export class Interrupted extends Error {}

export function stopOn(problems: readonly Diagnostic[]): void {
  if (problems.length > 0) throw new Problems(problems.slice(0, LIMITS.problems));
}
