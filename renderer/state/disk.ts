import type { Source } from "../../core/language/source.ts";
import { isAsking } from "../dialogs/dialog.tsx";
import { askAboutChange } from "../dialogs/file-questions.ts";
import { host } from "../host.ts";
import { currentDocument, isImported, isUnsaved, setSource, useDesign } from "./design.ts";
import { diskImports } from "./imports.ts";
import { changeStatements } from "./statements.ts";
import { notify } from "./view.ts";

/** Asking works on every kind of disk, which the system's own notices do not. */
const LOOK_EVERY_MS = 1000;

let queue: Promise<unknown> = Promise.resolve();

/** Opening, saving and looking for changes take turns, so that none mistakes another's work for a stranger's. */
export function inTurn<T>(action: () => Promise<T>): Promise<T> {
  const result = queue.then(action);
  queue = result.catch(() => undefined);
  return result;
}

/** The file's stamp at the last look, and its text in the window's belief then. */
let seen: { readonly path: string; readonly stamp: string | null; readonly savedText: string } | undefined;

async function takeOn(source: Source): Promise<void> {
  const before = useDesign.getState();
  if (source.text === before.savedText) return;
  const saved = { savedText: source.text, isOvertaken: false };
  if (isImported(before)) await setSource(source, saved);
  else if (source.text === currentDocument().source.text) return useDesign.setState(saved);
  else if (isUnsaved(before) && (await askAboutChange(source.name)) !== "load") {
    return useDesign.setState({ ...saved, isOvertaken: true });
  } else {
    changeStatements(source.text);
    useDesign.setState(saved);
  }
  notify(`Reloaded ${source.name}, which changed on disk`);
}

function noteMissing(): void {
  const state = useDesign.getState();
  if (isImported(state) || state.savedText === "") return;
  useDesign.setState({ savedText: "", isOvertaken: false });
  notify(`${currentDocument().source.name} is no longer on disk. Save to write it again.`, true);
}

async function lookAtFile(path: string): Promise<void> {
  const stamp = await host.stamp(path);
  const { savedText } = useDesign.getState();
  const isAsSeen = seen?.path === path && seen.stamp === stamp && seen.savedText === savedText;
  // Some editors take a file away for a moment as they save it, so it must be missing twice.
  if (stamp === null && isAsSeen) noteMissing();
  if (stamp !== null && !isAsSeen) {
    // What cannot be read as a design is left alone until it changes again.
    const source = await host.read(path).catch(() => undefined);
    if (isAsking()) return;
    if (source) await takeOn(source);
  }
  seen = { path, stamp, savedText: useDesign.getState().savedText };
}

async function lookAtImports(): Promise<void> {
  const changed = await diskImports.changed();
  if (changed.length === 0 || isAsking()) return;
  diskImports.forget();
  await setSource({ ...currentDocument().source });
  notify(`Reloaded ${changed.join(", ")}, which changed on disk`);
}

/** Brings the window up to date with its files. It waits while a dialog is open, as that works on the text as it was. */
export function lookAtDisk(): Promise<void> {
  return inTurn(async () => {
    const { path } = useDesign.getState();
    if (path === undefined || isAsking()) return;
    await lookAtFile(path);
    await lookAtImports();
  });
}

export function watchDisk(): void {
  // A disk or a server that is away may come back, and a save says what is wrong.
  setTimeout(() => lookAtDisk().then(watchDisk, watchDisk), LOOK_EVERY_MS);
}
