import { isUnsaved, useDesign } from "../state/design.ts";
import { systemTheme, useView } from "../state/view.ts";
import { applyTheme } from "../theme.ts";
import { memory } from "./memory.ts";

const THEME_KEY = "theme";

/** A theme is remembered only while it differs from the system's, so switching back follows the system again. */
export function keepTheme(): void {
  const chosen = memory.getItem(THEME_KEY);
  if (chosen === "light" || chosen === "dark") useView.setState({ theme: chosen });
  applyTheme(useView.getState().theme);
  useView.subscribe(({ theme }, before) => {
    if (theme === before.theme) return;
    applyTheme(theme);
    memory.setItem(THEME_KEY, theme === systemTheme() ? "" : theme);
  });
}

export function keepTitle(): void {
  useDesign.subscribe((state) => {
    if (state.document) document.title = `${isUnsaved(state) ? "• " : ""}${state.document.source.name} – Netloom`;
  });
}
