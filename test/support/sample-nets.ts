import { readdir, readFile } from "node:fs/promises";
import type { Hierarchy } from "../../core/calculus/term.ts";
import { checkCases } from "../../core/expand/check-cases.ts";
import { loadDesign, requireSound } from "../../core/language/load.ts";
import { type Source, sourceOf } from "../../core/language/source.ts";

const FOLDER = new URL("../../samples/", import.meta.url);

export interface SampleNet {
  readonly sample: string;
  readonly net: string;
  readonly hierarchy: Hierarchy;
}

/** The last and so the largest member of each family that a sample checks. */
export async function sampleNets(): Promise<SampleNet[]> {
  const read = async (file: string): Promise<Source> => sourceOf(file, await readFile(new URL(file, FOLDER), "utf8"));
  const nets = new Map<string, SampleNet>();
  for (const sample of (await readdir(FOLDER)).filter((file) => file.endsWith(".ltn")))
    for (const { net, hierarchy } of checkCases(requireSound(await loadDesign(await read(sample), read))))
      nets.set(`${sample} ${hierarchy.top.family}`, { sample, net, hierarchy });
  return [...nets.values()];
}
