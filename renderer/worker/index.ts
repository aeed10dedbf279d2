import { create } from "zustand";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { type DesignSources, useDesign } from "../state/design.ts";
import { focusedStatement } from "../state/focus.ts";
import { useView } from "../state/view.ts";
import { Lane } from "./lane.ts";

interface Probe {
  readonly sources?: DesignSources;
  /** Where the equation starts in the text. */
  readonly start?: number;
  readonly problems: readonly Diagnostic[];
}

const NONE: readonly Diagnostic[] = [];
const useProbe = create<Probe>(() => ({ problems: NONE }));
const lane = new Lane();

async function probeFocusedEquation(): Promise<void> {
  const { sources, document } = useDesign.getState();
  const statement = useView.getState().mode === "editor" ? focusedStatement() : undefined;
  const start = statement?.kind === "net" && sources?.main === document?.source ? statement.span.start : undefined;
  const last = useProbe.getState();
  if (last.sources === sources && last.start === start) return;
  useProbe.setState({ sources, start, problems: NONE });
  if (!sources || start === undefined) return;
  const outcome = await lane.run((jobs) => jobs.probe(sources, start));
  const now = useProbe.getState();
  if (outcome && now.sources === sources && now.start === start) useProbe.setState({ problems: outcome.problems });
}

useDesign.subscribe(probeFocusedEquation);
useView.subscribe(probeFocusedEquation);

/** What goes wrong when the equation in the editor is tried at small parameter values. */
export function useEquationProblems(): readonly Diagnostic[] {
  return useProbe((probe) => probe.problems);
}
