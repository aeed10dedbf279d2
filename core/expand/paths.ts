import type { Box, Term, TermOf } from "../calculus/term.ts";
import { firstIndex } from "../graph.ts";
import { addCount } from "./counts.ts";

/** A cell or a box that stands directly in a box. */
export interface Child {
  readonly term: TermOf<"cell" | "box">;
  /** Its step in a path: `Col[8]`, or `Col[8]:2` where it has siblings of that name. */
  readonly segment: string;
  /** The number of its first cell. */
  readonly firstCell: bigint;
}

type NameCounts = ReadonlyMap<string, bigint>;

interface Census {
  /** How many children of each name the term holds. */
  readonly names: NameCounts;
  /** For each part of a composition, the cells before it, and the children before it that share a name with its own. */
  readonly before: readonly { readonly cells: bigint; readonly names: NameCounts }[];
}

export function childName(term: TermOf<"cell" | "box">): string {
  return term.kind === "cell" ? term.cell.name : term.box.name;
}

function numbered(name: string, ordinal: bigint, siblings: bigint): string {
  return siblings > 1 ? `${name}:${ordinal}` : name;
}

const censuses = new WeakMap<Term, Census>();

function censusOf(term: Term): Census {
  if (term.kind === "orient") return censusOf(term.part);
  if (term.kind === "cell" || term.kind === "box") return { names: new Map([[childName(term), 1n]]), before: [] };
  const known = censuses.get(term);
  if (known) return known;
  const names = new Map<string, bigint>();
  const before: Census["before"][number][] = [];
  if (term.kind === "repeat")
    for (const [name, count] of censusOf(term.part).names) names.set(name, count * term.count);
  let cells = 0n;
  for (const part of term.kind === "compose" ? term.parts : []) {
    const earlier = new Map<string, bigint>();
    for (const [name, count] of censusOf(part).names) {
      earlier.set(name, names.get(name) ?? 0n);
      addCount(names, name, count);
    }
    before.push({ cells, names: earlier });
    cells += part.cellCount;
  }
  censuses.set(term, { names, before });
  return { names, before };
}

/** How many children of each name stand directly in a term. */
export function childCounts(term: Term): NameCounts {
  return censusOf(term).names;
}

/** The child that holds cell number `cell` of a box. Its `firstCell` counts from the start of that box. */
export function childHolding(box: Box, cell: bigint): Child {
  const passed: { names: NameCounts; times: bigint }[] = [];
  let term = box.body;
  let firstCell = 0n;
  while (term.kind !== "cell" && term.kind !== "box") {
    if (term.kind === "wiring" || cell - firstCell >= term.cellCount)
      throw new RangeError(`${box.name} has no cell ${cell}`);
    if (term.kind === "compose") {
      const { before } = censusOf(term);
      const index = firstIndex(before.length, (part) => firstCell + before[part].cells > cell) - 1;
      passed.push({ names: before[index].names, times: 1n });
      firstCell += before[index].cells;
      term = term.parts[index];
      continue;
    }
    if (term.kind === "repeat") {
      const times = (cell - firstCell) / term.part.cellCount;
      passed.push({ names: childCounts(term.part), times });
      firstCell += times * term.part.cellCount;
    }
    term = term.part;
  }
  const name = childName(term);
  const ordinal = passed.reduce((sum, { names, times }) => sum + times * (names.get(name) ?? 0n), 1n);
  return { term, firstCell, segment: numbered(name, ordinal, childCounts(box.body).get(name) ?? 1n) };
}

/** The instances from just below the top down to a cell, with `firstCell` counted from the start of the top. */
export function wayToCell(top: Box, index: number | bigint): Child[] {
  const way: Child[] = [];
  let offset = 0n;
  for (let box: Box | undefined = top; box; ) {
    const child = childHolding(box, BigInt(index) - offset);
    offset += child.firstCell;
    way.push({ ...child, firstCell: offset });
    box = child.term.kind === "box" ? child.term.box : undefined;
  }
  return way;
}

export function joinPath(parent: string, segment: string): string {
  return parent ? `${parent}/${segment}` : segment;
}

/** `Add[2]/Ripple[2]/Ripple[1]:2/FA` */
export function pathOfCell(top: Box, index: number | bigint): string {
  return wayToCell(top, index).reduce((path, { segment }) => joinPath(path, segment), top.name);
}

/** Every cell with its path, in the order of their numbers. */
export function* walkCells(top: Box): Generator<{ term: TermOf<"cell">; path: string }> {
  const childLists = new Map<Box, Child[]>();
  const open = [{ box: top, path: top.name, next: 0, cell: 0n }];
  for (let at = open.at(-1); at; at = open.at(-1)) {
    if (at.cell === at.box.body.cellCount) {
      open.pop();
      continue;
    }
    const children = childLists.get(at.box) ?? [];
    childLists.set(at.box, children);
    children[at.next] ??= childHolding(at.box, at.cell);
    const { term, segment } = children[at.next++];
    const path = joinPath(at.path, segment);
    at.cell += term.cellCount;
    if (term.kind === "cell") yield { term, path };
    else open.push({ box: term.box, path, next: 0, cell: 0n });
  }
}
