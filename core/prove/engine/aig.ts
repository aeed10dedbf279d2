import { AND, INVERTED, type Logic, XOR } from "../../netlist/logic.ts";
import { withRoom } from "../sat/grow.ts";

/** Twice the number of a node, plus 1 where it is complemented. */
export type Edge = number;

export const ZERO: Edge = 0;
export const ONE: Edge = 1;

/**
 * An and-inverter graph with XOR nodes, in which no node is made twice. Node 0 is the constant, the inputs follow it,
 * and every other node comes after its operands.
 */
export class Aig {
  size: number;
  /** The operands of an AND are in rising order, and those of an XOR in falling order. */
  left: Int32Array;
  right: Int32Array;
  private table = new Int32Array(1024);

  constructor(readonly inputCount: number) {
    this.size = inputCount + 1;
    this.left = new Int32Array(this.size + 1024);
    this.right = new Int32Array(this.size + 1024);
  }

  inputs(): Edge[] {
    return Array.from({ length: this.inputCount }, (_, index) => 2 * index + 2);
  }

  isXor(node: number): boolean {
    return this.left[node] > this.right[node];
  }

  and(a: Edge, b: Edge): Edge {
    if (a > b) return this.and(b, a);
    if (a === ZERO || a === (b ^ 1)) return ZERO;
    return a === ONE || a === b ? b : this.node(a, b);
  }

  or(a: Edge, b: Edge): Edge {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: Edge, b: Edge): Edge {
    if (a < b) return this.xor(b, a);
    return b <= ONE || a >> 1 === b >> 1 ? a ^ b : this.node(a & ~1, b & ~1) ^ ((a ^ b) & 1);
  }

  choose(test: Edge, ifOne: Edge, ifZero: Edge): Edge {
    return ifOne === ifZero ? ifOne : this.or(this.and(test, ifOne), this.and(test ^ 1, ifZero));
  }

  /** Adds the logic of a netlist, and gives the edge of each of its nodes. */
  addLogic({ nodeCount, sourceCount, operation, faninStart, fanin }: Logic, sources: readonly Edge[]): Int32Array {
    const edges = new Int32Array(nodeCount);
    edges.set(sources);
    for (let node = sourceCount; node < nodeCount; node++) {
      const code = operation[node] & ~INVERTED;
      let edge = code === AND ? ONE : ZERO;
      for (let at = faninStart[node]; at < faninStart[node + 1]; at++) {
        const operand = edges[fanin[at]];
        edge = code === AND ? this.and(edge, operand) : code === XOR ? this.xor(edge, operand) : this.or(edge, operand);
      }
      edges[node] = edge ^ (operation[node] & INVERTED);
    }
    return edges;
  }

  /** Fills in a word of 32 patterns for each node, from those of the inputs. */
  simulate(words: Int32Array): void {
    const { left, right, size } = this;
    for (let node = this.inputCount + 1; node < size; node++) {
      const a = wordOf(words, left[node]);
      const b = wordOf(words, right[node]);
      words[node] = left[node] > right[node] ? a ^ b : a & b;
    }
  }

  /** For each node, 1 if some of the edges depend on it. */
  cone(edges: readonly Edge[]): Uint8Array {
    const isNeeded = new Uint8Array(this.size);
    for (const edge of edges) isNeeded[edge >> 1] = 1;
    for (let node = this.size - 1; node > this.inputCount; node--) {
      if (isNeeded[node]) isNeeded[this.left[node] >> 1] = isNeeded[this.right[node] >> 1] = 1;
    }
    return isNeeded;
  }

  private node(left: Edge, right: Edge): Edge {
    const slot = this.slotOf(left, right);
    if (this.table[slot] !== 0) return 2 * this.table[slot];
    const node = this.size++;
    this.left = withRoom(this.left, this.size);
    this.right = withRoom(this.right, this.size);
    this.left[node] = left;
    this.right[node] = right;
    this.table[slot] = node;
    if (2 * (this.size - this.inputCount) > this.table.length) this.growTable();
    return 2 * node;
  }

  private slotOf(left: Edge, right: Edge): number {
    const { table } = this;
    for (let slot = mix(left, right); ; slot++) {
      slot &= table.length - 1;
      const node = table[slot];
      if (node === 0 || (this.left[node] === left && this.right[node] === right)) return slot;
    }
  }

  private growTable(): void {
    this.table = new Int32Array(4 * this.table.length);
    for (let node = this.inputCount + 1; node < this.size; node++)
      this.table[this.slotOf(this.left[node], this.right[node])] = node;
  }
}

export function wordOf(words: Int32Array, edge: Edge): number {
  return words[edge >> 1] ^ -(edge & 1);
}

/** A hash of two integers. */
export function mix(a: number, b: number): number {
  const sum = Math.imul(Math.imul(a, 0x9e3779b1) ^ (a >>> 15) ^ b, 0x85ebca6b);
  return sum ^ (sum >>> 15);
}
