import type { LucideIcon } from "lucide-react";
import { useSyncExternalStore } from "react";
import { useDesign } from "../state/design.ts";
import { type Mode, reporting, useView } from "../state/view.ts";

export const MENUS = ["File", "Edit", "Draw", "Navigate", "Test", "View"] as const;

/** One row of the table from which menus, keys and buttons are made. */
export interface Command {
  readonly label: string;
  readonly menu: (typeof MENUS)[number];
  /** A line is drawn in the menu wherever this changes. */
  readonly section?: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`, `Delete` or `+`. `Mod` is Ctrl, or ⌘ on a Mac. Menus show the first. */
  readonly keys?: readonly string[];
  /** The one mode in which it applies, so that two modes may give a key different meanings. */
  readonly mode?: Mode;
  enabled?(): boolean;
  /** A store that `enabled` reads, other than those of the design and the view. */
  readonly store?: { subscribe(listener: () => void): () => void };
  run(): unknown;
}

export function isEnabled({ mode, enabled }: Command): boolean {
  return (mode === undefined || mode === useView.getState().mode) && (enabled?.() ?? true);
}

export function useEnabled(command: Command): boolean {
  const subscribe = (listener: () => void): (() => void) => {
    const stops = [useDesign.subscribe(listener), useView.subscribe(listener), command.store?.subscribe(listener)];
    return () => {
      for (const stop of stops) stop?.();
    };
  };
  return useSyncExternalStore(subscribe, () => isEnabled(command));
}

export function runCommand(command: Command): void {
  if (isEnabled(command)) void reporting(command.run);
}
