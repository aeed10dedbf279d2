import type { Literal } from "./choices.ts";

export const NONE = -1;

/** Directions run clockwise from north, so the odd ones are horizontal. */
export const [NORTH, EAST, SOUTH, WEST] = [0, 1, 2, 3];

export function directionOf(dx: number, dy: number): number {
  if (dy === 0) return dx > 0 ? EAST : WEST;
  return dy > 0 ? SOUTH : NORTH;
}

/**
 * The wires of a box as a plane graph. An edge is straight and lies on one layer. A vertex is a crossing, or else a
 * free grid point, where one via joins all its arms. An arm is numbered 4 · vertex + direction.
 */
export class WireGraph {
  vertices = 0;
  edges = 0;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly crossing: Uint8Array;
  /** The edge of each arm. */
  readonly arms: Int32Array;
  /** The two arms of each edge. The second is `NONE` where the edge stands for a wire within a box that is used. */
  readonly ends: Int32Array;
  /** The layer that an edge must have. Such an edge has a loose end. */
  readonly given: Int32Array;
  private readonly slots: Int32Array;

  constructor(mostVertices: number, mostEdges: number) {
    this.xs = new Float64Array(mostVertices);
    this.ys = new Float64Array(mostVertices);
    this.crossing = new Uint8Array(mostVertices);
    this.arms = new Int32Array(4 * mostVertices).fill(NONE);
    this.ends = new Int32Array(2 * mostEdges);
    this.given = new Int32Array(mostEdges);
    this.slots = new Int32Array(2 << (32 - Math.clz32(mostVertices)));
  }

  /** A vertex that `vertexAt` does not find. */
  addVertex(x: number, y: number): number {
    this.xs[this.vertices] = x;
    this.ys[this.vertices] = y;
    return this.vertices++;
  }

  vertexAt(x: number, y: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul((x % 0x7fffffff) + Math.imul(y % 0x7fffffff, 0x85ebca6b), 0x9e3779b1);
    let slot = hash >>> Math.clz32(mask);
    for (; slots[slot] > 0; slot = (slot + 1) & mask) {
      const vertex = slots[slot] - 1;
      if (this.xs[vertex] === x && this.ys[vertex] === y) return vertex;
    }
    slots[slot] = this.vertices + 1;
    return this.addVertex(x, y);
  }

  addEdge(from: number, direction: number, to: number, given: Literal = NONE): number {
    const edge = this.edges++;
    this.ends[2 * edge] = 4 * from + direction;
    this.ends[2 * edge + 1] = to === NONE ? NONE : 4 * to + (direction ^ 2);
    this.arms[4 * from + direction] = edge;
    if (to !== NONE) this.arms[4 * to + (direction ^ 2)] = edge;
    this.given[edge] = given;
    return edge;
  }

  /** The next arm of the same vertex that has an edge, clockwise. */
  nextArm(arm: number): number {
    let next = arm;
    do next = (next & ~3) | ((next + 1) & 3);
    while (this.arms[next] === NONE);
    return next;
  }

  edgesAt(vertex: number): number[] {
    const edges: number[] = [];
    for (let arm = 4 * vertex; arm < 4 * vertex + 4; arm++) if (this.arms[arm] !== NONE) edges.push(this.arms[arm]);
    return edges;
  }

  needsVia(vertex: number, layers: Int8Array): boolean {
    if (this.crossing[vertex]) return false;
    let seen = 0;
    for (let arm = 4 * vertex; arm < 4 * vertex + 4; arm++)
      if (this.arms[arm] !== NONE) seen |= 1 << layers[this.arms[arm]];
    return seen === 3;
  }

  /** Puts an edge on a layer, and with it all that are bound to it by crossings, and appends them to `reached`. */
  spread(edge: number, layer: number, layers: Int8Array, reached: number[]): void {
    layers[edge] = layer;
    for (let at = reached.push(edge) - 1; at < reached.length; at++) {
      const from = reached[at];
      for (let end = 2 * from; end < 2 * from + 2; end++) {
        const arm = this.ends[end];
        if (arm === NONE || !this.crossing[arm >> 2]) continue;
        for (let other = arm & ~3; other <= (arm | 3); other++) {
          const next = this.arms[other];
          if (layers[next] !== NONE) continue;
          layers[next] = layers[from] ^ ((arm ^ other) & 1);
          reached.push(next);
        }
      }
    }
  }

  /**
   * Gives layers to all edges that are connected to one and have none, and lists them. The layer changes from each arm
   * in `changes` to the next, and otherwise only where it must.
   */
  colour(first: number, layers: Int8Array, changes?: ReadonlySet<number>): number[] {
    const reached: number[] = [];
    this.spread(first, 0, layers, reached);
    for (let at = 0; at < reached.length; at++) {
      const edge = reached[at];
      for (let end = 2 * edge; end < 2 * edge + 2; end++) {
        const arm = this.ends[end];
        if (arm === NONE || this.crossing[arm >> 2]) continue;
        const next = this.arms[this.nextArm(arm)];
        if (layers[next] === NONE) this.spread(next, layers[edge] ^ (changes?.has(arm) ? 1 : 0), layers, reached);
      }
    }
    return reached;
  }

  /** The vertices of these connected edges at which a via could be of use. */
  sitesOf(edges: readonly number[]): number[] {
    const sites: number[] = [];
    for (const edge of edges) {
      for (let end = 2 * edge; end < 2 * edge + 2; end++) {
        const arm = this.ends[end];
        // Only a vertex's last arm is followed by a lower one.
        if (arm !== NONE && !this.crossing[arm >> 2] && this.nextArm(arm) < arm) sites.push(arm >> 2);
      }
    }
    return sites;
  }
}
