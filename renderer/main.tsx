import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/dialogs.css";
import "./styles/window.css";
import "./styles/gallery.css";
import "./styles/editor.css";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { handleKey } from "./commands/keys.ts";
import { COMMANDS } from "./commands/table.ts";
import { isUnsaved, useDesign } from "./state/design.ts";
import { openStartupFile } from "./state/files.ts";
import { reporting, useView } from "./state/view.ts";
import { applyTheme, FONTS } from "./theme.ts";

applyTheme(useView.getState().theme);
useView.subscribe(({ theme }, before) => theme !== before.theme && applyTheme(theme));

useDesign.subscribe((state) => {
  if (state.document) document.title = `${isUnsaved(state) ? "• " : ""}${state.document.source.name} – Netloom`;
});

addEventListener("keydown", (event) => handleKey(COMMANDS, event));
addEventListener("beforeunload", (event) => {
  if (isUnsaved(useDesign.getState())) event.preventDefault();
});

// A canvas is not painted again when a font arrives, so the fonts come first.
await Promise.allSettled(Object.values(FONTS).map((font) => document.fonts.load(`12px ${font}`)));
await reporting(openStartupFile);
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
