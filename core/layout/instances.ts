import type { Block, Contents, Descent, Layout, Placement } from "./geometry.ts";

type Census = ReadonlyMap<string, bigint>;

const censuses = new WeakMap<Contents, Census>();

/** How many instances of each name a block places, looking into its groups but not into its boxes. */
function censusOf(blocks: readonly Block[], contents: Contents): Census {
  const known = censuses.get(contents);
  if (known) return known;
  const census = new Map<string, bigint>();
  for (const { block: index, repeat } of contents.placements) {
    const block = blocks[index];
    const inside: Iterable<[string, bigint]> = block.kind === "group" ? censusOf(blocks, block) : [[block.name, 1n]];
    for (const [name, count] of inside) census.set(name, (census.get(name) ?? 0n) + count * BigInt(repeat?.count ?? 1));
  }
  censuses.set(contents, census);
  return census;
}

/** The path segment, such as `Col[8]:2`, of the box or cell that `trail` reaches from `box` through groups alone. */
export function segmentOf({ blocks }: Layout, box: Contents, trail: readonly Descent[]): string {
  const target = blocks[trail[trail.length - 1].placement.block];
  if (target.kind === "group") throw new Error("a group has no name");
  const { name } = target;
  if (censusOf(blocks, box).get(name) === 1n) return name;

  const namesakes = (placement: Placement, copies: number): bigint => {
    const block = blocks[placement.block];
    const each = block.kind === "group" ? (censusOf(blocks, block).get(name) ?? 0n) : BigInt(block.name === name);
    return each * BigInt(copies);
  };
  let number = 1n;
  let within = box;
  for (const { placement, copy } of trail) {
    for (const earlier of within.placements.slice(0, within.placements.indexOf(placement)))
      number += namesakes(earlier, earlier.repeat?.count ?? 1);
    number += namesakes(placement, copy);
    const block = blocks[placement.block];
    if (block.kind === "group") within = block;
  }
  return `${name}:${number}`;
}

/** The segments of the path along a trail from the top: one for each box or cell that it enters, none for the top. */
export function pathOf(layout: Layout, trail: readonly Descent[]): string[] {
  const segments: string[] = [];
  let box = layout.blocks[layout.top];
  let from = 0;
  trail.forEach(({ placement }, at) => {
    const block = layout.blocks[placement.block];
    if (block.kind === "group" || box.kind === "cell") return;
    segments.push(segmentOf(layout, box, trail.slice(from, at + 1)));
    box = block;
    from = at + 1;
  });
  return segments;
}
