import { expect, test } from "vitest";
import { Aig, type Edge, ONE, wordOf } from "../../../core/prove/engine/aig.ts";
import type { Attempt, Finding } from "../../../core/prove/engine/attempt.ts";
import { Classes } from "../../../core/prove/engine/classes.ts";
import { byDiagrams } from "../../../core/prove/engine/diagrams.ts";
import { bySolving } from "../../../core/prove/engine/encoding.ts";
import { byExhaustion } from "../../../core/prove/engine/simulation.ts";
import { bySweeping } from "../../../core/prove/engine/sweep.ts";
import { allInputs } from "../../../core/prove/stimuli.ts";
import { Random } from "../../../core/random.ts";

const INPUTS = 10;

/** Two forms of one random function, of which the second may have a fault that few inputs show. */
function randomMiter(random: Random): { aig: Aig; goals: Edge[] } {
  const aig = new Aig(INPUTS);
  const pairs = aig.inputs().map((input) => [input, input]);
  const operand = (): Edge[] => {
    const sign = random.below(2);
    return pairs[pairs.length - 1 - random.below(Math.min(pairs.length, 16))].map((edge) => edge ^ sign);
  };
  const rare = aig.inputs().reduce((all, input) => aig.and(all, input ^ random.below(2)), ONE);
  const faulty = random.below(60);
  for (let gate = 0; gate < 50; gate++) {
    const [[a, x], [b, y], [c, z]] = [operand(), operand(), operand()];
    const [plain, other] = random.below(2)
      ? [aig.xor(a, b), aig.choose(x, y ^ 1, y)]
      : [aig.and(a, aig.or(b, c)), aig.or(aig.and(x, y), aig.and(x, z))];
    pairs.push([plain, gate === faulty ? aig.xor(other, rare) : other]);
  }
  return { aig, goals: pairs.slice(-3).map(([a, b]) => aig.xor(a, b)) };
}

function meets(aig: Aig, goals: readonly Edge[], sources: ArrayLike<number>): boolean {
  const words = new Int32Array(aig.size);
  words.set(sources, 1);
  aig.simulate(words);
  return goals.some((goal) => wordOf(words, goal) !== 0);
}

function finish(attempt: Attempt): Finding {
  for (;;) {
    const step = attempt.next();
    if (step.done) return step.value;
  }
}

test.each<[string, (aig: Aig, goals: Edge[], random: Random) => Attempt]>([
  ["sweeping", (aig, goals, random) => bySweeping(new Classes(aig, goals), random)],
  ["solving", bySolving],
  ["exhaustion", byExhaustion],
  ["diagrams with the last inputs at the root", (aig, goals) => byDiagrams(aig, goals, "root")],
  ["diagrams with the last inputs at the leaves", (aig, goals) => byDiagrams(aig, goals, "leaves")],
])("%s alone agrees with brute force", (_, start) => {
  let met = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const { aig, goals } = randomMiter(random);
    const canBeMet = [...allInputs(INPUTS)].some(({ sources }) => meets(aig, goals, sources));
    const found = finish(start(aig, goals, random));
    const outcome =
      typeof found === "string"
        ? found
        : meets(
            aig,
            goals,
            Array.from(found, (value) => -value),
          );
    expect(outcome, `seed ${seed}`).toBe(canBeMet || "none");
    met += Number(canBeMet);
  }
  expect(met).toBeGreaterThan(30);
  expect(met).toBeLessThan(170);
});
