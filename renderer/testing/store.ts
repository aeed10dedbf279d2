import { create } from "zustand";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import type { Sought } from "../../core/scene/fault-overlay.ts";
import { currentShown, useNavigator } from "../navigator/store.ts";
import type { NetRequest } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";
import type { Review } from "../worker/test-jobs.ts";
import { testsOf, useArchive } from "./archive.ts";

export const TABLES = ["equations", "constraints", "declarations"] as const;
export type Table = (typeof TABLES)[number];

export interface TestingState {
  /** The saved run as it bears on the net in view. Absent where there is none, or it is stale. */
  readonly review?: Review;
  readonly isStale: boolean;
  readonly problems: readonly Diagnostic[];
  /** What the heat, the tree and the keys look for. */
  readonly sought: Sought;
  readonly sortsTree: boolean;
  readonly hidesClean: boolean;
  /** The one that is open below the canvas. */
  readonly table?: Table;
}

export const useTesting = create<TestingState>(() => ({
  isStale: false,
  problems: [],
  sought: "open",
  sortsTree: true,
  hidesClean: false,
}));

export function currentRequest(): NetRequest {
  return currentShown().request;
}

const lane = new Lane();
let reviewing: Promise<void> = Promise.resolve();

/** Resolves once the last change to the archive shows. */
export const reviewed = (): Promise<void> => reviewing;

async function review(): Promise<void> {
  const { shown, busy } = useNavigator.getState();
  const { run, ...rest } = testsOf(shown?.request.net ?? "");
  if (!shown || busy || !run) {
    lane.cancel();
    useTesting.setState({ review: undefined, isStale: false, problems: [] });
    return;
  }
  const outcome = await lane.run((jobs) => jobs.reviewTests(shown.request, { ...rest, run }));
  if (outcome) useTesting.setState({ review: outcome.value, isStale: !outcome.value, problems: outcome.problems });
}

useArchive.subscribe(() => {
  reviewing = review();
});
useNavigator.subscribe((now, before) => {
  if (now.busy !== before.busy) reviewing = review();
});

export function toggleSought(): void {
  useTesting.setState(({ sought }) => ({ sought: sought === "open" ? "redundant" : "open" }));
}

export function toggleTable(table: Table): void {
  useTesting.setState((state) => ({ table: state.table === table ? undefined : table }));
}
