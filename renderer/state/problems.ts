import { useMemo } from "react";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { unresolvedNames } from "../../core/language/resolve.ts";
import { useDesign } from "./design.ts";

export function useProblems(): readonly Diagnostic[] {
  const design = useDesign((state) => state.design);
  return useMemo(() => (design ? [...design.problems, ...unresolvedNames(design)] : []), [design]);
}
