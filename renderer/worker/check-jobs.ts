import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { parseDocument } from "../../core/language/parse.ts";
import type { Source } from "../../core/language/source.ts";
import { type CheckResult, runChecks } from "../../core/prove/check.ts";
import type { DesignSources } from "../state/design.ts";
import type { Outcome } from "./jobs.ts";
import { load } from "./load.ts";

export type Verdict = Omit<CheckResult, "claim">;

/** The other checks are blanked, so that everything else keeps its line and column. */
function withOneCheck(source: Source, kept: number): Source {
  let { text } = source;
  for (const { kind, span } of parseDocument(source).statements) {
    if (kind !== "check" || span.start === kept) continue;
    text = text.slice(0, span.start) + text.slice(span.start, span.end).replace(/[^\r\n]/g, " ") + text.slice(span.end);
  }
  return { ...source, text };
}

export const CHECK_JOBS = {
  /** Runs the main file's check that starts at `start`, and reports each case as it ends. */
  async runCheck(
    sources: DesignSources,
    start: number,
    report: (verdict: Verdict) => void,
  ): Promise<Outcome<Verdict[]>> {
    const design = await load({ ...sources, main: withOneCheck(sources.main, start) });
    const problems: Diagnostic[] = [];
    const verdicts: Verdict[] = [];
    attempt(problems, () => {
      for (const { claim: _, ...verdict } of runChecks(design)) {
        verdicts.push(verdict);
        report(verdict);
      }
    });
    return { value: verdicts, problems };
  },
};
