import { netlistEnding, stemOf } from "../../core/formats/netlist-endings.ts";
import type { Recovery } from "../../core/host.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";
import { pickToOpen, pickToSave } from "../dialogs/FilePicker.tsx";
import { askAboutOverwriting } from "../dialogs/file-questions.ts";
import { askAboutUnsaved } from "../dialogs/Unsaved.tsx";
import { host } from "../host.ts";
import { type Sample, sampleImporter } from "../samples.ts";
import { currentDocument, isUnsaved, setSource, useDesign } from "./design.ts";
import { inTurn } from "./disk.ts";
import { NO_HISTORY, revised, type Snapshot } from "./history.ts";
import { diskImports, type Moves, movesFor, withMoves } from "./imports.ts";
import { notify, useView } from "./view.ts";

async function begin(
  source: Source,
  path: string | undefined,
  net = "",
  saved = { savedText: source.text, isOvertaken: false },
): Promise<void> {
  diskImports.forget();
  const importer = path ? diskImports.importer : sampleImporter;
  const fresh = { ...saved, path, importer, history: NO_HISTORY, design: undefined, sources: undefined };
  // The navigator must not take the net of the last file for one of this.
  useView.setState({ net: "" });
  const loaded = setSource(source, fresh);
  const first = currentDocument().statements.find(({ kind }) => kind === "net")?.span;
  const focus = first && { start: first.start, end: first.end };
  useView.setState({ mode: net ? "navigator" : "editor", net, focus, revealed: undefined });
  await loaded;
}

/** Whether the open design may be dropped: it is saved, or the user has said what to do with it. */
async function mayLeave(): Promise<boolean> {
  if (!isUnsaved(useDesign.getState())) return true;
  const answer = await askAboutUnsaved(currentDocument().source.name);
  return answer === "discard" || (answer === "save" && (await save()));
}

export async function newDesign(): Promise<void> {
  if (await mayLeave()) await inTurn(() => begin(sourceOf("untitled.ltn", "netloom 1\n"), undefined));
}

export async function openSample({ source, net }: Sample): Promise<void> {
  if (await mayLeave()) await inTurn(() => begin(source, undefined, net));
}

async function openPath(path: string | null): Promise<void> {
  if (path === null) return;
  await inTurn(async () => {
    const source = await host.read(path);
    await begin(source, source.id, netlistEnding(source.name) && stemOf(source.name));
  });
}

export async function openDesign(): Promise<void> {
  if (await mayLeave()) await openPath(await pickToOpen());
}

/** Opens a file that was chosen outside the window's own dialog. */
export async function openFile(path: string): Promise<void> {
  if (await mayLeave()) await openPath(path);
}

export async function openStartupFile(): Promise<void> {
  await openPath(await host.startupPath());
}

/** Opens the work as an unsaved edit of its file, and resolves to whether it did. */
export async function openRecovered({ name, path, savedText, text }: Recovery): Promise<boolean> {
  if (!(await mayLeave())) return false;
  await inTurn(async () => {
    const onDisk = path ? await textOnDisk(path) : undefined;
    const saved = { savedText: onDisk ?? "", isOvertaken: onDisk !== undefined && ![savedText, text].includes(onDisk) };
    await begin({ name, id: path || name, text }, path || undefined, "", saved);
    notify(saved.isOvertaken ? `Recovered ${name}. Its file has changed since.` : `Recovered ${name}`);
  });
  return true;
}

/** Absent if there is no file. One that can no longer be read as text counts as changed to nothing. */
async function textOnDisk(path: string): Promise<string | undefined> {
  if ((await host.stamp(path)) === null) return undefined;
  return (await host.read(path).catch(() => undefined))?.text ?? "";
}

/** Both resolve to whether the design was saved. */
export async function save(): Promise<boolean> {
  const outcome = await inTurn(async () => {
    const { path, savedText, isOvertaken } = useDesign.getState();
    if (path === undefined) return "elsewhere";
    const onDisk = await textOnDisk(path);
    const { name, text } = currentDocument().source;
    const losesChanges = onDisk !== undefined && onDisk !== text && (isOvertaken || onDisk !== savedText);
    const answer = losesChanges ? await askAboutOverwriting(name) : "overwrite";
    if (answer === "overwrite") await saveTo(path, new Map());
    return answer;
  });
  return outcome === "elsewhere" ? saveAs() : outcome === "overwrite";
}

export async function saveAs(): Promise<boolean> {
  const path = await pickToSave(currentDocument().source.name);
  if (path === null) return false;
  await inTurn(async () =>
    saveTo(path, await movesFor(currentDocument().source.text, useDesign.getState().path, path)),
  );
  return true;
}

/** Nothing in the window changes unless the file was written. */
async function saveTo(path: string, moves: Moves): Promise<void> {
  const moved = (snapshot: Snapshot): Snapshot => withMoves(snapshot, moves);
  const now = (): Snapshot => moved({ text: currentDocument().source.text, focus: useView.getState().focus });
  const { name, id, text: savedText } = await host.write(path, now().text);
  // The text may have changed while the disk was busy. Undoing must not lead the imports back to the old folder.
  const { text, focus } = now();
  const history = revised(useDesign.getState().history, moved);
  diskImports.forget();
  const saved = { path: id, savedText, isOvertaken: false, history, importer: diskImports.importer };
  const loaded = setSource({ name, id, text }, saved);
  useView.setState({ focus, revealed: undefined });
  await loaded;
  notify(`Saved ${name}`);
}
