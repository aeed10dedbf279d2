import { LANES } from "../../netlist/simulate.ts";
import type { PatternBlock } from "../patterns.ts";

/** A 0 or 1 for each source. */
export type Pattern = Uint8Array;

export const lowestLane = (lanes: number): number => 31 - Math.clz32(lanes & -lanes);

export const firstLanes = (count: number): number => (count === 0 ? 0 : -1 >>> (LANES - count)) | 0;

export function patternAt(sources: Int32Array, lane: number): Pattern {
  const pattern = new Uint8Array(sources.length);
  for (let source = 0; source < sources.length; source++) pattern[source] = (sources[source] >>> lane) & 1;
  return pattern;
}

export function toBlocks(patterns: readonly Pattern[]): PatternBlock[] {
  const blocks: PatternBlock[] = [];
  for (let first = 0; first < patterns.length; first += LANES) {
    const group = patterns.slice(first, first + LANES);
    const sources = new Int32Array(group[0].length);
    for (const [lane, pattern] of group.entries()) {
      for (let source = 0; source < sources.length; source++) sources[source] |= pattern[source] << lane;
    }
    blocks.push({ count: group.length, sources });
  }
  return blocks;
}
