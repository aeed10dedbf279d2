import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { type CheckResult, runChecks } from "../../core/prove/check.ts";
import type { DesignSources } from "../state/design.ts";
import type { Outcome } from "./jobs.ts";
import { load } from "./load.ts";

export type Verdict = Omit<CheckResult, "claim">;

export const CHECK_JOBS = {
  /** Runs the main file's check that starts at `start`, and reports each case as it ends. `seconds` is for each proof. */
  async runCheck(
    sources: DesignSources,
    start: number,
    report?: (verdict: Verdict) => void,
    seconds?: number,
  ): Promise<Outcome<Verdict[]>> {
    const design = await load(sources);
    const only = design.main.document.statements.find(({ span }) => span.start === start);
    const problems: Diagnostic[] = [];
    const verdicts: Verdict[] = [];
    attempt(problems, () => {
      for (const { claim: _, ...verdict } of only ? runChecks(design, { only, seconds }) : []) {
        verdicts.push(verdict);
        report?.(verdict);
      }
    });
    return { value: verdicts, problems };
  },
};
