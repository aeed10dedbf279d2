import type { Importer } from "../../core/language/design.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { isLibraryPath, withLibrary } from "../../core/language/library.ts";
import { parseDocument } from "../../core/language/parse.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";
import type { ImportStatement } from "../../core/language/syntax.ts";
import { host } from "../host.ts";
import { LIBRARY, sampleSource } from "../samples.ts";
import type { Snapshot } from "./history.ts";

/** Reads each import once, so that an edit does not wait for the disk. */
export class DiskImports {
  private readonly known = new Map<string, { path: string; from: string; reading: Promise<Source> }>();

  readonly importer: Importer = withLibrary(LIBRARY, (path, { id: from }) => {
    const key = JSON.stringify([from, path]);
    const entry = this.known.get(key) ?? { path, from, reading: host.readImport(path, from) };
    this.known.set(key, entry);
    return entry.reading;
  });

  /** The imports that have changed, come or gone since they were read. */
  async changed(): Promise<string[]> {
    const textOf = (reading: Promise<Source>): Promise<string | null> =>
      reading.then(({ text }) => text).catch(() => null);
    const changes = [...this.known.values()].map(async ({ path, from, reading }) =>
      (await textOf(reading)) === (await textOf(host.readImport(path, from))) ? [] : [path],
    );
    return [...new Set((await Promise.all(changes)).flat())];
  }

  forget(): void {
    this.known.clear();
  }
}

export const diskImports = new DiskImports();

/** For each import that must be written differently, its new path. */
export type Moves = ReadonlyMap<string, string>;

function importsIn(text: string): ImportStatement[] {
  return parseDocument(sourceOf("", text)).statements.filter((statement) => statement.kind === "import");
}

/**
 * Sees to it that the imports of `text` work from a file at `to`. Those of the file `from` stay where they are, and the
 * samples that a design without a file imports are put beside it.
 */
export async function movesFor(text: string, from: string | undefined, to: string): Promise<Moves> {
  const moves = new Map<string, string>();
  for (const { path } of importsIn(text)) {
    if (isLibraryPath(path)) continue;
    const moved = await (from === undefined ? supplySample(path, to) : host.movedImport(path, from, to));
    if (/["\r\n]/.test(moved)) fail(`cannot save there: the way to ${path} has a character that no import can hold`);
    if (moved !== path) moves.set(path, moved);
  }
  return moves;
}

async function supplySample(path: string, to: string): Promise<string> {
  const sample = sampleSource(path);
  if (!sample) return path;
  const { text } = withMoves({ text: sample.text, focus: undefined }, await movesFor(sample.text, undefined, to));
  const name = await host.supplyImport(sample.name, to, text);
  return name === sample.name ? path : name;
}

export function withMoves(snapshot: Snapshot, moves: Moves): Snapshot {
  if (moves.size === 0) return snapshot;
  return importsIn(snapshot.text).reduceRight(({ text, focus }, { path, span: { end } }) => {
    const moved = moves.get(path) ?? path;
    // The statement ends with its path, in quotes.
    const start = end - path.length - 1;
    const shifted = (at: number): number => (at >= end ? at + moved.length - path.length : at);
    return {
      text: text.slice(0, start) + moved + text.slice(end - 1),
      focus: focus && { start: shifted(focus.start), end: shifted(focus.end) },
    };
  }, snapshot);
}
