import type { CheckStatement, Document } from "../../core/language/syntax.ts";
import { childrenOf, type Syntax } from "../../core/language/walk.ts";
import type { Verdict } from "../worker/check-jobs.ts";
import type { Outcome } from "../worker/jobs.ts";

/** From the worst to the best. `none` is for a check that has no cases. */
const STATES = ["failed", "running", "sampled", "proved", "exhaustive", "none"] as const;

export type CheckState = (typeof STATES)[number];

function mentions(node: Syntax, family: string): boolean {
  return (
    (node.kind === "reference" && node.name === family) || childrenOf(node).some((child) => mentions(child, family))
  );
}

/** The checks whose net names a family. */
export function checksOf({ statements }: Document, family: string): CheckStatement[] {
  return statements.filter((statement) => statement.kind === "check").filter(({ net }) => mentions(net, family));
}

export function worstOf(states: readonly CheckState[]): CheckState {
  return STATES.find((state) => states.includes(state)) ?? "none";
}

/** A check is as good as its weakest case. */
export function stateOf(outcome: Outcome<readonly Verdict[]> | undefined): CheckState {
  if (!outcome) return "running";
  if (outcome.problems.length > 0) return "failed";
  return worstOf((outcome.value ?? []).map(({ ok, method }) => (ok ? method : "failed")));
}
