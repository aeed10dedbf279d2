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
import { host } from "./host.ts";
import { keepTheme, keepTitle } from "./shell/appearance.ts";
import { desktop } from "./shell/bridge.ts";
import { serveDesktop } from "./shell/desktop.ts";
import { acceptDrops } from "./shell/drop.ts";
import { keepRecentFiles } from "./shell/recent.ts";
import { isUnsaved, useDesign } from "./state/design.ts";
import { openStartupFile } from "./state/files.ts";
import { startSafeguards } from "./state/safeguards.ts";
import { reporting } from "./state/view.ts";
import { FONTS } from "./theme.ts";

keepTheme();
keepTitle();
acceptDrops();

addEventListener("keydown", (event) => handleKey(COMMANDS, event));
addEventListener("beforeunload", (event) => {
  // The desktop shell asks a question of its own.
  if (!desktop && isUnsaved(useDesign.getState())) event.preventDefault();
});

if (host.picker.kind === "folders") void keepRecentFiles(host.picker);

// A canvas is not painted again when a font arrives, so the fonts come first.
await Promise.allSettled(Object.values(FONTS).map((font) => document.fonts.load(`12px ${font}`)));
await reporting(openStartupFile);
startSafeguards();
createRoot(document.getElementById("root") as HTMLElement).render(<App />);
if (desktop) serveDesktop(desktop, COMMANDS);
