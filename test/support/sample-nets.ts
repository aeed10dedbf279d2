import { readdir } from "node:fs/promises";
import type { Hierarchy } from "../../core/calculus/term.ts";
import { checkCases } from "../../core/expand/check-cases.ts";
import { loadSample, SAMPLES } from "./designs.ts";

export interface SampleNet {
  readonly sample: string;
  readonly net: string;
  readonly hierarchy: Hierarchy;
}

/** The last and so the largest member of each family that a sample checks. */
export async function sampleNets(): Promise<SampleNet[]> {
  const nets = new Map<string, SampleNet>();
  for (const sample of (await readdir(SAMPLES, { recursive: true })).sort().filter((file) => file.endsWith(".ltn")))
    for (const { net, hierarchy } of checkCases(await loadSample(sample)))
      nets.set(`${sample} ${hierarchy.top.family}`, { sample, net, hierarchy });
  return [...nets.values()];
}
