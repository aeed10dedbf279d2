import type { Design } from "../../core/language/design.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { editedDesign, loadDesign } from "../../core/language/load.ts";
import { parseDocument } from "../../core/language/parse.ts";
import type { DesignSources } from "../state/design.ts";

/** The last design, and all of its sources but the main file's text. */
let last: { readonly design: Design; readonly setting: string } | undefined;

/** The design that the window has, from the texts that it has read. Files that are unchanged are not converted again. */
export async function load(sources: DesignSources): Promise<Design> {
  const { main, imports } = sources;
  const setting = JSON.stringify([main.id, main.name, imports]);
  const old = last?.setting === setting ? last.design : undefined;
  if (old?.main.document.source.text === main.text) return old;
  const design = (old && editedDesign(old, parseDocument(main))) ?? (await loadAfresh(sources));
  last = { design, setting };
  return design;
}

function loadAfresh({ main, imports }: DesignSources): Promise<Design> {
  return loadDesign(main, async (path, from) => {
    const found = imports.find((entry) => entry.from === from.id && entry.path === path);
    return found?.source ?? fail("it could not be read");
  });
}
