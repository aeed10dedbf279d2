import { leastMatching } from "./matching.ts";

/** A connected graph whose links all have length 1. Link k joins the nodes `ends[2k]` and `ends[2k + 1]`. */
export interface Links {
  readonly nodes: number;
  readonly ends: readonly number[];
}

/** A breadth-first search from several nodes at once. */
interface Search {
  readonly order: number[];
  readonly distance: Int32Array;
  /** The end, at the node before, of the link by which each node was reached. */
  readonly from: Int32Array;
}

function searcher({ nodes, ends }: Links): (sources: readonly number[]) => Search {
  const first = new Int32Array(nodes).fill(-1);
  const next = new Int32Array(ends.length);
  for (let end = 0; end < ends.length; end++) {
    next[end] = first[ends[end]];
    first[ends[end]] = end;
  }
  return (sources) => {
    const order = [...sources];
    const distance = new Int32Array(nodes).fill(-1);
    const from = new Int32Array(nodes).fill(-1);
    for (const source of sources) distance[source] = 0;
    for (let at = 0; at < order.length; at++) {
      for (let end = first[order[at]]; end >= 0; end = next[end]) {
        const other = ends[end ^ 1];
        if (distance[other] >= 0) continue;
        distance[other] = distance[order[at]] + 1;
        from[other] = end;
        order.push(other);
      }
    }
    return { order, distance, from };
  };
}

function togglePath({ ends }: Links, { from }: Search, node: number, chosen: Uint8Array): void {
  for (let at = node; from[at] >= 0; at = ends[from[at]]) chosen[from[at] >> 1] ^= 1;
}

/** The fewest links that meet just the `odd` nodes an odd number of times: shortest paths along a least matching. */
export function leastJoin(links: Links, odd: readonly number[]): Uint8Array {
  const search = searcher(links);
  const distances = odd.map((node) => {
    const { distance } = search([node]);
    return new Int32Array(odd.map((other) => distance[other]));
  });
  const chosen = new Uint8Array(links.ends.length / 2);
  leastMatching(distances).forEach((mate, one) => {
    if (mate > one) togglePath(links, search([odd[one]]), odd[mate], chosen);
  });
  return chosen;
}

/** Few such links, though perhaps not the fewest: the nearest odd nodes are paired first, round after round. */
export function quickJoin(links: Links, odd: readonly number[]): Uint8Array {
  const { nodes, ends } = links;
  const search = searcher(links);
  const chosen = new Uint8Array(ends.length / 2);
  let left = odd;
  // A round that pairs few nodes is not worth another search.
  for (let before = Infinity; left.length > 0 && left.length < 0.95 * before; ) {
    const found = search(left);
    const nearest = new Int32Array(nodes);
    for (const node of found.order) nearest[node] = found.from[node] < 0 ? node : nearest[ends[found.from[node]]];
    const length = (link: number): number => found.distance[ends[2 * link]] + found.distance[ends[2 * link + 1]];
    const borders = [...chosen.keys()].filter((link) => nearest[ends[2 * link]] !== nearest[ends[2 * link + 1]]);
    const single = new Set(left);
    for (const link of borders.sort((one, other) => length(one) - length(other))) {
      const sides = [ends[2 * link], ends[2 * link + 1]];
      if (!sides.every((node) => single.has(nearest[node]))) continue;
      chosen[link] ^= 1;
      for (const node of sides) {
        single.delete(nearest[node]);
        togglePath(links, found, node, chosen);
      }
    }
    [before, left] = [left.length, [...single]];
  }
  // The rest go to one node, and their paths cancel where they overlap.
  const tree = search(left.slice(0, 1));
  const carries = new Uint8Array(nodes);
  for (const node of left) carries[node] = 1;
  for (const node of tree.order.toReversed()) {
    if (!carries[node] || tree.from[node] < 0) continue;
    chosen[tree.from[node] >> 1] ^= 1;
    carries[ends[tree.from[node]]] ^= 1;
  }
  return chosen;
}
