import { type Card, cardsOf, sectionOf } from "../core/language/cards.ts";
import type { Importer } from "../core/language/design.ts";
import { fail } from "../core/language/diagnostic.ts";
import { type Library, libraryOf, withLibrary } from "../core/language/library.ts";
import type { Source } from "../core/language/source.ts";

export type Sample = Card;

export interface Shelf {
  readonly title: string;
  /** How a design imports it, if it is a file of the library. */
  readonly path?: string;
  readonly samples: readonly Sample[];
}

const TEXTS = import.meta.glob<string>("../samples/*.ltn", { query: "?raw", import: "default", eager: true });

export const LIBRARY: Library = libraryOf(
  import.meta.glob<string>("../samples/lib/*.ltn", { query: "?raw", import: "default", eager: true }),
);

const bundled = (name: string, text: string): Source => ({ name, id: `sample:${name}`, text });

export function sampleSource(path: string): Source | undefined {
  const name = path.replace(/^\.\//, "");
  const text = TEXTS[`../samples/${name}`];
  return text === undefined ? undefined : bundled(name, text);
}

/** A design that has no file yet can import the library and the samples, and nothing else. */
export const sampleImporter: Importer = withLibrary(
  LIBRARY,
  async (path) =>
    sampleSource(path) ?? fail(`cannot read ${path}: imports lie beside the design's file, so save the design first`),
);

/** The simplest comes first. */
const FIRST = "ripple.ltn";

const samples = Object.entries(TEXTS)
  .map(([path, text]) => bundled(path.replace("../samples/", ""), text))
  .sort((a, b) => Number(b.name === FIRST) - Number(a.name === FIRST))
  .flatMap(cardsOf);

/** A library file opens as a copy, under a name that it can be saved by. */
function shelfOf(file: Source): Shelf {
  const copy = bundled(`${file.name.split(":")[1]}.ltn`, file.text);
  return { title: sectionOf(file), path: file.name, samples: cardsOf(copy) };
}

export const SHELVES: readonly Shelf[] = [{ title: "Samples", samples }, ...[...LIBRARY.values()].map(shelfOf)].filter(
  (shelf) => shelf.samples.length > 0,
);
