import type { Logic } from "../netlist/logic.ts";

/** Who reads each node, and the fan-out-free regions: trees of nodes with one reader each, rooted in a stem. */
export interface Regions {
  /** Node n is read by the nodes in `fanout` from `fanoutStart[n]` up to `fanoutStart[n + 1]`. */
  readonly fanoutStart: Int32Array;
  readonly fanout: Int32Array;
  /** For each entry of `Logic.fanin`, the node that reads it. */
  readonly edgeReader: Int32Array;
  /** For each node, the root of its region. */
  readonly stem: Int32Array;
}

export function findRegions({ nodeCount, faninStart, fanin }: Logic): Regions {
  const fanoutStart = new Int32Array(nodeCount + 1);
  for (const operand of fanin) fanoutStart[operand]++;
  for (let node = 0; node < nodeCount; node++) fanoutStart[node + 1] += fanoutStart[node];

  const fanout = new Int32Array(fanin.length);
  const edgeReader = new Int32Array(fanin.length);
  for (let node = nodeCount - 1; node >= 0; node--) {
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      fanout[--fanoutStart[fanin[edge]]] = edgeReader[edge] = node;
    }
  }

  const stem = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    stem[node] = fanoutStart[node + 1] - fanoutStart[node] === 1 ? stem[fanout[fanoutStart[node]]] : node;
  }
  return { fanoutStart, fanout, edgeReader, stem };
}

/** The node whose value a change on a line affects first. */
export function nodeOfLine({ stem, edgeReader }: Regions, line: number): number {
  return line < stem.length ? line : edgeReader[line - stem.length];
}
