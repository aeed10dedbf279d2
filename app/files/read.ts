import { readFile, realpath } from "node:fs/promises";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Importer } from "../../core/language/design.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { withLibrary } from "../../core/language/library.ts";
import type { Source } from "../../core/language/source.ts";
import { decodeText } from "./decode.ts";
import { onFile } from "./failure.ts";
import { LIBRARY } from "./library.ts";

/** Reads a text file in any of the usual encodings. Messages call it `name`. */
export function readSource(path: string, name = path): Promise<Source> {
  return onFile("read", name, async () => {
    const text = decodeText(await readFile(path)) ?? fail(`cannot read ${name}: it is a binary file, not text`);
    // A pipe can be read but has no real path.
    return { name, id: await realpath(path).catch(() => resolve(path)), text };
  });
}

/** Where `path` leads when the file at `from` imports it. */
export function importedPath(path: string, from: string): string {
  return isAbsolute(path) ? path : join(dirname(from), path);
}

export const fileImporter: Importer = withLibrary(LIBRARY, (path, from) =>
  readSource(importedPath(path, from.id), importedPath(path, from.name)),
);
