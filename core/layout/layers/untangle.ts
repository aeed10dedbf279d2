import type { Choices, Literal } from "./choices.ts";
import { Clusters, type Wish } from "./clusters.ts";
import type { LayerLimits } from "./limits.ts";
import { colourByFaces, type Tangle } from "./planar.ts";
import { NONE, type WireGraph } from "./wire-graph.ts";

export interface Colouring {
  /** The layer of each edge. */
  readonly literals: Int32Array;
  /** The vertices with a via. */
  readonly vias: readonly number[];
  readonly exact: boolean;
}

/** Finds the layers of a box's graph, one connected part after another. */
export class Untangler {
  private readonly layers: Int8Array;

  constructor(
    private readonly graph: WireGraph,
    private readonly choices: Choices,
    private readonly limits: LayerLimits,
    /** For an edge at a terminal, the edge at the opposite terminal. */
    private readonly opposites: ReadonlyMap<number, number>,
  ) {
    this.layers = new Int8Array(graph.edges).fill(NONE);
  }

  run(): Colouring {
    const { graph, layers, choices } = this;
    const literals = new Int32Array(graph.edges);
    const vias: number[] = [];
    let exact = true;
    for (let first = 0; first < graph.edges; first++) {
      if (layers[first] !== NONE) continue;
      const facing = this.facing(first);
      if (facing !== NONE) {
        choices.tie(graph.given[first], graph.given[facing]);
        layers[first] = layers[facing] = 0;
        if (choices.resolve(graph.given[first]) !== choices.resolve(graph.given[facing]))
          vias.push(graph.ends[2 * first] >> 2);
        continue;
      }
      const edges = graph.colour(first, layers);
      const sites = graph.sitesOf(edges);
      const given = edges.filter((edge) => graph.given[edge] !== NONE);
      const free: Tangle = { graph, edges, sites, fixed: new Map() };
      let settled = this.viasOf(free).length === 0;
      // What the wires would like best is the guide to the choices that are still open.
      if (!settled && given.length > 1) colourByFaces(free, layers, this.limits.oddFaces);
      const base = this.tieChoices(given);
      settled &&= given.every((edge) => choices.resolve(graph.given[edge]) === (base ^ layers[edge]));
      if (!settled) {
        const fixed = new Map(given.map((edge) => [edge, choices.resolve(graph.given[edge]) ^ base]));
        exact = this.minimise({ ...free, fixed }) && exact;
        for (const via of this.viasOf(free)) vias.push(via);
      }
      for (const edge of edges) literals[edge] = base ^ layers[edge];
    }
    return { literals, vias, exact };
  }

  /** Most edges of a regular circuit just face another, where two boxes abut. */
  private facing(edge: number): number {
    const { graph } = this;
    if (graph.ends[2 * edge + 1] !== NONE) return NONE;
    const arm = graph.ends[2 * edge];
    const other = graph.arms[arm ^ 2];
    const alone = graph.arms[arm ^ 1] === NONE && graph.arms[arm ^ 3] === NONE;
    return alone && other !== NONE && graph.ends[2 * other + 1] === NONE ? other : NONE;
  }

  private viasOf({ sites }: Tangle): number[] {
    return sites.filter((site) => this.graph.needsVia(site, this.layers));
  }

  /** Ties the choices behind these edges as most of the edges would have it. Gives what layer 0 stands for. */
  private tieChoices(edges: readonly number[]): Literal {
    const { choices, graph, layers } = this;
    if (edges.length === 0) return choices.open();
    const votes = new Map<Literal, number>();
    for (const edge of edges) {
      const wanted = choices.resolve(graph.given[edge]) ^ layers[edge];
      votes.set(wanted & ~1, (votes.get(wanted & ~1) ?? 0) + (wanted & 1 ? 1 : -1));
    }
    let base = NONE;
    for (const [choice, vote] of votes) {
      const winner = choice ^ Number(vote > 0);
      if (base === NONE) base = winner;
      else choices.tie(base, winner);
    }
    return choices.resolve(base);
  }

  /** Tells whether the result is known to be the least. */
  private minimise(tangle: Tangle): boolean {
    const { layers, limits } = this;
    const { edges, fixed } = tangle;
    const least = colourByFaces(tangle, layers, limits.oddFaces);
    const lowerBound = least ? this.viasOf(tangle).length : 0;
    const wrong = [...fixed].filter(([edge, layer]) => layers[edge] !== layer).length;
    if (2 * wrong > fixed.size) for (const edge of edges) layers[edge] ^= 1;
    const solved = least && (wrong === 0 || wrong === fixed.size);
    const wishes = this.wishesAmong(edges);
    if (solved && wishes.every(([one, other]) => layers[one] === layers[other])) return true;

    // Layers that are fixed in several faces make the problem one that is no longer planar.
    const clusters = new Clusters(tangle, layers);
    if (clusters.minimise(wishes, limits.tableEntries) || solved) return true;
    if (wishes.length > 0 && clusters.minimise([], limits.tableEntries)) return true;
    clusters.improve();
    return this.viasOf(tangle).length === lowerBound;
  }

  private wishesAmong(edges: readonly number[]): Wish[] {
    if (this.opposites.size === 0) return [];
    const members = new Set(edges);
    return [...this.opposites].filter(([one, other]) => members.has(one) && members.has(other));
  }
}
