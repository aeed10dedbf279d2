import { type Factor, leastSetting } from "./eliminate.ts";
import type { Tangle } from "./planar.ts";
import { NONE } from "./wire-graph.ts";

/** Two edges that had better share a layer, if that costs no via. */
export type Wish = readonly [number, number];

const IMPROVING_ROUNDS = 6;

/** The edges of a tangle in sets that crossings bind together. A set can only change layers as a whole. */
export class Clusters {
  /** Those without a fixed edge. */
  private readonly free: number[][] = [];
  private readonly numbers = new Map<number, number>();

  /** Brings the fixed edges to their layers, and leaves the others as they are where it can. */
  constructor(
    private readonly tangle: Tangle,
    private readonly layers: Int8Array,
  ) {
    const { graph, edges, fixed } = tangle;
    const before = edges.map((edge) => layers[edge]);
    for (const edge of edges) layers[edge] = NONE;
    for (const [edge, layer] of fixed) if (layers[edge] === NONE) graph.spread(edge, layer, layers, []);
    edges.forEach((edge, at) => {
      if (layers[edge] !== NONE) return;
      const cluster: number[] = [];
      graph.spread(edge, before[at], layers, cluster);
      for (const member of cluster) this.numbers.set(member, this.free.length);
      this.free.push(cluster);
    });
  }

  /** Finds the fewest vias, and among those the most wishes granted, unless that is too much work. */
  minimise(wishes: readonly Wish[], mostWork: number): boolean {
    const { graph, sites } = this.tangle;
    const factors = [
      ...sites.map((site) => this.unlessAlike(graph.edgesAt(site), wishes.length + 1)),
      ...wishes.map((wish) => this.unlessAlike(wish, 1)),
    ];
    const exchanged = leastSetting(this.free.length, factors, mostWork);
    exchanged?.forEach((value, cluster) => {
      if (value) this.exchange(cluster);
    });
    return exchanged !== undefined;
  }

  /** Exchanges each cluster's layers where that costs nothing, which lets vias wander until they meet and cancel. */
  improve(): void {
    const { graph } = this.tangle;
    const sites = this.free.map((cluster) => [
      ...new Set(cluster.flatMap((edge) => [graph.ends[2 * edge] >> 2, graph.ends[2 * edge + 1] >> 2])),
    ]);
    const viasAt = (cluster: number): number =>
      sites[cluster].reduce((sum, site) => sum + Number(site !== NONE && graph.needsVia(site, this.layers)), 0);
    for (let round = 0; round < IMPROVING_ROUNDS; round++) {
      for (let cluster = 0; cluster < sites.length; cluster++) {
        const before = viasAt(cluster);
        if (before === 0) continue;
        this.exchange(cluster);
        if (viasAt(cluster) > before) this.exchange(cluster);
      }
    }
  }

  private exchange(cluster: number): void {
    for (const edge of this.free[cluster]) this.layers[edge] ^= 1;
  }

  private unlessAlike(edges: readonly number[], cost: number): Factor {
    const clusters = edges.map((edge) => this.numbers.get(edge) ?? NONE);
    const bits = [...new Set(clusters)].filter((cluster) => cluster !== NONE);
    const costs: number[] = [];
    for (let setting = 0; setting < 1 << bits.length; setting++) {
      let seen = 0;
      for (let at = 0; at < edges.length; at++) {
        const exchanged = clusters[at] === NONE ? 0 : (setting >> bits.indexOf(clusters[at])) & 1;
        seen |= 1 << (this.layers[edges[at]] ^ exchanged);
      }
      costs.push(seen === 3 ? cost : 0);
    }
    return { bits, costs };
  }
}
