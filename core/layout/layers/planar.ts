import { leastJoin, quickJoin } from "./t-join.ts";
import { NONE, type WireGraph } from "./wire-graph.ts";

/** A connected part of a box's wires. */
export interface Tangle {
  readonly graph: WireGraph;
  readonly edges: readonly number[];
  readonly sites: readonly number[];
  /** The layers that some edges must have. */
  readonly fixed: ReadonlyMap<number, number>;
}

interface Faces {
  /** The face that lies clockwise of each arm. */
  readonly beside: Map<number, number>;
  /** For each face, whether the layer changes an odd number of times round it, vias aside. */
  readonly odd: number[];
}

/**
 * Walks round each face. The fixed ends that point into a face are thought joined in its middle, which cuts it into one
 * face for each stretch between two of them.
 */
function facesOf({ graph, edges, fixed }: Tangle): Faces {
  const { arms, ends, crossing } = graph;
  const beside = new Map<number, number>();
  const odd: number[] = [];
  const walk = (start: number): void => {
    const first = odd.push(0) - 1;
    let face = first;
    let arm = start;
    const corners: number[] = [];
    do {
      beside.set(arm, face);
      if (face !== first) corners.push(arm);
      odd[face] ^= crossing[arm >> 2];
      const out = graph.nextArm(arm);
      const edge = arms[out];
      const far = ends[2 * edge] === out ? ends[2 * edge + 1] : ends[2 * edge];
      const layer = far === NONE || graph.nextArm(far) === far ? fixed.get(edge) : undefined;
      if (layer !== undefined) {
        odd[face] ^= layer;
        face = odd.push(layer) - 1;
        corners.length = 0;
      }
      arm = far === NONE ? out : far;
    } while (arm !== start);
    if (face === first) return;
    // The last stretch runs on into the first.
    odd[first] ^= odd[face];
    odd.pop();
    for (const corner of corners) beside.set(corner, first);
  };
  for (const edge of edges)
    for (let end = 2 * edge; end < 2 * edge + 2; end++)
      if (ends[end] !== NONE && !beside.has(ends[end])) walk(ends[end]);
  return { beside, odd };
}

/**
 * Pinter's reduction. Round each face the layer changes an even number of times, so the vias are a T-join of the odd
 * faces in the dual graph. A via is a node between its two or three faces: any two of its links cost the same.
 *
 * Fixed ends in different faces may come out with their layers exchanged. Tells whether the join is a least one, which
 * it is for up to `mostOdd` odd faces.
 */
export function colourByFaces(tangle: Tangle, layers: Int8Array, mostOdd: number): boolean {
  const { graph, edges, sites } = tangle;
  const { beside, odd } = facesOf(tangle);
  const ends: number[] = [];
  const corners: number[] = [];
  sites.forEach((site, at) => {
    for (let arm = 4 * site; arm < 4 * site + 4; arm++) {
      const face = beside.get(arm);
      if (face === undefined) continue;
      ends.push(face, odd.length + at);
      corners.push(arm);
    }
  });
  const oddFaces = [...odd.keys()].filter((face) => odd[face]);
  const least = oddFaces.length <= mostOdd;
  const chosen = (least ? leastJoin : quickJoin)({ nodes: odd.length + sites.length, ends }, oddFaces);
  for (const edge of edges) layers[edge] = NONE;
  graph.colour(edges[0], layers, new Set(corners.filter((_, link) => chosen[link])));
  return least;
}
