import { leastMatching } from "./matching.ts";

/** A connected graph whose links all have length 1. Link k joins the nodes `ends[2k]` and `ends[2k + 1]`. */
export interface Links {
  readonly nodes: number;
  readonly ends: readonly number[];
}

/** A breadth-first search from several nodes at once. It holds until the next search, which reuses its arrays. */
interface Search {
  readonly order: Int32Array;
  readonly distance: Int32Array;
  /** The end, at the node before, of the link by which each node was reached. */
  readonly from: Int32Array;
}

/** With `goals`, a search stops once it has reached them all. */
function searcher({ nodes, ends }: Links): (sources: readonly number[], goals?: readonly number[]) => Search {
  // The ends at node n are those from `starts[n]` up to `starts[n + 1]`.
  const starts = new Int32Array(nodes + 1);
  for (const node of ends) starts[node]++;
  for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  const [endsAt, neighbours] = [new Int32Array(ends.length), new Int32Array(ends.length)];
  ends.forEach((node, end) => {
    endsAt[--starts[node]] = end;
    neighbours[starts[node]] = ends[end ^ 1];
  });
  const [order, from, distance] = [new Int32Array(nodes), new Int32Array(nodes), new Int32Array(nodes).fill(-1)];
  let size = 0;
  return (sources, goals) => {
    while (size > 0) distance[order[--size]] = -1;
    for (const source of sources) {
      order[size++] = source;
      distance[source] = 0;
      from[source] = -1;
    }
    let reached = 0;
    for (let at = 0; at < size; at++) {
      while (goals && reached < goals.length && distance[goals[reached]] >= 0) reached++;
      if (reached === goals?.length) break;
      const node = order[at];
      for (let link = starts[node], last = starts[node + 1]; link < last; link++) {
        const other = neighbours[link];
        if (distance[other] >= 0) continue;
        distance[other] = distance[node] + 1;
        from[other] = endsAt[link];
        order[size++] = other;
      }
    }
    return { order: order.subarray(0, size), distance, from };
  };
}

function togglePath({ ends }: Links, { from }: Search, node: number, chosen: Uint8Array): void {
  for (let at = node; from[at] >= 0; at = ends[from[at]]) chosen[from[at] >> 1] ^= 1;
}

/** The fewest links that meet just the `odd` nodes an odd number of times: shortest paths along a least matching. */
export function leastJoin(links: Links, odd: readonly number[]): Uint8Array {
  const search = searcher(links);
  const distances = odd.map(() => new Int32Array(odd.length));
  odd.forEach((node, one) => {
    const { distance } = search([node], odd.slice(0, one));
    for (let other = 0; other < one; other++) distances[one][other] = distances[other][one] = distance[odd[other]];
  });
  const chosen = new Uint8Array(links.ends.length / 2);
  leastMatching(distances).forEach((mate, one) => {
    if (mate > one) togglePath(links, search([odd[one]], [odd[mate]]), odd[mate], chosen);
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
