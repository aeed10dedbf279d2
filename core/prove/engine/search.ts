import { Random } from "../../random.ts";
import type { Effort } from "../budget.ts";
import { type Aig, type Edge, ZERO } from "./aig.ts";
import type { Finding } from "./attempt.ts";
import { byDiagrams } from "./diagrams.ts";
import { bySolving } from "./encoding.ts";
import { byExhaustion } from "./simulation.ts";
import { bySweeping, simulateRandomly } from "./sweep.ts";

/** Enough work for the diagrams of wide adders and sorters, which then need no solver at all. */
const HEAD_START = 1_600_000;

/**
 * Looks for inputs that make one of the goals 1: by simulation, and then by attempts that take turns, since nothing
 * tells beforehand which of them suits a circuit. The one that has spent the least goes next, and
 * a high price for its work gives an attempt a small share.
 */
export function search(aig: Aig, goals: readonly Edge[], effort: Effort): Finding {
  const open = goals.filter((goal) => goal !== ZERO);
  if (open.length === 0) return "none";
  const random = new Random(effort.seed);
  const classes = simulateRandomly(aig, open, random);
  if (classes instanceof Uint8Array) return classes;
  const runners = [
    { attempt: byDiagrams(aig, open, "root"), price: 4, spent: -HEAD_START },
    { attempt: bySweeping(classes, random), price: 1, spent: 0 },
    { attempt: byDiagrams(aig, open, "leaves"), price: 12, spent: 0 },
    { attempt: bySolving(aig, open), price: 4, spent: 0 },
    { attempt: byExhaustion(aig, open), price: 0.25, spent: 0 },
  ];
  while (!effort.isOver()) {
    const runner = runners.reduce((least, other) => (other.spent < least.spent ? other : least));
    const step = runner.attempt.next();
    if (!step.done) runner.spent += runner.price * step.value;
    else if (step.value === "unknown") runner.spent = Infinity;
    else return step.value;
  }
  return "unknown";
}
