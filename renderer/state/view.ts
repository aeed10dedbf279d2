import { create } from "zustand";
import type { Span } from "../../core/language/source.ts";
import { COLOURS, type Colours, type Theme } from "../theme.ts";
import type { TextRange } from "./history.ts";

/** What fills the middle of the window. `editor` shows one statement, and `text` the whole file. */
export type Mode = "gallery" | "editor" | "text" | "navigator" | "compare";

export interface Notice {
  readonly text: string;
  readonly isError: boolean;
}

/** How the design is being looked at. None of it is saved or undone. */
export interface ViewState {
  readonly mode: Mode;
  /** The statement in the editor. It stays a range while typing leaves it unreadable. */
  readonly focus: TextRange | undefined;
  /** The place that was last jumped to. */
  readonly revealed: Span | undefined;
  /** The net that the navigator shows, such as `Ripple[32]`. Empty until one is asked for. */
  readonly net: string;
  readonly theme: Theme;
  readonly notice: Notice | undefined;
}

const systemIsDark = globalThis.matchMedia?.("(prefers-color-scheme: dark)");
export const systemTheme = (): Theme => (systemIsDark?.matches ? "dark" : "light");

export const useView = create<ViewState>(() => ({
  mode: "gallery",
  focus: undefined,
  revealed: undefined,
  net: "",
  theme: systemTheme(),
  notice: undefined,
}));

systemIsDark?.addEventListener("change", () => useView.setState({ theme: systemTheme() }));

export function useColours(): Colours {
  return COLOURS[useView((view) => view.theme)];
}

export function toggleTheme(): void {
  useView.setState(({ theme }) => ({ theme: theme === "dark" ? "light" : "dark" }));
}

export function showMode(mode: Mode): void {
  useView.setState({ mode, revealed: undefined });
}

export function showNet(net: string): void {
  useView.setState({ net: net.trim(), mode: "navigator" });
}

export function showStatement({ start, end }: TextRange): void {
  useView.setState({ mode: "editor", focus: { start, end }, revealed: undefined });
}

export function notify(text: string, isError = false): void {
  useView.setState({ notice: { text: text.charAt(0).toUpperCase() + text.slice(1), isError } });
}

/** Runs something that the user asked for, and tells them if it fails. */
export async function reporting(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify(error instanceof Error ? error.message : String(error), true);
  }
}
