import {
  FilePlus,
  FileText,
  FolderOpen,
  LayoutGrid,
  Network,
  PenLine,
  Redo2,
  Save,
  SunMoon,
  Undo2,
} from "lucide-react";
import { isImported, redo, undo, useDesign } from "../state/design.ts";
import { newDesign, openDesign, save, saveAs } from "../state/files.ts";
import { showMode, toggleTheme, useView } from "../state/view.ts";
import type { Command } from "./command.ts";

export const NET_FIELD_ID = "net-field";

const hasFile = (): boolean => useDesign.getState().document !== undefined;
export const hasDesign = (): boolean => hasFile() && !isImported(useDesign.getState());

function askForNet(): void {
  document.querySelector<HTMLInputElement>(`#${NET_FIELD_ID}`)?.focus();
}

/** What the window can do in any mode. */
export const SHELL = {
  // Browsers keep Ctrl+N for themselves.
  new: { label: "New design", menu: "File", icon: FilePlus, keys: ["Mod+Alt+N", "Mod+N"], run: newDesign },
  open: { label: "Open…", menu: "File", icon: FolderOpen, keys: ["Mod+O"], run: openDesign },
  gallery: { label: "Samples", menu: "File", icon: LayoutGrid, keys: ["Mod+Shift+O"], run: () => showMode("gallery") },
  save: { label: "Save", menu: "File", section: "save", icon: Save, keys: ["Mod+S"], enabled: hasDesign, run: save },
  saveAs: { label: "Save as…", menu: "File", section: "save", keys: ["Mod+Shift+S"], enabled: hasDesign, run: saveAs },
  undo: {
    label: "Undo",
    menu: "Edit",
    icon: Undo2,
    keys: ["Mod+Z"],
    enabled: () => useDesign.getState().history.done > 0,
    run: undo,
  },
  redo: {
    label: "Redo",
    menu: "Edit",
    icon: Redo2,
    keys: ["Mod+Shift+Z", "Mod+Y"],
    enabled() {
      const { steps, done } = useDesign.getState().history;
      return done < steps.length;
    },
    run: redo,
  },
  editor: {
    label: "Equation",
    menu: "View",
    icon: PenLine,
    keys: ["Mod+E"],
    enabled: hasDesign,
    run: () => showMode("editor"),
  },
  text: {
    label: "Text",
    menu: "View",
    icon: FileText,
    keys: ["Mod+U"],
    enabled: hasFile,
    run: () => showMode("text"),
  },
  navigator: {
    label: "Layout",
    menu: "View",
    icon: Network,
    keys: ["Mod+G"],
    enabled: hasFile,
    run: () => (useView.getState().net ? showMode("navigator") : askForNet()),
  },
  askForNet: {
    label: "Ask for a net",
    menu: "View",
    section: "net",
    keys: ["Mod+K"],
    enabled: hasDesign,
    run: askForNet,
  },
  theme: {
    label: "Switch light and dark",
    menu: "View",
    section: "theme",
    icon: SunMoon,
    keys: ["Mod+Shift+L"],
    run: toggleTheme,
  },
} satisfies Record<string, Command>;
