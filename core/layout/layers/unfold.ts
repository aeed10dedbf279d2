import { MATRICES } from "../../calculus/orientation.ts";
import { firstIndex } from "../../graph.ts";
import type { Block, BoxBlock, GroupBlock, Placement } from "../geometry.ts";
import { IDENTITY, type Transform, transformWithin } from "../transform.ts";
import type { Literal } from "./choices.ts";
import { directionOf, EAST, NONE, SOUTH, WireGraph } from "./wire-graph.ts";

/** Where wires meet a box's frame, as flat triples: x, y and the wire's layer. */
export type Terminals = readonly number[];

/** One use of a block within a box: the box itself, a group or a soft net, or else a cell or a hard box. */
export interface Use {
  readonly index: number;
  readonly transform: Transform;
  /** The numbers of the uses that it places, copy by copy. Empty for a cell or a hard box. */
  readonly inner: number[];
  readonly outer: number;
  /** The number of its first single wire. */
  firstWire: number;
}

export function dissolves(block: Block): block is GroupBlock | (BoxBlock & { readonly soft: true }) {
  return block.kind === "group" || (block.kind === "box" && block.soft);
}

export function copiesOf({ repeat }: Placement): number {
  return repeat?.count ?? 1;
}

/** The box first, and each use before those that it places. */
export function usesWithin(blocks: readonly Block[], box: number): Use[] {
  const uses: Use[] = [{ index: box, transform: IDENTITY, inner: [], outer: NONE, firstWire: 0 }];
  for (let at = 0; at < uses.length; at++) {
    const { index, transform: around, inner } = uses[at];
    const block = blocks[index];
    if (block.kind === "cell" || (at > 0 && !dissolves(block))) continue;
    for (const placement of block.placements) {
      for (let copy = 0; copy < copiesOf(placement); copy++) {
        const transform = transformWithin(around, placement, blocks[placement.block], copy);
        inner.push(uses.push({ index: placement.block, transform, inner: [], outer: at, firstWire: 0 }) - 1);
      }
    }
  }
  return uses;
}

/** A straight stretch of a single wire, from its western or northern end to the other. */
export interface Segment {
  readonly use: number;
  readonly wire: number;
  /** The vertex at which the wire enters it, and how long the wire is up to there. */
  readonly entry: number;
  readonly before: number;
  readonly direction: number;
  /** The vertex up to which it has edges so far. */
  reached: number;
  readonly last: number;
}

export interface Surroundings {
  readonly blocks: readonly Block[];
  readonly terminals: ReadonlyMap<number, Terminals>;
  /** All wires meet frames on the layer of their direction. */
  readonly ruled: boolean;
}

/** The graph of a box's own wires, and where each of its parts comes from. */
export class Unfolding {
  readonly graph: WireGraph;
  /** For each edge, its segment, or else the use of the hard box that it leads into. */
  readonly sources: (Segment | number)[] = [];
  /** For each single wire, the arm with which it starts. */
  readonly starts: number[] = [];
  /** Terminals of the boxes in it that are its own terminals too. */
  readonly flush: number[] = [];
  private readonly segments: Segment[] = [];

  /** `size` bounds the segments, crossings and inner terminals together. */
  constructor(
    private readonly around: Surroundings,
    private readonly box: BoxBlock,
    uses: readonly Use[],
    size: number,
    crossings: number,
  ) {
    const most = size + 5 * crossings;
    this.graph = new WireGraph(most + (around.ruled ? 2 * size : size), most + (around.ruled ? 2 * size : 0));
    uses.forEach((use, at) => {
      const block = around.blocks[use.index];
      use.firstWire = this.starts.length;
      if (at === 0) this.addWires(box, use, at);
      else if (dissolves(block)) this.addWires(block, use, at);
      else if (block.kind === "box") this.addTerminals(block, use, at);
    });
    if (crossings > 0) this.addCrossings();
    for (const segment of this.segments) this.extend(segment, segment.last);
  }

  onFrame(x: number, y: number): boolean {
    return x === 0 || y === 0 || x === this.box.width || y === this.box.height;
  }

  private addWires({ ribbons }: BoxBlock | GroupBlock, { transform }: Use, use: number): void {
    const { graph, starts } = this;
    const [xx, xy, yx, yy] = MATRICES[transform.orientation];
    for (const { count, points, steps } of ribbons) {
      for (let copy = 0; copy < count; copy++) {
        const wire = starts.length;
        let entry = NONE;
        let before = 0;
        for (let at = 0; at < points.length; at += 2) {
          const x = points[at] + copy * steps[at];
          const y = points[at + 1] + copy * steps[at + 1];
          const exit = graph.vertexAt(transform.x + xx * x + xy * y, transform.y + yx * x + yy * y);
          if (at > 0) {
            const dx = graph.xs[exit] - graph.xs[entry];
            const dy = graph.ys[exit] - graph.ys[entry];
            if (at === 2) starts.push(4 * entry + directionOf(dx, dy));
            const [reached, last] = dx + dy > 0 ? [entry, exit] : [exit, entry];
            this.segments.push({ use, wire, entry, before, direction: dy === 0 ? EAST : SOUTH, reached, last });
            before += Math.abs(dx + dy);
          }
          entry = exit;
        }
      }
    }
  }

  private addTerminals({ width }: BoxBlock, { index, transform }: Use, use: number): void {
    const terminals = this.around.terminals.get(index) ?? [];
    const [xx, xy, yx, yy] = MATRICES[transform.orientation];
    const inwards = [directionOf(xx, yx), directionOf(xy, yy)];
    const exchange = this.around.ruled ? transform.orientation & 1 : 0;
    for (let at = 0; at < terminals.length; at += 3) {
      const innerX = terminals[at];
      const innerY = terminals[at + 1];
      const x = transform.x + xx * innerX + xy * innerY;
      const y = transform.y + yx * innerX + yy * innerY;
      const layer: Literal = terminals[at + 2] ^ exchange;
      if (this.onFrame(x, y)) {
        this.flush.push(x, y, layer);
        continue;
      }
      const direction =
        innerX === 0 ? inwards[0] : innerX === width ? inwards[0] ^ 2 : innerY === 0 ? inwards[1] : inwards[1] ^ 2;
      this.sources[this.graph.addEdge(this.graph.vertexAt(x, y), direction, NONE, layer)] = use;
    }
  }

  /** Sweeps from west to east, with the horizontal segments under way in order from north to south. */
  private addCrossings(): void {
    const { graph, segments } = this;
    const { xs, ys } = graph;
    const byStart = (direction: number): Segment[] =>
      segments
        .filter((segment) => segment.direction === direction)
        .sort((one, other) => xs[one.reached] - xs[other.reached] || ys[one.last] - ys[other.last]);
    const horizontals = byStart(EAST);
    const open: Segment[] = [];
    let opened = 0;
    for (const vertical of byStart(SOUTH)) {
      const [x, top, bottom] = [xs[vertical.last], ys[vertical.reached], ys[vertical.last]];
      if (bottom - top < 2) continue;
      for (; opened < horizontals.length && xs[horizontals[opened].reached] < x; opened++) {
        const segment = horizontals[opened];
        if (xs[segment.last] <= x) continue;
        const place = firstIndex(open.length, (at) => ys[open[at].last] >= ys[segment.last]);
        const replaces = place < open.length && xs[open[place].last] <= x;
        open.splice(place, replaces && ys[open[place].last] === ys[segment.last] ? 1 : 0, segment);
      }
      let kept = firstIndex(open.length, (at) => ys[open[at].last] > top);
      let at = kept;
      for (; at < open.length && ys[open[at].last] < bottom; at++) {
        const horizontal = open[at];
        if (xs[horizontal.last] <= x) continue;
        open[kept++] = horizontal;
        const vertex = graph.addVertex(x, ys[horizontal.last]);
        graph.crossing[vertex] = 1;
        this.extend(horizontal, vertex);
        this.extend(vertical, vertex);
      }
      if (at > kept) open.splice(kept, at - kept);
    }
  }

  /** Whether the layers at a vertex are bound, so that a via needs a point of its own beside it. */
  private isBound(vertex: number): boolean {
    return this.graph.crossing[vertex] === 1 || this.isRuled(vertex);
  }

  private isRuled(vertex: number): boolean {
    return this.around.ruled && this.onFrame(this.graph.xs[vertex], this.graph.ys[vertex]);
  }

  private extend(segment: Segment, to: number): void {
    const { xs, ys } = this.graph;
    const from = segment.reached;
    const dx = xs[to] - xs[from];
    const dy = ys[to] - ys[from];
    if (dx + dy > 1 && this.isBound(from) && this.isBound(to))
      this.link(segment, this.graph.addVertex(xs[from] + Math.floor(dx / 2), ys[from] + Math.floor(dy / 2)));
    this.link(segment, to);
  }

  private link(segment: Segment, to: number): void {
    const { reached, direction } = segment;
    const given = this.isRuled(reached) || this.isRuled(to) ? direction & 1 : NONE;
    this.sources[this.graph.addEdge(reached, direction, to, given)] = segment;
    segment.reached = to;
  }
}
