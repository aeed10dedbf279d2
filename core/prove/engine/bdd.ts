import { withRoom } from "../sat/grow.ts";
import { type Edge, mix, ONE, ZERO } from "./aig.ts";

/** What an operation gives when it has used up its steps. */
export const UNFINISHED = -1;

const FIRST_ROOM = 1 << 12;
const LARGEST_CACHE = 1 << 20;

/**
 * Reduced ordered decision diagrams with complemented edges. Node 0 is the constant, a node of a higher level lies
 * nearer to the root, and no low edge is complemented. Nothing is ever freed.
 */
export class Bdd {
  size = 1;
  /** How much work is left. An operation that is cut short can be repeated, and finds its finished parts cached. */
  steps = 0;
  /** Four entries a node: its level, its low and high edges, and the next node with the same hash. */
  private nodes = new Int32Array(4 * FIRST_ROOM);
  private buckets = new Int32Array(FIRST_ROOM);
  /** Three entries a result: the operands, rising for AND and falling for XOR, and then the result. */
  private cache = new Int32Array(3 * FIRST_ROOM);
  private cacheMask = FIRST_ROOM - 1;

  /** Levels count from 1. */
  variable(level: number): Edge {
    return this.node(level, ZERO, ONE);
  }

  apply(isXor: boolean, a: Edge, b: Edge): Edge {
    let first = Math.min(a, b);
    let second = a ^ b ^ first;
    let sign = 0;
    if (isXor) {
      if (first <= ONE || (first ^ second) <= 1) return first ^ second;
      sign = (first ^ second) & 1;
      const lower = first & ~1;
      first = second & ~1;
      second = lower;
    } else {
      if (first === ZERO || (first ^ second) === 1) return ZERO;
      if (first === ONE || first === second) return second;
    }
    const hash = mix(first, second);
    const { cache, nodes } = this;
    const known = 3 * (hash & this.cacheMask);
    if (cache[known] === first && cache[known + 1] === second) return cache[known + 2] ^ sign;
    if (--this.steps < 0) return UNFINISHED;

    const f = (first >> 1) << 2;
    const g = (second >> 1) << 2;
    const level = Math.max(nodes[f], nodes[g]);
    const splitsFirst = nodes[f] === level;
    const splitsSecond = nodes[g] === level;
    const low = this.apply(
      isXor,
      splitsFirst ? nodes[f + 1] ^ (first & 1) : first,
      splitsSecond ? nodes[g + 1] ^ (second & 1) : second,
    );
    if (low === UNFINISHED) return UNFINISHED;
    const high = this.apply(
      isXor,
      splitsFirst ? nodes[f + 2] ^ (first & 1) : first,
      splitsSecond ? nodes[g + 2] ^ (second & 1) : second,
    );
    if (high === UNFINISHED) return UNFINISHED;
    const result = low === high ? low : this.node(level, low & ~1, high ^ (low & 1)) ^ (low & 1);
    const slot = 3 * (hash & this.cacheMask);
    this.cache[slot] = first;
    this.cache[slot + 1] = second;
    this.cache[slot + 2] = result;
    return result ^ sign;
  }

  /** The levels to set, with all others clear, so that a function other than `ZERO` is 1. */
  witness(root: Edge): number[] {
    const levels: number[] = [];
    for (let edge = root; edge !== ONE; ) {
      const at = (edge >> 1) << 2;
      const isHigh = (this.nodes[at + 1] ^ (edge & 1)) === ZERO;
      if (isHigh) levels.push(this.nodes[at]);
      edge = this.nodes[at + (isHigh ? 2 : 1)] ^ (edge & 1);
    }
    return levels;
  }

  private node(level: number, low: Edge, high: Edge): Edge {
    const { nodes, buckets } = this;
    const bucket = mix(low, high + (level << 20)) & (buckets.length - 1);
    for (let at = buckets[bucket]; at !== 0; at = nodes[at + 3]) {
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === level) return at >> 1;
    }
    const at = 4 * this.size++;
    nodes[at] = level;
    nodes[at + 1] = low;
    nodes[at + 2] = high;
    nodes[at + 3] = buckets[bucket];
    buckets[bucket] = at;
    if (this.size === buckets.length) this.grow();
    return at >> 1;
  }

  private grow(): void {
    const room = 4 * this.buckets.length;
    const nodes = withRoom(this.nodes, 4 * room);
    const buckets = new Int32Array(room);
    for (let at = 4; at < 4 * this.size; at += 4) {
      const bucket = mix(nodes[at + 1], nodes[at + 2] + (nodes[at] << 20)) & (room - 1);
      nodes[at + 3] = buckets[bucket];
      buckets[bucket] = at;
    }
    this.nodes = nodes;
    this.buckets = buckets;
    if (room > LARGEST_CACHE) return;
    this.cache = new Int32Array(3 * room);
    this.cacheMask = room - 1;
  }
}
