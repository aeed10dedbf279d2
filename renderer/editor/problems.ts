import { useMemo } from "react";
import { itemsNear } from "../../core/figure/from-expression.ts";
import { elementAt } from "../../core/figure/model.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { useProblems } from "../state/problems.ts";
import type { Drawing } from "./drawing.ts";

export interface Marks {
  /** The elements that have a problem. */
  readonly faulty: readonly string[];
  /** What is written on a wire whose ends do not fit, by its key. */
  readonly misfits: ReadonlyMap<string, string>;
}

function noteOf({ misfit, when }: Diagnostic): string | undefined {
  return misfit && `${misfit.join(" ≠ ")}${when ? ` at ${when}` : ""}`;
}

export function useMarks({ equation, figure }: Drawing): Marks {
  const problems = useProblems();
  return useMemo(() => {
    const placed = problems.flatMap((problem): { key: string; note?: string }[] => {
      const { span } = problem;
      if (span?.source.text !== equation.span.source.text) return [];
      if (equation.body.kind !== "figure") return itemsNear(equation, figure, span).map((key) => ({ key }));
      const key = elementAt(figure, span);
      return key ? [{ key, note: noteOf(problem) }] : [];
    });
    // Of several on one wire, the first is shown.
    const misfits = new Map(placed.toReversed().flatMap(({ key, note }) => (note ? [[key, note] as const] : [])));
    return { faulty: placed.map(({ key }) => key), misfits };
  }, [problems, equation, figure]);
}
