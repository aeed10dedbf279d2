import { type BySide, bySide } from "../calculus/side.ts";
import { type Box, type Hierarchy, type Term, termParts } from "../calculus/term.ts";

export interface Counts {
  /** Gates and users' cells, by name. */
  readonly cells: ReadonlyMap<string, bigint>;
  /** Nets defined by equations, by name and from the top down, soft ones and the top one too. */
  readonly instances: ReadonlyMap<string, bigint>;
  /** How many distinct named nets are not soft. */
  readonly boxes: number;
  readonly sides: BySide<bigint>;
}

export function addCount<Key>(counts: Map<Key, bigint>, key: Key, count: bigint): void {
  counts.set(key, (counts.get(key) ?? 0n) + count);
}

/** Counts all instances, however deep, in time for the distinct boxes. */
export function countAll({ top, boxes }: Hierarchy): Counts {
  const occurrences = new Map<Box, bigint>([[top, 1n]]);
  const cells = new Map<string, bigint>();
  const instances = new Map<string, bigint>();

  function visit(term: Term, times: bigint): void {
    if (term.kind === "box") addCount(occurrences, term.box, times);
    if (term.kind === "cell") addCount(cells, term.cell.name, times);
    for (const part of termParts(term)) visit(part, term.kind === "repeat" ? times * term.count : times);
  }

  for (const box of boxes.toReversed()) {
    const times = occurrences.get(box) ?? 0n;
    if (box.name) addCount(instances, box.name, times);
    visit(box.body, times);
  }
  const hard = boxes.filter((box) => box.name && !box.soft);
  return { cells, instances, boxes: hard.length, sides: bySide((side) => top.sides[side].length) };
}
