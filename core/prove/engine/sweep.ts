import { LANES } from "../../netlist/simulate.ts";
import type { Random } from "../../random.ts";
import { Aig, type Edge, ZERO } from "./aig.ts";
import type { Attempt } from "./attempt.ts";
import { Classes } from "./classes.ts";
import { Encoding } from "./encoding.ts";
import { simulationWork } from "./simulation.ts";

const RANDOM_WORDS = 24;
const FIRST_CONFLICTS = 400;
/** The goals get this many times the conflicts of a pair of nodes, and the next round that many times more for both. */
const GROWTH = 8;

/** Random patterns: even ones, and ones with few or with many 1s. Gives a pattern that meets a goal, or the classes. */
export function simulateRandomly(aig: Aig, goals: readonly Edge[], random: Random): Classes | Uint8Array {
  const classes = new Classes(aig, goals);
  for (let round = 0; round < RANDOM_WORDS; round++) {
    const inverted = random.word();
    const patterns = new Int32Array(aig.inputCount).map(() => {
      let word = random.word();
      for (let thinning = (round % 8) - 2; thinning > 0; thinning--) word &= random.word();
      return word ^ inverted;
    });
    const found = classes.refine(patterns);
    if (found) return found;
  }
  return classes;
}

/** SAT sweeping, then SAT on the goals. Where that fails, both again on the smaller graph and with more patience. */
export function* bySweeping(first: Classes, random: Random): Attempt {
  let classes = first;
  for (let conflicts = FIRST_CONFLICTS; ; conflicts *= GROWTH) {
    const sweep = new Sweep(classes, random);
    const difference = yield* sweep.mergeEqualNodes(conflicts);
    if (difference) return difference;
    const open: Edge[] = [];
    for (const goal of classes.goals.map((edge) => sweep.image(edge))) {
      if (goal === ZERO) continue;
      const answer = open.length > 0 ? "unknown" : yield* sweep.encoding.solve([goal], GROWTH * conflicts);
      if (answer === "sat") return sweep.encoding.inputs();
      if (answer === "unknown") open.push(goal);
    }
    if (open.length === 0) return "none";
    const next = simulateRandomly(sweep.reduced, open, random);
    if (next instanceof Uint8Array) return next;
    classes = next;
  }
}

/** Copies a graph from the inputs on, and puts in the place of each node an earlier one that is proved equal to it. */
class Sweep {
  readonly reduced: Aig;
  readonly encoding: Encoding;
  private readonly images: Int32Array;

  constructor(
    private readonly classes: Classes,
    private readonly random: Random,
  ) {
    this.reduced = new Aig(classes.aig.inputCount);
    this.encoding = new Encoding(this.reduced);
    this.images = new Int32Array(classes.aig.size);
    this.images.set(this.reduced.inputs(), 1);
  }

  image(edge: Edge): Edge {
    return this.images[edge >> 1] ^ (edge & 1);
  }

  /** Ends early, with the inputs, where a pattern that tells two nodes apart also meets a goal. */
  *mergeEqualNodes(conflicts: number): Generator<number, Uint8Array | undefined, void> {
    const { classes, reduced, images } = this;
    const { aig } = classes;
    for (const node of classes.nodes) {
      if (node <= aig.inputCount) continue;
      const [a, b] = [this.image(aig.left[node]), this.image(aig.right[node])];
      images[node] = aig.isXor(node) ? reduced.xor(a, b) : reduced.and(a, b);
      for (;;) {
        const [own, other] = [images[node], this.image(classes.candidate(node))];
        if (own === other) break;
        let answer = yield* this.encoding.solve([other ^ 1, own], conflicts);
        if (answer === "unsat" && other !== ZERO) answer = yield* this.encoding.solve([other, own ^ 1], conflicts);
        if (answer === "unsat") images[node] = other;
        if (answer !== "sat") break;
        const found = classes.refine(this.neighbours(this.encoding.inputs()));
        if (found) return found;
        yield 2 * simulationWork(aig);
      }
    }
    return undefined;
  }

  /** A pattern, and 31 that differ from it in one input: these part the nodes that are like the pair just parted. */
  private neighbours(values: Uint8Array): Int32Array {
    const patterns = new Int32Array(values).map((value) => -value);
    for (let lane = 1; lane < LANES; lane++) patterns[this.random.below(values.length)] ^= 1 << lane;
    return patterns;
  }
}
