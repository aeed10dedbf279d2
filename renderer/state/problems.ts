import { useMemo } from "react";
import type { Design } from "../../core/language/design.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { unresolvedNames } from "../../core/language/resolve.ts";
import { useNavigatorProblems } from "../navigator/index.ts";
import { useEquationProblems } from "../worker/index.ts";
import { useDesign } from "./design.ts";

const known = new WeakMap<Design, readonly Diagnostic[]>();

/** What is wrong at any parameter value. */
function problemsOf(design: Design): readonly Diagnostic[] {
  const problems = known.get(design) ?? [...design.problems, ...unresolvedNames(design)];
  known.set(design, problems);
  return problems;
}

/** The same for one problem however it was come upon. */
export function problemKey({ message, span }: Diagnostic): string {
  return JSON.stringify([message, span?.source.id, span?.start]);
}

/** Those of the net or the equation in view, then the rest of the design's, each once. */
export function useProblems(): readonly Diagnostic[] {
  const design = useDesign((state) => state.design);
  const ofNet = useNavigatorProblems();
  const ofEquation = useEquationProblems();
  return useMemo(() => {
    const all = [...ofNet, ...ofEquation, ...(design ? problemsOf(design) : [])];
    return [...new Map(all.map((problem) => [problemKey(problem), problem])).values()];
  }, [design, ofNet, ofEquation]);
}
