import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { fileImporter, readSource } from "../../app/files/index.ts";
import { LIBRARY } from "../../app/files/library.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { formatDiagnostic, InputError } from "../../core/language/diagnostic.ts";
import { withLibrary } from "../../core/language/library.ts";
import { designFromText, loadDesign, requireSound } from "../../core/language/load.ts";
import { sourceOf } from "../../core/language/source.ts";

export const EXAMPLES = fileURLToPath(new URL("../fixtures/examples/", import.meta.url));

export const SAMPLES = fileURLToPath(new URL("../../samples/", import.meta.url));

export function expandText(text: string, net: string) {
  return expandNet(requireSound(designFromText(text)), net);
}

/** One of the three designs that define the language: `ripple`, `sorter` or `tree-multiplier`. */
export async function loadExample(name: string) {
  const read = async (file: string) => sourceOf(file, await readFile(EXAMPLES + file, "utf8"));
  return requireSound(await loadDesign(await read(`${name}.ltn`), read));
}

/** A design of several files held in memory; the first is the main one. */
export function loadFiles(files: Record<string, string>) {
  const read = async (name: string) => {
    if (!(name in files)) throw new Error("no such file");
    return sourceOf(name, files[name]);
  };
  return read(Object.keys(files)[0]).then((main) => loadDesign(main, withLibrary(LIBRARY, read)));
}

/** A file of `samples/`, such as `ripple.ltn` or `lib/adders.ltn`. */
export async function loadSample(file: string) {
  return requireSound(await loadDesign(await readSource(SAMPLES + file, file), fileImporter));
}

/** The error that `action` ends in, as the user would read it. */
export function errorOf(action: () => unknown): string {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return formatDiagnostic(error.diagnostic);
    throw error;
  }
  throw new Error("expected an input error, and there was none");
}
