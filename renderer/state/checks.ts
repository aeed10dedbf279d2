import { proxy } from "comlink";
import { create } from "zustand";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { CheckStatement } from "../../core/language/syntax.ts";
import type { Verdict } from "../worker/check-jobs.ts";
import { Lane } from "../worker/lane.ts";
import { useDesign } from "./design.ts";

export interface CheckRun {
  /** Where the check starts in the text. */
  readonly start: number;
  readonly state: "running" | "stopped" | "finished";
  readonly verdicts: readonly Verdict[];
  readonly problems: readonly Diagnostic[];
}

/** The last run of a check on the text as it is now. */
export const useCheck = create<{ readonly run?: CheckRun }>(() => ({}));

const lane = new Lane();
let latest = 0;

function update(changes: (run: CheckRun) => Partial<CheckRun>): void {
  useCheck.setState(({ run }) => (run?.state === "running" ? { run: { ...run, ...changes(run) } } : {}));
}

export async function startCheck({ span: { start } }: CheckStatement): Promise<void> {
  const { sources } = useDesign.getState();
  if (!sources) return;
  const ticket = ++latest;
  useCheck.setState({ run: { start, state: "running", verdicts: [], problems: [] } });
  const report = proxy((verdict: Verdict): void => {
    if (ticket === latest) update(({ verdicts }) => ({ verdicts: [...verdicts, verdict] }));
  });
  const outcome = await lane.run((jobs) => jobs.runCheck(sources, start, report));
  if (outcome) update(() => ({ state: "finished", verdicts: outcome.value ?? [], problems: outcome.problems }));
}

export function stopCheck(): void {
  lane.cancel();
  update(() => ({ state: "stopped" }));
}

// A verdict on an earlier text would mislead.
useDesign.subscribe(({ document }, before) => {
  if (document?.source.text === before.document?.source.text || !useCheck.getState().run) return;
  lane.cancel();
  useCheck.setState({ run: undefined });
});
