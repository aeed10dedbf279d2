import type { Importer } from "../core/language/design.ts";
import { fail } from "../core/language/diagnostic.ts";
import { type Library, libraryOf, withLibrary } from "../core/language/library.ts";
import type { Source } from "../core/language/source.ts";

export interface Sample {
  readonly source: Source;
  readonly title: string;
  readonly sentence: string;
  /** The net that opens with it. */
  readonly net: string;
  /** A member small enough to read on a card. */
  readonly pictured: string;
}

const TEXTS = import.meta.glob<string>("../samples/*.ltn", { query: "?raw", import: "default", eager: true });

export const LIBRARY: Library = libraryOf(
  import.meta.glob<string>("../samples/lib/*.ltn", { query: "?raw", import: "default", eager: true }),
);

const bundled = (name: string): Source => ({ name, id: `sample:${name}`, text: TEXTS[`../samples/${name}`] });

export function sampleSource(path: string): Source | undefined {
  const source = bundled(path.replace(/^\.\//, ""));
  return source.text === undefined ? undefined : source;
}

/** A design that has no file yet can import the library and the samples, and nothing else. */
export const sampleImporter: Importer = withLibrary(
  LIBRARY,
  async (path) =>
    sampleSource(path) ?? fail(`cannot read ${path}: imports lie beside the design's file, so save the design first`),
);

export const SAMPLES: readonly Sample[] = [
  {
    source: bundled("ripple.ltn"),
    title: "Ripple-carry adder",
    sentence: "One full adder, or two smaller adders side by side: two equations give every width.",
    net: "Add[8]",
    pictured: "Add[4]",
  },
  {
    source: bundled("sorter.ltn"),
    title: "Sorting networks",
    sentence: "An insertion sorter and Batcher’s odd-even merge sorter, grown from a single comparator.",
    net: "OddEvenSort[16]",
    pictured: "rot90(OddEvenSort[8])",
  },
  {
    source: bundled("tree-multiplier.ltn"),
    title: "Tree multiplier",
    sentence: "The Luk-Vuillemin multiplier: identical columns, each a tree of 4-to-2 reducers.",
    net: "Mult[8]",
    pictured: "Mult[4]",
  },
  {
    source: bundled("h-tree.ltn"),
    title: "H-tree memory",
    sentence: "Two half memories round a hub. Its vias lie on the joints of one small box: soften it, and they vanish.",
    net: "HTree[6]",
    pictured: "HTree[4]",
  },
];
