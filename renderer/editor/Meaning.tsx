import { type ReactNode, useMemo } from "react";
import { figureToExpression } from "../../core/figure/to-expression.ts";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { printNet } from "../../core/language/print.ts";
import { useSettled } from "../controls/settled.ts";
import type { Drawing } from "./drawing.ts";

/** The expression that the figure stands for, or why it stands for none yet. */
export function Meaning({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const { equation, context } = useSettled(drawing);
  const { text, problem } = useMemo(() => {
    const problems: Diagnostic[] = [];
    return {
      text: attempt(problems, () => printNet(figureToExpression(equation, context.scope))),
      problem: problems.at(0),
    };
  }, [equation, context]);
  return (
    <section className="meaning" aria-label="What the figure stands for">
      {text === undefined ? <span className="hint">No expression yet: {problem?.message}</span> : <code>= {text}</code>}
    </section>
  );
}
