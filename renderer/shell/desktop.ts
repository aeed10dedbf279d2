import type { MenuEntry, ShellBridge, ShellRequest, WindowState } from "../../core/shell.ts";
import { type Command, isEnabled, MENUS } from "../commands/command.ts";
import { fieldChords, runAtFocus } from "../commands/keys.ts";
import { isAsking } from "../dialogs/dialog.tsx";
import { isUnsaved, useDesign } from "../state/design.ts";
import { openFile, save } from "../state/files.ts";
import { settleRecovery } from "../state/recovery.ts";
import { notify, reporting, useView } from "../state/view.ts";
import { useRecent } from "./recent.ts";

/** A drag changes the stores on every frame, and the menus need not follow each. */
const REPORT_DELAY_MS = 30;

function windowState(commands: readonly Command[]): WindowState {
  const design = useDesign.getState();
  const { mode } = useView.getState();
  const entryOf = (command: Command, id: number): MenuEntry[] => {
    const { label, menu, section = "", keys: [key = ""] = [] } = command;
    return (command.mode ?? mode) === mode ? [{ id, label, menu, section, key, enabled: isEnabled(command) }] : [];
  };
  const entries = commands.flatMap(entryOf);
  return {
    entries: MENUS.flatMap((menu) => entries.filter((entry) => entry.menu === menu)),
    fieldKeys: fieldChords(document.activeElement ?? document.body),
    name: design.document?.source.name ?? "",
    path: design.path ?? "",
    unsaved: isUnsaved(design),
  };
}

/** Tells the desktop shell of every change to the menus or the file, and does what it asks. */
export function serveDesktop(bridge: ShellBridge<File>, commands: readonly Command[]): void {
  async function obey(request: ShellRequest): Promise<void> {
    switch (request.kind) {
      case "command":
        // The window's dialogs are modal, but cannot cover a native menu.
        return isAsking() ? undefined : runAtFocus(commands[request.id]);
      case "open":
        return openFile(request.path);
      case "recent":
        return useRecent.setState({ paths: request.paths });
      case "problem":
        return notify(request.text, true);
      case "close":
        if (request.save && !(await save())) return;
        await settleRecovery(request.save);
        return bridge.close();
    }
  }

  let reported = "";
  let isDue = false;
  function report(): void {
    isDue = false;
    const state = windowState(commands);
    const text = JSON.stringify(state);
    if (text !== reported) bridge.report(state);
    reported = text;
  }
  function reportSoon(): void {
    if (!isDue) setTimeout(report, REPORT_DELAY_MS);
    isDue = true;
  }

  bridge.listen((request) => void reporting(() => obey(request)));
  for (const store of new Set([useDesign, useView, ...commands.map(({ store }) => store)]))
    store?.subscribe(reportSoon);
  for (const type of ["focusin", "focusout"]) addEventListener(type, reportSoon);
  report();
}
