import { useMemo } from "react";
import { create } from "zustand";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { useEquationProblems } from "../family/preview.ts";
import { useNavigatorProblems } from "../navigator/index.ts";
import { useNavigator } from "../navigator/store.ts";
import { Lane } from "../worker/lane.ts";
import { isImported, useDesign } from "./design.ts";

/** Names are looked up in a worker, after a pause, since that converts every figure. */
const PAUSE_MS = 150;
const useUnresolved = create<{ problems: readonly Diagnostic[] }>(() => ({ problems: [] }));
const lane = new Lane();
let timer: ReturnType<typeof setTimeout> | undefined;

useDesign.subscribe((state, before) => {
  const { sources } = state;
  if (!sources || sources === before.sources) return;
  if (sources.main.id !== before.sources?.main.id) useUnresolved.setState({ problems: [] });
  clearTimeout(timer);
  if (isImported(state)) return;
  timer = setTimeout(async () => {
    const outcome = await lane.run((jobs) => jobs.resolveNames(sources));
    if (outcome) useUnresolved.setState({ problems: outcome.problems });
  }, PAUSE_MS);
});

/** The same for one problem however it was come upon. */
export function problemKey({ message, span }: Diagnostic): string {
  return JSON.stringify([message, span?.source.id, span?.start]);
}

/** Those of the net or the equation in view, then the rest of the design's, each once. */
export function useProblems(): readonly Diagnostic[] {
  const design = useDesign((state) => state.design);
  const ofNet = useNavigatorProblems();
  const imported = useDesign(isImported);
  const ofReading = useNavigator((state) => state.problems);
  const ofEquation = useEquationProblems();
  const unresolved = useUnresolved((state) => state.problems);
  return useMemo(() => {
    const all = imported
      ? [...ofReading, ...ofNet]
      : [...ofNet, ...ofEquation, ...(design?.problems ?? []), ...unresolved];
    return [...new Map(all.map((problem) => [problemKey(problem), problem])).values()];
  }, [design, imported, ofReading, ofNet, ofEquation, unresolved]);
}
