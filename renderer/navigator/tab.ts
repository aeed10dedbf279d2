import { create } from "zustand";

/** The inspector's tab, which also decides what the canvas shows over the layout. */
export type Tab = "box" | "values" | "faults";

export const useTab = create<{ readonly tab: Tab }>(() => ({ tab: "box" }));

export function showTab(tab: Tab): void {
  useTab.setState({ tab });
}
