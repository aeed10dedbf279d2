import type { Design } from "../../core/language/design.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { loadDesign } from "../../core/language/load.ts";
import type { DesignSources } from "../state/design.ts";

/** The design that the window has, from the texts that it has read. */
export function load({ main, imports }: DesignSources): Promise<Design> {
  return loadDesign(main, async (path, from) => {
    const found = imports.find((entry) => entry.from === from.id && entry.path === path);
    return found?.source ?? fail("it could not be read");
  });
}
