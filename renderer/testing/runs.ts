import { proxy } from "comlink";
import { create } from "zustand";
import type { GenerationProgress } from "../../core/faults/atpg/options.ts";
import type { SavedRun } from "../../core/formats/saved-tests.ts";
import { sourceOf } from "../../core/language/source.ts";
import { useNavigator } from "../navigator/store.ts";
import { showTab } from "../navigator/tab.ts";
import { notify } from "../state/view.ts";
import type { Outcome } from "../worker/jobs.ts";
import { type Jobs, Lane } from "../worker/lane.ts";
import type { Report, RunSettings } from "../worker/test-runs.ts";
import { changeTests, testsOf, useArchive } from "./archive.ts";
import { currentRequest, reviewed, useTesting } from "./store.ts";

/** The shares of the faults that were detected, and that were detected or proved redundant, at one moment. */
export interface CurvePoint {
  readonly seconds: number;
  readonly detected: number;
  readonly settled: number;
}

export interface RunState {
  readonly settings: RunSettings;
  readonly activity?: "simulating" | "generating" | "stopping";
  readonly progress?: GenerationProgress;
  readonly curve: readonly CurvePoint[];
}

const IDLE = { activity: undefined, progress: undefined };
const MOST_POINTS = 400;
/** A rerun may backtrack this many times as often as a run. */
const RERUN_EFFORT = 10;

export const useRun = create<RunState>(() => ({
  settings: { model: "stuck-at", sat: true, seed: 1, random: 1024 },
  curve: [],
}));

const lane = new Lane();

export function changeSettings(change: Partial<RunSettings>): void {
  useRun.setState(({ settings }) => ({ settings: { ...settings, ...change } }));
}

async function start(
  activity: RunState["activity"],
  job: (jobs: Jobs, report: Report) => Promise<Outcome<SavedRun>>,
): Promise<void> {
  const { net } = currentRequest();
  showTab("faults");
  useRun.setState({ ...IDLE, activity, curve: [] });
  useTesting.setState({ problems: [] });
  const began = performance.now();
  const plot = (faults: number, detected: number, redundant: number): void => {
    const seconds = (performance.now() - began) / 1000;
    const point = { seconds, detected: detected / (faults || 1), settled: (detected + redundant) / (faults || 1) };
    useRun.setState(({ curve }) => ({
      curve: [...(curve.length < MOST_POINTS ? curve : curve.filter((_, at) => at % 2 === 0)), point],
    }));
  };
  const report = proxy((progress: GenerationProgress) => {
    if (!useRun.getState().activity) return;
    useRun.setState({ progress });
    plot(progress.faults, progress.detected, progress.redundant);
  });
  const outcome = await lane.run((jobs) => job(jobs, report));
  if (!outcome) return;
  if (outcome.value) {
    changeTests(net, () => ({ run: outcome.value }));
    await reviewed();
    const { status, before } = useTesting.getState().review?.result ?? {};
    if (status && before) plot(status.length, before.detected[status.length], before.redundant[status.length]);
  }
  useTesting.setState({ problems: outcome.problems });
  useRun.setState(IDLE);
}

export function simulate(): Promise<void> {
  const request = currentRequest();
  const { settings } = useRun.getState();
  return start("simulating", (jobs, report) => jobs.simulateFaults(request, settings, testsOf(request.net), report));
}

export function generate(): Promise<void> {
  const request = currentRequest();
  const { settings } = useRun.getState();
  return start("generating", (jobs, report) => jobs.generateTests(request, settings, testsOf(request.net), report));
}

/** Searches again for some faults, with SAT and more backtracks, and adds to the patterns that there are. */
export function rerun(only: readonly number[]): Promise<void> {
  const request = currentRequest();
  const { settings } = useRun.getState();
  const backtracks = settings.backtracks && RERUN_EFFORT * settings.backtracks;
  const harder = { ...settings, backtracks, sat: true };
  return start("generating", (jobs, report) => jobs.generateTests(request, harder, testsOf(request.net), report, only));
}

function abandon(): void {
  lane.cancel();
  useRun.setState({ ...IDLE, curve: [] });
}

/** A search hands in what it knows. Anything else, or a search that is told twice, is dropped. */
export function cancelRun(): void {
  const { activity, progress } = useRun.getState();
  if (activity !== "generating" || !progress) {
    abandon();
    return;
  }
  useRun.setState({ activity: "stopping" });
  lane.tell((jobs) => jobs.stopGenerating());
  notify("Cancelled. What was found so far is kept.");
}

export function clearResults(): void {
  abandon();
  changeTests(currentRequest().net, () => ({ run: undefined }));
}

useNavigator.subscribe((now, before) => now.request !== before.request && abandon());
useArchive.subscribe((now, before) => now.opening !== before.opening && abandon());

// Saved results bring their model with them, even stale ones, so that the next run is like the last.
useTesting.subscribe(({ review, isStale }, before) => {
  const haveArrived = (review || isStale) && !before.review && !before.isStale;
  const run = haveArrived ? testsOf(currentRequest().net).run : undefined;
  if (!run) return;
  const { library } = useRun.getState().settings;
  const saved = run.library ? sourceOf("saved library", run.library) : undefined;
  changeSettings({ model: run.model, library: library?.text === run.library ? library : saved });
});
