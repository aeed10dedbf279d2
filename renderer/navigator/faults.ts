import { proxy } from "comlink";
import { create } from "zustand";
import type { FaultResult } from "../../core/faults/result.ts";
import type { FaultProgress } from "../../core/faults/simulate-faults.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { Lane } from "../worker/lane.ts";
import { useNavigator } from "./store.ts";
import { showTab } from "./tab.ts";

export interface FaultState {
  /** How many random patterns the next run applies. */
  readonly patterns: number;
  readonly running: boolean;
  readonly progress?: FaultProgress;
  readonly result?: FaultResult;
  readonly problems: readonly Diagnostic[];
}

const IDLE = { running: false, progress: undefined, problems: [] };

export const useFaults = create<FaultState>(() => ({ ...IDLE, patterns: 1024 }));

const lane = new Lane();

export async function runFaultSimulation(): Promise<void> {
  const request = useNavigator.getState().shown?.request;
  if (!request) return;
  showTab("faults");
  useFaults.setState({ ...IDLE, running: true });
  const report = proxy((progress: FaultProgress) => useFaults.setState(({ running }) => (running ? { progress } : {})));
  const outcome = await lane.run((jobs) =>
    jobs.simulateFaults(request, { random: useFaults.getState().patterns }, report),
  );
  if (outcome) useFaults.setState({ ...IDLE, result: outcome.value, problems: outcome.problems });
}

export function cancelFaultSimulation(): void {
  lane.cancel();
  useFaults.setState(IDLE);
}

export function clearFaults(): void {
  lane.cancel();
  useFaults.setState({ ...IDLE, result: undefined });
}

// Faults are numbered by the cells of one net, so they go when it does.
useNavigator.subscribe((now, before) => {
  if (now.request !== before.request) clearFaults();
});
