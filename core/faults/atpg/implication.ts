import { IntList } from "../../netlist/int-list.ts";
import { INVERTED, type Logic } from "../../netlist/logic.ts";
import { NodeQueue } from "../node-queue.ts";
import { nodeOfLine, type Regions } from "../regions.ts";
import type { Model } from "./model.ts";
import { ANY, BACKWARD, DIFFERENT, EQUAL, FORWARD, flip, NEUTRAL, unflip } from "./values.ts";

/** The set of values that each node can still take, kept consistent forwards and backwards, with a trail to undo. */
export class Implication {
  readonly value: Uint8Array;
  /** Each change, as `node << 4 | the value before`. */
  readonly trail: Int32Array;
  size = 0;
  /** The places on the trail of the changes that were demanded, and did not follow from a node's operands. */
  readonly demands: Int32Array;
  demandCount = 0;
  /** The nodes that the injected fault may reach, in order. */
  readonly cone = new IntList();
  /** The nodes at which it enters, and by line whether it is flipped. */
  readonly sites = new IntList();
  readonly isSite: Uint8Array;
  readonly flipped: Uint8Array;
  /** Steps taken: a measure of time that is the same on every machine. */
  work = 0;

  private readonly logic: Logic;
  private readonly regions: Regions;
  private readonly queue: NodeQueue;
  /** For each edge, the result of the operands before it. */
  private readonly prefix: Uint8Array;
  private forwarded = 0;
  private backwarded = 0;
  private injected = -1;
  private beforeInjection = 0;

  constructor(private readonly model: Model) {
    const { nodeCount, sourceCount, fanin } = model.logic;
    this.logic = model.logic;
    this.regions = model.regions;
    this.value = new Uint8Array(nodeCount).fill(EQUAL);
    // A node changes once under the cube, once as the fault is injected, and then loses at most three values.
    this.trail = new Int32Array(5 * nodeCount);
    this.demands = new Int32Array(3 * nodeCount);
    this.isSite = new Uint8Array(nodeCount);
    this.flipped = new Uint8Array(nodeCount + fanin.length);
    this.prefix = new Uint8Array(fanin.length);
    this.queue = new NodeQueue(nodeCount);
    for (let node = sourceCount; node < nodeCount; node++) this.value[node] = this.evaluate(node);
  }

  /** Flips the lines of an excitation, and widens the values as far as that can show. Nothing may be demanded yet. */
  inject(excitation: number): void {
    const { value, queue, cone } = this;
    const { fanoutStart, fanout } = this.regions;
    const { lineStart, lines } = this.model.targets;
    this.injected = excitation;
    this.beforeInjection = this.size;
    cone.length = this.sites.length = 0;
    for (let at = lineStart[excitation]; at < lineStart[excitation + 1]; at++) {
      const node = nodeOfLine(this.regions, lines[at]);
      this.flipped[lines[at]] = this.isSite[node] = 1;
      this.sites.push(node);
      queue.add(node);
    }
    while (!queue.isEmpty) {
      const node = queue.take();
      const widened = node < this.logic.sourceCount ? flip(value[node]) : this.evaluate(node);
      this.work += 2;
      if ((widened & DIFFERENT) === 0) continue;
      this.set(node, widened);
      cone.push(node);
      for (let edge = fanoutStart[node]; edge < fanoutStart[node + 1]; edge++) queue.add(fanout[edge]);
    }
    this.forwarded = this.size;
  }

  /** Takes the fault out again, with all that came after it. */
  withdraw(): void {
    const { lineStart, lines } = this.model.targets;
    for (let at = lineStart[this.injected]; at < lineStart[this.injected + 1]; at++) {
      this.flipped[lines[at]] = this.isSite[nodeOfLine(this.regions, lines[at])] = 0;
    }
    this.undo(this.beforeInjection);
  }

  undo(size: number): void {
    const { trail, value, demands } = this;
    for (let at = this.size - 1; at >= size; at--) value[trail[at] >> 4] = trail[at] & ANY;
    while (this.demandCount > 0 && demands[this.demandCount - 1] >= size) this.demandCount--;
    this.size = this.forwarded = size;
    this.backwarded = this.demandCount;
  }

  /** Confines a node to a set. False where that leaves it no value. */
  demand(node: number, set: number): boolean {
    const narrowed = this.value[node] & set;
    if (narrowed === 0) return false;
    if (narrowed === this.value[node]) return true;
    if (node >= this.logic.sourceCount) this.demands[this.demandCount++] = this.size;
    this.set(node, narrowed);
    return true;
  }

  /** Draws all local conclusions. False on a contradiction, after which the caller must undo. */
  imply(): boolean {
    const { trail } = this;
    const { fanoutStart, fanout } = this.regions;
    for (;;) {
      if (this.backwarded < this.demandCount) {
        if (!this.visit(trail[this.demands[this.backwarded++]] >> 4)) return false;
      } else if (this.forwarded < this.size) {
        const node = trail[this.forwarded++] >> 4;
        for (let edge = fanoutStart[node]; edge < fanoutStart[node + 1]; edge++) {
          if (!this.visit(fanout[edge])) return false;
        }
      } else {
        return true;
      }
    }
  }

  /** What a node's operands allow it to be. */
  evaluate(node: number): number {
    const { operation, faninStart, fanin } = this.logic;
    const { value } = this;
    const code = operation[node];
    const isSite = this.isSite[node] !== 0;
    const table = (code & ~INVERTED) << 8;
    const end = faninStart[node + 1];
    let result = NEUTRAL[code];
    for (let edge = faninStart[node]; edge < end; edge++) {
      result = FORWARD[table | (result << 4) | (isSite ? this.operand(edge) : value[fanin[edge]])];
    }
    result = FORWARD[(code << 8) | (result << 4) | NEUTRAL[code]];
    return isSite && this.flipped[node] ? flip(result) : result;
  }

  /** An operand as its reader sees it. */
  operand(edge: number): number {
    const set = this.value[this.logic.fanin[edge]];
    return this.flipped[this.logic.nodeCount + edge] ? flip(set) : set;
  }

  private set(node: number, set: number): void {
    this.trail[this.size++] = (node << 4) | this.value[node];
    this.value[node] = set;
  }

  private visit(node: number): boolean {
    this.work++;
    const possible = this.evaluate(node);
    const narrowed = possible & this.value[node];
    if (narrowed === 0) return false;
    if (narrowed !== this.value[node]) this.set(node, narrowed);
    return narrowed === possible || this.narrowOperands(node);
  }

  private narrowOperands(node: number): boolean {
    const { nodeCount, operation, faninStart, fanin } = this.logic;
    const { prefix, flipped } = this;
    const code = operation[node];
    const table = (code & ~INVERTED) << 8;
    const result = flipped[node] ? unflip(this.value[node]) : this.value[node];
    let others = NEUTRAL[code];
    for (let edge = faninStart[node]; edge < faninStart[node + 1]; edge++) {
      prefix[edge] = others;
      others = FORWARD[table | (others << 4) | this.operand(edge)];
    }
    let suffix = NEUTRAL[code];
    for (let edge = faninStart[node + 1] - 1; edge >= faninStart[node]; edge--) {
      others = FORWARD[table | (prefix[edge] << 4) | suffix];
      const allowed = BACKWARD[(code << 8) | (others << 4) | result];
      if (!this.demand(fanin[edge], flipped[nodeCount + edge] ? unflip(allowed) : allowed)) return false;
      suffix = FORWARD[table | (suffix << 4) | this.operand(edge)];
    }
    this.work += 2;
    return true;
  }
}
