import { type Aig, type Edge, mix } from "./aig.ts";
import { tryPatterns } from "./simulation.ts";

/** Nodes with longer formulas stay in the order of the graph, which keeps the solver in one region at a time. */
const LONGEST_FORMULA = 4096;

/** Groups the nodes that no pattern so far has told apart, up to complement, and watches for a goal to become 1. */
export class Classes {
  /** The nodes that the goals need, each after its operands, beginning with the constant. */
  readonly nodes: readonly number[];
  private readonly words: Int32Array;
  /** By node: its value where all inputs are 0. */
  private readonly phase: Int32Array;
  /** By node: the first of its class. */
  private readonly leader: Int32Array;
  /** The nodes that may yet leave their class. */
  private open: readonly number[];

  constructor(
    readonly aig: Aig,
    readonly goals: readonly Edge[],
  ) {
    this.nodes = this.open = simplestFirst(aig, goals);
    this.words = new Int32Array(aig.size);
    this.leader = new Int32Array(aig.size);
    this.phase = new Int32Array(aig.size);
    aig.simulate(this.phase);
  }

  /** The earliest edge that may be equal to a node, which can be the node itself. */
  candidate(node: number): Edge {
    const leader = this.leader[node];
    return 2 * leader + ((this.phase[node] ^ this.phase[leader]) & 1);
  }

  /** Applies 32 patterns, a word for each input. Gives one that meets a goal, if there is one. */
  refine(patterns: Int32Array): Uint8Array | undefined {
    const found = tryPatterns(this.aig, this.goals, patterns, this.words);
    if (!found) this.split();
    return found;
  }

  private split(): void {
    const { words, phase, leader, open } = this;
    const strays: number[] = [];
    for (const node of open) {
      if ((words[node] ^ phase[node]) !== (words[leader[node]] ^ phase[leader[node]])) strays.push(node);
    }
    if (strays.length === 0) return;

    // Three entries a new class: its leader, and the old leader and the word that its members share.
    const room = 1 << (33 - Math.clz32(strays.length));
    const table = new Int32Array(3 * room);
    for (const node of strays) {
      const word = words[node] ^ phase[node];
      for (let slot = mix(word, leader[node]); ; slot++) {
        const at = 3 * (slot & (room - 1));
        if (table[at] === 0) {
          table[at] = node;
          table[at + 1] = leader[node];
          table[at + 2] = word;
        }
        if (table[at + 1] !== leader[node] || table[at + 2] !== word) continue;
        leader[node] = table[at];
        break;
      }
    }
    this.open = open.filter((node) => leader[node] !== node);
  }
}

/** By the length of a node's formula, so that a simple but rare condition does not wait behind all the arithmetic. */
function simplestFirst(aig: Aig, goals: readonly Edge[]): number[] {
  const isNeeded = aig.cone(goals);
  const length = new Float64Array(aig.size);
  const nodes = [0];
  for (let node = 1; node < aig.size; node++) {
    if (!isNeeded[node]) continue;
    nodes.push(node);
    length[node] = Math.min(1 + length[aig.left[node] >> 1] + length[aig.right[node] >> 1], LONGEST_FORMULA);
  }
  return nodes.sort((a, b) => length[a] - length[b]);
}
