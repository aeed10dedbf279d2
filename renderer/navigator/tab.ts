import { create } from "zustand";

/** The inspector's tab. Values take the place of the overlay while theirs is open. */
export type Tab = "box" | "vias" | "values" | "faults";

export const OVERLAYS = {
  faults: "Faults",
  vias: "Vias",
  area: "Area",
  wires: "Wire length",
  depth: "Logic depth",
} as const;

export type OverlayKind = keyof typeof OVERLAYS;

interface TabState {
  readonly tab: Tab;
  readonly overlay: OverlayKind;
  /** By layer. */
  readonly hidden: readonly boolean[];
  readonly hasMinimap: boolean;
}

export const useTab = create<TabState>(() => ({
  tab: "box",
  overlay: "faults",
  hidden: [false, false],
  hasMinimap: true,
}));

export function showTab(tab: Tab): void {
  useTab.setState(tab === "vias" || tab === "faults" ? { tab, overlay: tab } : { tab });
}

export function showOverlay(overlay: OverlayKind): void {
  useTab.setState(({ tab }) => ({ overlay, tab: tab === "values" ? "box" : tab }));
}

export function toggleLayer(layer: number): void {
  useTab.setState(({ hidden }) => ({ hidden: hidden.with(layer, !hidden[layer]) }));
}

export function toggleMinimap(): void {
  useTab.setState(({ hasMinimap }) => ({ hasMinimap: !hasMinimap }));
}
