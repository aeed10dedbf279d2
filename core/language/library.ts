import type { Importer } from "./design.ts";
import { fail } from "./diagnostic.ts";
import { type Source, sourceOf } from "./source.ts";
import { didYouMean } from "./suggest.ts";

const PREFIX = "netloom:";

/** The files that come with Netloom, by the path that imports them. */
export type Library = ReadonlyMap<string, Source>;

export function isLibraryPath(path: string): boolean {
  return path.startsWith(PREFIX);
}

/** `texts` has a key such as `lib/adders.ltn` for each file. */
export function libraryOf(texts: Readonly<Record<string, string>>): Library {
  return new Map(
    Object.entries(texts).map(([file, text]) => {
      const path = PREFIX + file.replace(/^.*\/|\.ltn$/g, "");
      return [path, sourceOf(path, text)];
    }),
  );
}

/** Answers `netloom:` paths from the library, and leaves all others to `importer`. */
export function withLibrary(library: Library, importer: Importer): Importer {
  return async (path, from) => {
    if (!isLibraryPath(path)) return importer(path, from);
    return library.get(path) ?? fail(`the library has no such file${hintFor(path, library)}`);
  };
}

function hintFor(path: string, library: Library): string {
  // The common prefix would make every name seem near.
  const stem = (text: string): string => text.slice(PREFIX.length).replace(/\.ltn$/, "");
  const stems = [...library.keys()].map(stem);
  return didYouMean(stem(path), stems).replace("mean ", `mean ${PREFIX}`) || `; it has ${stems.join(", ")}`;
}
