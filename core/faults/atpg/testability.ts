import { AND, INVERTED, type Logic, XOR } from "../../netlist/logic.ts";
import type { Regions } from "../regions.ts";

/** Stands for "impossible". Sums grow exponentially with depth, so they are capped here. */
const HARDEST = 1e30;

/** Goldstein's SCOAP measures. */
export interface Testability {
  /** By condition: how hard it is to bring about. */
  readonly cost: Float64Array;
  /** Like `Regions.fanout`, with the reader that is easiest to observe first. */
  readonly easiestFanout: Int32Array;
}

export function measureTestability(logic: Logic, { fanoutStart, fanout }: Regions): Testability {
  const cost = controllability(logic);
  const hidden = observability(logic, cost);
  const easiestFanout = fanout.slice();
  for (let node = 0; node < logic.nodeCount; node++) {
    if (fanoutStart[node + 1] - fanoutStart[node] < 2) continue;
    easiestFanout.subarray(fanoutStart[node], fanoutStart[node + 1]).sort((a, b) => hidden[a] - hidden[b]);
  }
  return { cost, easiestFanout };
}

function controllability({ nodeCount, sourceCount, operation, faninStart, fanin }: Logic): Float64Array {
  const cost = new Float64Array(2 * nodeCount).fill(1);
  for (let node = sourceCount; node < nodeCount; node++) {
    const code = operation[node];
    const neutral = code >= AND && code < XOR ? 1 : 0;
    let stays = 0;
    let turns = HARDEST;
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      const idle = cost[2 * fanin[edge] + neutral];
      const active = cost[2 * fanin[edge] + 1 - neutral];
      const nextStays = code >= XOR ? Math.min(stays + idle, turns + active) : stays + idle;
      turns = code >= XOR ? Math.min(stays + active, turns + idle) : Math.min(turns, active);
      stays = nextStays;
    }
    const resting = 2 * node + (neutral ^ (code & INVERTED));
    cost[resting] = Math.min(stays, HARDEST);
    cost[resting ^ 1] = Math.min(turns, HARDEST);
  }
  return cost;
}

function observability(
  { nodeCount, firstSink, operation, faninStart, fanin }: Logic,
  cost: Float64Array,
): Float64Array {
  const hidden = new Float64Array(nodeCount).fill(HARDEST).fill(0, firstSink);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const code = operation[node];
    const aside = (edge: number): number => (code >= XOR ? 0 : cost[2 * fanin[edge] + (code >= AND ? 1 : 0)]);
    let all = hidden[node] + 1;
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) all += aside(edge);
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      hidden[fanin[edge]] = Math.min(hidden[fanin[edge]], all - aside(edge));
    }
  }
  return hidden;
}
