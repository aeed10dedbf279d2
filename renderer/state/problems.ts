import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { useDesign } from "./design.ts";

export function useProblems(): readonly Diagnostic[] {
  return useDesign((state) => state.design)?.problems ?? [];
}
