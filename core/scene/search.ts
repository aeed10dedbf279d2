import type { Layout, Placement } from "../layout/geometry.ts";
import { childrenOf, nameOf, type Place, pathAt, placeAt, placeWithin, segmentAt, topPlace } from "./place.ts";

const MOST_SIBLINGS = 2000;

const plain = (text: string): string => text.replace(/\s/g, "").toLowerCase();

/**
 * The instances that a path leads to, its last segment perhaps unfinished; then the first instance of each box or cell
 * whose name holds the text. The cost lies in the distinct blocks.
 */
export function searchInstances(layout: Layout, text: string, most: number): Place[] {
  const found = text.includes("/")
    ? alongPath(
        layout,
        text.split("/").map((segment) => segment.trim()),
      )
    : [];
  return [...found, ...byName(layout, plain(text), most)].slice(0, most);
}

function alongPath(layout: Layout, segments: readonly string[]): Place[] {
  const top = nameOf(topPlace(layout));
  const path = segments[0] === top || segments[0] === "" ? segments : [top, ...segments];
  const nearest = placeAt(layout, path);
  const reached = pathAt(layout, nearest).length;
  if (reached === path.length) return [nearest];
  if (reached < path.length - 1) return [];
  const found: Place[] = [];
  let searched = 0;
  for (const child of childrenOf(layout, nearest)) {
    if (plain(segmentAt(layout, child)).startsWith(plain(path[reached]))) found.push(child);
    if (++searched === MOST_SIBLINGS) break;
  }
  return found;
}

function byName(layout: Layout, wanted: string, most: number): Place[] {
  const { blocks, top } = layout;
  const ways = new Map<number, { readonly holder: number; readonly placement: Placement }>();
  const matches = new Map<string, number>();
  // Breadth first, so that each name is found at its shallowest.
  const pending = [top];
  for (const index of pending) {
    const block = blocks[index];
    if (block.kind !== "group" && block.name && !matches.has(block.name) && plain(block.name).includes(wanted))
      matches.set(block.name, index);
    for (const placement of block.kind === "cell" ? [] : block.placements) {
      if (ways.has(placement.block)) continue;
      ways.set(placement.block, { holder: index, placement });
      pending.push(placement.block);
    }
  }
  const rank = (name: string): number => Number(plain(name) !== wanted) + Number(!plain(name).startsWith(wanted));
  return [...matches]
    .sort(([a], [b]) => rank(a) - rank(b))
    .slice(0, most)
    .map(([, index]) => {
      const trail: Placement[] = [];
      for (let way = ways.get(index); way; way = ways.get(way.holder)) trail.push(way.placement);
      return trail.reduceRight((outer, each) => placeWithin(outer, each, blocks[each.block], 0), topPlace(layout));
    });
}
