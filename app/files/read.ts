import { createReadStream } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Importer } from "../../core/language/design.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { isEmpty } from "../../core/language/incomplete.ts";
import { withLibrary } from "../../core/language/library.ts";
import type { Source } from "../../core/language/source.ts";
import { textOfFile } from "../../core/text/decode.ts";
import { onFile } from "./failure.ts";
import { LIBRARY } from "./library.ts";

const MOST_MEGABYTES = 256;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;

/** `undefined` past the limit, which a pipe shows only as it is read. */
async function bytesOf(path: string): Promise<Buffer | undefined> {
  if ((await stat(path)).size > MOST_BYTES) return undefined;
  const bytes = Buffer.concat(await createReadStream(path, { end: MOST_BYTES, highWaterMark: 2 ** 20 }).toArray());
  return bytes.length > MOST_BYTES ? undefined : bytes;
}

/** Reads a text file in any of the usual encodings. Messages call it `name`. */
export function readSource(path: string, name = path): Promise<Source> {
  return onFile("read", name, async () => {
    const bytes =
      (await bytesOf(path)) ?? fail(`cannot read ${name}: it is larger than the limit of ${MOST_MEGABYTES} MB`);
    const text = textOfFile(name, bytes);
    // A pipe can be read but has no real path.
    return { name, id: await realpath(path).catch(() => resolve(path)), text };
  });
}

/** Where `path` leads when the file at `from` imports it. */
export function importedPath(path: string, from: string): string {
  return isAbsolute(path) ? path : join(dirname(from), path);
}

export const fileImporter: Importer = withLibrary(LIBRARY, async (path, from) => {
  const source = await readSource(importedPath(path, from.id), importedPath(path, from.name));
  return isEmpty(source) ? fail("the file is empty") : source;
});
