import { netlistEnding, stemOf } from "../../core/formats/netlist-endings.ts";
import type { Importer } from "../../core/language/design.ts";
import { withLibrary } from "../../core/language/library.ts";
import { parseDocument } from "../../core/language/parse.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";
import type { Document } from "../../core/language/syntax.ts";
import { pickToOpen, pickToSave } from "../dialogs/FilePicker.tsx";
import { askAboutUnsaved } from "../dialogs/Unsaved.tsx";
import { host } from "../host.ts";
import { LIBRARY, type Sample, sampleImporter, sampleSource } from "../samples.ts";
import { currentDocument, isUnsaved, setSource, useDesign } from "./design.ts";
import { NO_HISTORY } from "./history.ts";
import { changeStatements } from "./statements.ts";
import { notify, useView } from "./view.ts";

/** Reads each import once, so that an edit does not wait for the disk. Saving starts a new one. */
function diskImporter(): Importer {
  const known = new Map<string, Source>();
  return withLibrary(LIBRARY, async (path, from) => {
    const key = JSON.stringify([from.id, path]);
    const source = known.get(key) ?? (await host.readImport(path, from.id));
    known.set(key, source);
    return source;
  });
}

async function begin(source: Source, path: string | undefined, net = ""): Promise<void> {
  const importer = path ? diskImporter() : sampleImporter;
  const fresh = { path, importer, savedText: source.text, history: NO_HISTORY, design: undefined, sources: undefined };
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
  if (await mayLeave()) await begin(sourceOf("untitled.ltn", "netloom 1\n"), undefined);
}

export async function openSample({ source, net }: Sample): Promise<void> {
  if (await mayLeave()) await begin(source, undefined, net);
}

async function openPath(path: string | null): Promise<void> {
  if (path === null) return;
  const source = await host.read(path);
  await begin(source, source.id, netlistEnding(source.name) && stemOf(source.name));
}

export async function openDesign(): Promise<void> {
  if (await mayLeave()) await openPath(await pickToOpen());
}

export async function openStartupFile(): Promise<void> {
  await openPath(await host.startupPath());
}

/** Both resolve to whether the design was saved. */
export async function save(): Promise<boolean> {
  const { path } = useDesign.getState();
  return path === undefined ? saveAs() : saveTo(path);
}

export async function saveAs(): Promise<boolean> {
  const path = await pickToSave(currentDocument().source.name);
  if (path === null) return false;
  if (useDesign.getState().path === undefined) {
    const text = await withSamplesSupplied(currentDocument(), path);
    if (text !== currentDocument().source.text) changeStatements(text);
  }
  return saveTo(path);
}

async function saveTo(path: string): Promise<boolean> {
  const savedText = currentDocument().source.text;
  const { name, id } = await host.write(path, savedText);
  useView.setState({ revealed: undefined });
  // The text may have changed while the disk was busy.
  await setSource({ name, id, text: currentDocument().source.text }, { path: id, savedText, importer: diskImporter() });
  notify(`Saved ${name}`);
  return true;
}

/** Puts the samples that `document` imports beside `path`, and gives its text with the names that they have there. */
async function withSamplesSupplied({ source, statements }: Document, path: string): Promise<string> {
  let { text } = source;
  for (const statement of statements.toReversed()) {
    if (statement.kind !== "import") continue;
    const sample = sampleSource(statement.path);
    if (!sample) continue;
    const name = await host.supplyImport(sample.name, path, await withSamplesSupplied(parseDocument(sample), path));
    const { start, end } = statement.span;
    if (name !== sample.name) text = `${text.slice(0, start)}import "${name}"${text.slice(end)}`;
  }
  return text;
}
