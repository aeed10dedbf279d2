import { type Aig, type Edge, ZERO } from "./aig.ts";
import type { Attempt } from "./attempt.ts";
import { Bdd, UNFINISHED } from "./bdd.ts";

const STEPS_BETWEEN_PAUSES = 20_000;
const MOST_NODES = 4_000_000;
/** An operation recurses once for each level. */
const MOST_LEVELS = 2500;

/**
 * Builds the goals as decision diagrams. The inputs are ordered as a walk from the goals meets them, which interleaves
 * the operands of an adder. Those met last lie at the root, as suits a carry, or else at the leaves.
 */
export function* byDiagrams(aig: Aig, goals: readonly Edge[], lastMet: "root" | "leaves"): Attempt {
  const order = depthFirst(aig, goals);
  const inputs = order.filter((node) => node <= aig.inputCount);
  if (inputs.length > MOST_LEVELS) return "unknown";
  if (lastMet === "leaves") inputs.reverse();
  const bdd = new Bdd();
  const diagrams = new Int32Array(aig.size);
  for (const [index, node] of inputs.entries()) diagrams[node] = bdd.variable(index + 1);
  const diagramOf = (edge: Edge): Edge => diagrams[edge >> 1] ^ (edge & 1);

  bdd.steps = STEPS_BETWEEN_PAUSES;
  for (const node of order) {
    if (node <= aig.inputCount) continue;
    // Each repeat gets more steps, since the cache may have lost what the last one did.
    for (let steps = STEPS_BETWEEN_PAUSES; ; steps += steps >> 2) {
      diagrams[node] = bdd.apply(aig.isXor(node), diagramOf(aig.left[node]), diagramOf(aig.right[node]));
      if (diagrams[node] !== UNFINISHED) break;
      if (bdd.size + steps > MOST_NODES) return "unknown";
      yield steps;
      bdd.steps = steps;
    }
  }

  const met = goals.map(diagramOf).find((diagram) => diagram !== ZERO);
  if (met === undefined) return "none";
  const values = new Uint8Array(aig.inputCount);
  for (const level of bdd.witness(met)) values[inputs[level - 1] - 1] = 1;
  return values;
}

/** The nodes that the goals need, without the constant. Each follows its operands, of which the deeper is first. */
function depthFirst({ size, inputCount, left, right }: Aig, goals: readonly Edge[]): number[] {
  const depth = new Int32Array(size);
  for (let node = inputCount + 1; node < size; node++)
    depth[node] = 1 + Math.max(depth[left[node] >> 1], depth[right[node] >> 1]);
  const isMet = new Uint8Array(size);
  const order: number[] = [];
  const pending = goals.map((goal) => goal >> 1).reverse();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node < 0) order.push(~node);
    if (node <= 0 || isMet[node]) continue;
    isMet[node] = 1;
    pending.push(~node);
    if (node <= inputCount) continue;
    const a = left[node] >> 1;
    const b = right[node] >> 1;
    if (depth[a] < depth[b]) pending.push(a, b);
    else pending.push(b, a);
  }
  return order;
}
