import type { Implication } from "./implication.ts";
import type { Model } from "./model.ts";
import { DIFFERENT, EQUAL } from "./values.ts";

export const NO_PATH = -1;

/** The ways by which the injected fault can still reach a sink. */
export class Paths {
  private readonly seen: Float64Array;
  private stamp = 0;
  /** The path in hand, and for each of its nodes the next reader to try. */
  private readonly path: Int32Array;
  private readonly nextEdge: Int32Array;

  constructor(
    private readonly model: Model,
    private readonly state: Implication,
    private readonly easiestFanout: Int32Array,
  ) {
    const { nodeCount } = model.logic;
    this.seen = new Float64Array(nodeCount);
    this.path = new Int32Array(nodeCount);
    this.nextEdge = new Int32Array(nodeCount);
  }

  /** On the easiest open path, the first node that may yet hide the fault; its sink if none does; or `NO_PATH`. */
  frontier(): number {
    const { seen, path, nextEdge, easiestFanout, state } = this;
    const { value, sites } = state;
    const { fanoutStart } = this.model.regions;
    const { firstSink } = this.model.logic;
    const stamp = ++this.stamp;
    for (let site = 0; site < sites.length; site++) {
      let depth = -1;
      for (let node = sites.items[site]; ; node = easiestFanout[nextEdge[depth]++]) {
        state.work++;
        if (value[node] & DIFFERENT && seen[node] !== stamp) {
          seen[node] = stamp;
          path[++depth] = node;
          nextEdge[depth] = fanoutStart[node];
          if (node >= firstSink) return this.firstUndecided(depth);
        }
        while (depth >= 0 && nextEdge[depth] === fanoutStart[path[depth] + 1]) depth--;
        if (depth < 0) break;
      }
    }
    return NO_PATH;
  }

  /** Demands the fault's effect at each node that all open paths pass. False where no path is open. */
  demandDominators(): boolean {
    const { seen, nextEdge: furthest, state } = this;
    const { value, cone, isSite } = state;
    const { fanoutStart, fanout } = this.model.regions;
    const { firstSink, nodeCount } = this.model.logic;
    const stamp = ++this.stamp;
    let reach = -1;
    state.work += cone.length;
    for (let at = cone.length - 1; at >= 0; at--) {
      const node = cone.items[at];
      if ((value[node] & DIFFERENT) === 0) continue;
      let last = node >= firstSink ? nodeCount : -1;
      for (let edge = fanoutStart[node]; edge < fanoutStart[node + 1]; edge++) {
        if (seen[fanout[edge]] === stamp) last = Math.max(last, fanout[edge]);
      }
      if (last < 0) continue;
      seen[node] = stamp;
      furthest[node] = last;
      if (isSite[node]) reach = Math.max(reach, node);
    }
    // In the order of the nodes, a dominator is one that no open edge jumps over.
    for (let at = 0; at < cone.length && reach < nodeCount; at++) {
      const node = cone.items[at];
      if (seen[node] !== stamp) continue;
      if (node === reach) state.demand(node, DIFFERENT);
      if (reach >= 0) reach = Math.max(reach, furthest[node]);
    }
    return reach >= 0;
  }

  /** Just after `demandDominators`: whether an open path leads on from a node. */
  isOpen(node: number): boolean {
    return this.seen[node] === this.stamp;
  }

  private firstUndecided(depth: number): number {
    const { path } = this;
    const { value } = this.state;
    let at = value[path[depth]] & EQUAL ? 0 : depth;
    while (at < depth && (value[path[at]] & EQUAL) === 0) at++;
    return path[at];
  }
}
