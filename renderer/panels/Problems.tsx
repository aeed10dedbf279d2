import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { placeOf } from "../../core/language/source.ts";
import { Section } from "../controls/Section.tsx";
import { newEquation } from "../dialogs/EquationForm.tsx";
import { useDesign } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { isInDesign, reveal } from "../state/focus.ts";
import { problemKey, useProblems } from "../state/problems.ts";

const MOST_SHOWN = 100;

export function Problems(): ReactNode {
  const problems = useProblems();
  const count =
    problems.length > 0 ? <span className="count">{problems.length}</span> : <span className="hint">None</span>;
  return (
    <div className="problems">
      <Section title="Problems" actions={count}>
        {problems.slice(0, MOST_SHOWN).map((problem) => (
          <div key={problemKey(problem)} className="problem-line">
            <Problem problem={problem} />
            {problem.missing && <AddCase member={problem.missing} />}
          </div>
        ))}
      </Section>
    </div>
  );
}

function Problem({ problem: { message, span, notes = [], chain = [] } }: { readonly problem: Diagnostic }): ReactNode {
  const place = [span, ...chain.map((link) => link.span)].find((candidate) => candidate && isInDesign(candidate));
  const details = chain.length > 0 ? [...notes, `in ${chain.map(({ name }) => name).join(" ← ")}`] : notes;
  return (
    <button type="button" className="row problem" disabled={!place} onClick={() => place && reveal(place)}>
      <CircleAlert />
      <span>
        {message}
        {details.length > 0 && <small>{details.join("\n")}</small>}
      </span>
      {place && <code>{placeOf(place)}</code>}
    </button>
  );
}

/** The fix for a missing base case, where the family is one of this file's nets. */
function AddCase({ member }: { readonly member: string }): ReactNode {
  const document = useDesign((state) => state.document);
  const [, name] = /^([^[]+)\[[-\d,]+\]$/.exec(member) ?? [];
  if (!document || !name || familyNamed(document, name).equations.length === 0) return null;
  return (
    <button type="button" className="button plain" onClick={() => newEquation(member)}>
      Add the case {member}
    </button>
  );
}
