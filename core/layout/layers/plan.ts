import { inverse } from "../../calculus/orientation.ts";
import type { BoxBlock } from "../geometry.ts";
import { transformPoints } from "../transform.ts";
import type { Choices, Literal } from "./choices.ts";
import type { LayerLimits } from "./limits.ts";
import { type Surroundings, type Terminals, Unfolding, type Use, usesWithin } from "./unfold.ts";
import { Untangler } from "./untangle.ts";
import { NONE, type WireGraph } from "./wire-graph.ts";

export interface Via {
  /** x and y, in the block that holds it. */
  readonly point: readonly number[];
  readonly joint: boolean;
}

/** The layers of one box, up to the choices that are still open. */
export interface Plan {
  readonly uses: readonly Use[];
  /** The layer on which each single wire starts. */
  readonly starts: readonly Literal[];
  /** For a wire with vias, how far along it they lie. One may lie at its very end. */
  readonly cuts: ReadonlyMap<number, ReadonlySet<number>>;
  /** By use. */
  readonly vias: ReadonlyMap<number, readonly Via[]>;
  readonly terminals: Terminals;
  readonly exact: boolean;
}

export interface Task {
  readonly index: number;
  readonly box: BoxBlock;
  /** Its segments, instances and their terminals. */
  readonly size: number;
  readonly crossings: number;
}

/** Wishes cost time, and the boxes that make up rows have few terminals. */
const MOST_WISHES = 64;

/** Pairs the edges that end at the same place on opposite sides, counting along each. */
function oppositesOf({ graph, flush }: Unfolding, { width, height }: BoxBlock, rim: number[]): Map<number, number> {
  const opposites = new Map<number, number>();
  if (rim.length + flush.length / 3 > 2 * MOST_WISHES) return opposites;
  const all = rim.map((vertex) => ({ point: [graph.xs[vertex], graph.ys[vertex]], edge: graph.edgesAt(vertex)[0] }));
  for (let at = 0; at < flush.length; at += 3) all.push({ point: flush.slice(at, at + 2), edge: NONE });
  [width, height].forEach((length, axis) => {
    const [near, far] = [0, length].map((side) =>
      all.filter(({ point }) => point[axis] === side).sort((one, other) => one.point[1 - axis] - other.point[1 - axis]),
    );
    if (near.length === far.length) for (const [at, { edge }] of near.entries()) opposites.set(edge, far[at].edge);
  });
  return opposites;
}

/** The vertices from which a wire leads into a hard box without passing a crossing. */
function jointsOf(graph: WireGraph): Set<number> {
  const joints = new Set<number>();
  for (let edge = 0; edge < graph.edges; edge++)
    if (graph.ends[2 * edge + 1] === NONE) joints.add(graph.ends[2 * edge] >> 2);
  for (const vertex of joints) {
    for (const edge of graph.edgesAt(vertex))
      for (let end = 2 * edge; end < 2 * edge + 2; end++)
        if (graph.ends[end] !== NONE && !graph.crossing[graph.ends[end] >> 2]) joints.add(graph.ends[end] >> 2);
  }
  return joints;
}

/** Hands each via to the block of a wire at it, or else to the one that places a box at it. */
function placeVias(
  { graph, sources }: Unfolding,
  uses: readonly Use[],
  vertices: readonly number[],
): Pick<Plan, "cuts" | "vias"> {
  const cuts = new Map<number, Set<number>>();
  const vias = new Map<number, Via[]>();
  const joints = vertices.length > 0 ? jointsOf(graph) : undefined;
  for (const vertex of vertices) {
    const [x, y] = [graph.xs[vertex], graph.ys[vertex]];
    let holder = NONE;
    for (const edge of graph.edgesAt(vertex)) {
      const source = sources[edge];
      if (typeof source === "number") {
        if (holder === NONE) holder = uses[source].outer;
        continue;
      }
      const { use, wire, entry, before } = source;
      const distance = before + Math.abs(x - graph.xs[entry]) + Math.abs(y - graph.ys[entry]);
      if (distance > 0) cuts.set(wire, (cuts.get(wire) ?? new Set<number>()).add(distance));
      holder = use;
    }
    const { transform } = uses[holder];
    const back = { orientation: inverse(transform.orientation), x: 0, y: 0 };
    if (!vias.has(holder)) vias.set(holder, []);
    const point = transformPoints(back, [x - transform.x, y - transform.y]);
    vias.get(holder)?.push({ point, joint: joints?.has(vertex) === true });
  }
  return { cuts, vias };
}

export function planBox(task: Task, around: Surroundings, choices: Choices, limits: LayerLimits): Plan {
  const { index, box, size, crossings } = task;
  const uses = usesWithin(around.blocks, index);
  const unfolding = new Unfolding(around, box, uses, size, crossings);
  const { graph, flush: terminals } = unfolding;
  const rim: number[] = [];
  for (let vertex = 0; vertex < graph.vertices; vertex++)
    if (unfolding.onFrame(graph.xs[vertex], graph.ys[vertex])) rim.push(vertex);
  const isUsed = index < around.blocks.length - 1;
  const opposites = isUsed && !around.ruled ? oppositesOf(unfolding, box, rim) : new Map<number, number>();
  const { literals, vias, exact } = new Untangler(graph, choices, limits, opposites).run();
  for (const vertex of rim)
    terminals.push(graph.xs[vertex], graph.ys[vertex], literals[graph.arms[graph.nextArm(4 * vertex)]]);
  const starts = unfolding.starts.map((arm) => literals[graph.arms[arm]]);
  return { uses, starts, terminals, exact: exact && !around.ruled, ...placeVias(unfolding, uses, vias) };
}
