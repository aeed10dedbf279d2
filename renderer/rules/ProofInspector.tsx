import { CircleCheck, CircleX } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { counted } from "../../core/integers.ts";
import { positionOf } from "../../core/language/source.ts";
import type { DerivationStatement, RuleStatement } from "../../core/language/syntax.ts";
import type { CheckResult } from "../../core/prove/check.ts";
import { Section } from "../controls/Section.tsx";
import { useDesign } from "../state/design.ts";
import type { Outcome } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";

const MOST_SHOWN = 200;

const lane = new Lane();

/** For which values a rule is proved, or whether a derivation replays. It follows the text. */
export function ProofInspector({ statement }: { readonly statement: RuleStatement | DerivationStatement }): ReactNode {
  const sources = useDesign((state) => state.sources);
  const [outcome, setOutcome] = useState<Outcome<CheckResult[]>>();
  const { start } = statement.span;
  useEffect(() => {
    setOutcome(undefined);
    if (sources) void lane.run((jobs) => jobs.proveTransformation(sources, start)).then(setOutcome);
  }, [sources, start]);

  const proved =
    statement.kind === "rule" ? "proved" : `${counted(statement.steps.length, "step")} replayed and proved`;
  const failuresFirst = outcome?.value?.toSorted((a, b) => Number(a.ok) - Number(b.ok)) ?? [];
  return (
    <Section title={statement.kind === "rule" ? "Rule" : "Derivation"}>
      <div className="form">
        {!outcome && <p className="hint">Proving…</p>}
        {outcome?.problems.map(({ message }) => (
          <p key={message} className="error">
            {message}
          </p>
        ))}
        {failuresFirst.slice(0, MOST_SHOWN).map(({ net, ok, reason, claim }) => (
          <div key={net} className={ok ? "verdict" : "verdict failed"}>
            {ok ? <CircleCheck aria-label="Passed" /> : <CircleX aria-label="Failed" />}
            <code>{net}</code>
            <p className={ok ? "hint" : "error"}>{ok ? proved : `Line ${positionOf(claim).line}: ${reason}`}</p>
          </div>
        ))}
        {statement.kind === "rule" && statement.any && (
          <p className="hint">For any other net, the rule is proved when it is used.</p>
        )}
      </div>
    </Section>
  );
}
