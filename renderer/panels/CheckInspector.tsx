import { CircleCheck, CircleX } from "lucide-react";
import type { ReactNode } from "react";
import { counted } from "../../core/integers.ts";
import { printExpr } from "../../core/language/print.ts";
import type { CheckStatement } from "../../core/language/syntax.ts";
import { printValues } from "../../core/netlist/simulate.ts";
import { STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { type CheckRun, useCheck } from "../state/checks.ts";
import type { Verdict } from "../worker/check-jobs.ts";

const MOST_SHOWN = 200;

export function CheckInspector({ check }: { readonly check: CheckStatement }): ReactNode {
  const run = useCheck((state) => (state.run?.start === check.span.start ? state.run : undefined));
  return (
    <>
      <Section title="Check">
        <div className="form">
          <code>{printExpr(check.claim)}</code>
          <CommandButton
            command={run?.state === "running" ? STATEMENTS.stopCheck : STATEMENTS.runCheck}
            look="primary"
          />
          <CommandButton command={{ ...STATEMENTS.edit, label: "Edit the check…" }} look="plain" />
        </div>
      </Section>
      {run && <Verdicts run={run} />}
    </>
  );
}

function summaryOf({ state, verdicts, problems }: CheckRun): string {
  const failed = verdicts.filter(({ ok }) => !ok).length;
  const cases = counted(verdicts.length, "case");
  const tally = failed > 0 ? `${failed} of ${cases} failed` : `${cases} passed`;
  if (state === "running") return `Running: ${tally} so far.`;
  if (state === "stopped" || problems.length > 0) return `Not finished: ${tally} before it stopped.`;
  return verdicts.length > 0 ? `${tally}.` : "The parameters have no values, so nothing was checked.";
}

function Verdicts({ run }: { readonly run: CheckRun }): ReactNode {
  const failuresFirst = [...run.verdicts.entries()].sort(([, a], [, b]) => Number(a.ok) - Number(b.ok));
  return (
    <Section title="Verdicts">
      <div className="form">
        <p role="status">{summaryOf(run)}</p>
        {run.problems.map(({ message, notes = [] }) => (
          <p key={message} className="error">
            {[message, ...notes].join("; ")}
          </p>
        ))}
        {failuresFirst.slice(0, MOST_SHOWN).map(([index, verdict]) => (
          <Case key={index} verdict={verdict} />
        ))}
      </div>
    </Section>
  );
}

function Case({ verdict: { net, ok, method, tried, counterexample } }: { readonly verdict: Verdict }): ReactNode {
  return (
    <div className={ok ? "verdict" : "verdict failed"}>
      {ok ? <CircleCheck aria-label="Passed" /> : <CircleX aria-label="Failed" />}
      <code>{net}</code>
      {counterexample ? (
        <>
          <p className="error">Inputs: {printValues(counterexample.inputs) || "none"}</p>
          <p className="error">Outputs: {printValues(counterexample.outputs) || "none"}</p>
        </>
      ) : (
        <p className="hint">
          {method === "proved" ? "proved for every input" : `${method}, ${counted(tried, "input")}`}
        </p>
      )}
    </div>
  );
}
