import { create } from "zustand";
import { netlistEnding } from "../../core/formats/netlist-endings.ts";
import type { Design, Importer } from "../../core/language/design.ts";
import { editedDesign, loadDesign } from "../../core/language/load.ts";
import { parseDocument } from "../../core/language/parse.ts";
import type { Source } from "../../core/language/source.ts";
import type { Document } from "../../core/language/syntax.ts";
import { sampleImporter } from "../samples.ts";
import { type History, NO_HISTORY, record, type Snapshot, type TextRange } from "./history.ts";
import { reporting, useView } from "./view.ts";

/** One `import` that was read: what the file with the id `from` got for `path`. */
export interface ResolvedImport {
  readonly from: string;
  readonly path: string;
  readonly source: Source;
}

/** A design as plain data, from which a worker can load it again. */
export interface DesignSources {
  readonly main: Source;
  readonly imports: readonly ResolvedImport[];
}

/** The open design. Its text, `document.source.text`, is the one source of truth. */
export interface DesignState {
  /** Absent until a design is opened or begun. */
  readonly document: Document | undefined;
  /** Absent for a new design or a sample. */
  readonly path: string | undefined;
  readonly savedText: string;
  /** The file was changed elsewhere, and the text here does not have those changes. */
  readonly isOvertaken: boolean;
  readonly history: History;
  readonly importer: Importer;
  /** These two follow `document` as soon as its imports are read, and always belong together. */
  readonly design: Design | undefined;
  readonly sources: DesignSources | undefined;
}

export const useDesign = create<DesignState>(() => ({
  document: undefined,
  path: undefined,
  savedText: "",
  isOvertaken: false,
  history: NO_HISTORY,
  importer: sampleImporter,
  design: undefined,
  sources: undefined,
}));

export function isUnsaved({ document, savedText }: DesignState): boolean {
  return document !== undefined && document.source.text !== savedText;
}

/** Whether what is open is an imported netlist, which can be looked at and tested but not changed. */
export function isImported({ document }: DesignState): boolean {
  return document !== undefined && netlistEnding(document.source.name) !== undefined;
}

/** For actions that are offered only while a design is open. */
export function currentDocument(): Document {
  const { document } = useDesign.getState();
  if (!document) throw new Error("no design is open");
  return document;
}

/** Makes `source` the design, with any other changes to the state, and resolves once its imports are read. */
export async function setSource(source: Source, changes: Partial<DesignState> = {}): Promise<void> {
  if (netlistEnding(source.name)) {
    // It has no statements, and only the workers read it.
    const document = { ...parseDocument({ ...source, text: "netloom 1" }), source, statements: [] };
    useDesign.setState({ ...changes, document, design: undefined, sources: { main: source, imports: [] } });
    return;
  }
  useDesign.setState({ ...changes, document: parseDocument(source) });
  const { importer } = useDesign.getState();
  const imports: ResolvedImport[] = [];
  const design = await loadDesign(source, async (path, from) => {
    const imported = await importer(path, from);
    imports.push({ from: from.id, path, source: imported });
    return imported;
  });
  if (currentDocument().source === source) useDesign.setState({ design, sources: { main: source, imports } });
}

/** The open file, if it had this text. */
export function documentWith(text: string): Document {
  return parseDocument({ ...currentDocument().source, text });
}

/** An edit that leaves the imports alone changes the whole state at once, so the window is drawn only once. */
function setDocument(document: Document, focus: TextRange | undefined, history: History): void {
  const { design: old, sources } = useDesign.getState();
  const design = old && sources?.main === currentDocument().source && editedDesign(old, document);
  if (design && sources)
    useDesign.setState({ history, document, design, sources: { ...sources, main: document.source } });
  else void reporting(() => setSource(document.source, { history }));
  useView.setState({ focus, revealed: undefined });
}

function restore({ text, focus }: Snapshot, history: History): void {
  setDocument(documentWith(text), focus, history);
}

/** Every edit ends here, as one step of the history. `focus` is the part of the new text that the editor shows. */
export function changeDocument(document: Document, focus: TextRange | undefined, run?: string): void {
  const before = { text: currentDocument().source.text, focus: useView.getState().focus };
  const after = { text: document.source.text, focus };
  if (after.text !== before.text)
    setDocument(document, focus, record(useDesign.getState().history, { before, after, run }));
}

export function changeText(text: string, focus: TextRange | undefined, run?: string): void {
  changeDocument(documentWith(text), focus, run);
}

export function undo(): void {
  const { steps, done } = useDesign.getState().history;
  if (done > 0) restore(steps[done - 1].before, { steps, done: done - 1 });
}

export function redo(): void {
  const { steps, done } = useDesign.getState().history;
  if (done < steps.length) restore(steps[done].after, { steps, done: done + 1 });
}
