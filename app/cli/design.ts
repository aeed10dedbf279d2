import { extname } from "node:path";
import type { Hierarchy } from "../../core/calculus/term.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { netlistEnding } from "../../core/formats/netlist-endings.ts";
import type { Design } from "../../core/language/design.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { isEmpty, requireContent, suspectingCut } from "../../core/language/incomplete.ts";
import { loadDesign } from "../../core/language/load.ts";
import { didYouMean } from "../../core/language/suggest.ts";
import type { LayoutOptions } from "../../core/layout/lay-out.ts";
import { fileImporter, readSource } from "../files/index.ts";
import { stopOn } from "./exit.ts";
import { warn } from "./output.ts";
import { showProgress } from "./progress.ts";

export function endingOf(file: string): string {
  return extname(file).toLowerCase();
}

export function isNetlistFile(file: string): boolean {
  return netlistEnding(file) !== undefined;
}

export async function openDesign(file: string): Promise<Design> {
  const design = await readDesign(file);
  requireContent(design.main.document.source);
  return design;
}

async function readDesign(file: string): Promise<Design> {
  if (isNetlistFile(file)) fail(`${file} is a netlist, and this command needs a design (.ltn)`);
  showProgress(`Reading ${file}`);
  const design = await loadDesign(await readSource(file), fileImporter);
  stopOn(design.problems.map(suspectingCut));
  return design;
}

/** Expands a net, and sees that each name given to `--soft` belongs to a family of the design. */
export async function openNet(
  file: string,
  net: string | undefined,
  { soft = [] }: LayoutOptions = {},
): Promise<Hierarchy> {
  const design = await readDesign(file);
  // A net of built-in gates needs nothing from the file.
  if (isEmpty(design.main.document.source)) warn([{ message: `${file} is empty` }]);
  showProgress(`Expanding ${net}`);
  const hierarchy = expandNet(design, net ?? fail(`${file} is a design, so a net must follow it, such as 'Add[8]'`));
  for (const name of soft) {
    const families = design.scopes
      .flatMap((scope) => scope.nets())
      .flatMap((known) => (known.kind === "family" ? [known.name] : []));
    const family = name.replace(/\s|\[.*\]\s*$/g, "");
    if (!families.includes(family))
      fail(`--soft ${name}: no equation defines ${family}${didYouMean(family, families)}`);
  }
  return hierarchy;
}
