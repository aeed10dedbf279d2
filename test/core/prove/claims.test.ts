import { expect, test } from "vitest";
import { bindClaim, type Claim, checkCases } from "../../../core/expand/check-cases.ts";
import { attempt } from "../../../core/language/diagnostic.ts";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import { begin } from "../../../core/prove/budget.ts";
import { claimCircuit } from "../../../core/prove/claims/circuit.ts";
import { Aig, wordOf } from "../../../core/prove/engine/aig.ts";
import { allInputs } from "../../../core/prove/stimuli.ts";
import { Random } from "../../../core/random.ts";

const PORTS = [
  { name: "a", bits: 4 },
  { name: "b", bits: 3 },
  { name: "c", bits: 1 },
];
const LEAVES = [
  "a",
  "b",
  "c",
  "a",
  "b",
  "(a - 7)",
  "(b - 4)",
  "(-b - 1)",
  "n",
  "0",
  "1",
  "2",
  "4",
  "7",
  "(-1)",
  "(-4)",
];
const OPERATORS = "+ - * / % & | ^ >> + - * / % == != < <= > >= && ||".split(" ");

function randomValue(random: Random, depth: number): string {
  const pick = <T>(items: readonly T[]): T => items[random.below(items.length)];
  if (depth === 0) return pick(LEAVES);
  const part = (): string => randomValue(random, random.below(depth));
  const binary = (): string => `(${part()} ${pick(OPERATORS)} ${part()})`;
  return pick([
    binary,
    binary,
    binary,
    binary,
    () => `(${part()} ${pick(["<<", "**"])} (${part()} % 5 - ${pick(["0", "0", "c"])}))`,
    () => `(${pick(["-", "!", "~"])}${part()})`,
    () => `(~(${pick(["a", "b", "a[1]"])} ${pick(["&", "|", "^"])} ${pick(["b", "~c", "3"])}))`,
    () => `(${part()} ? ${part()} : ${part()})`,
    () => `${pick(["ones", "log2", "width"])}(${part()})`,
    () => `${pick(["min", "max"])}(${part()}, ${part()}, ${part()})`,
    () => `${pick(["a", "b"])}[${part()}]`,
  ])();
}

function claimOf(text: string): Claim {
  const [{ claim }] = checkCases(requireSound(designFromText(`type t  check | for n in 3 { ${text} }`)));
  return claim;
}

type Outcome = boolean | "doubt";

/** What the circuit and the evaluator make of a claim on each of the 256 inputs. */
function outcomes(text: string): { built: Outcome[]; evaluated: Outcome[] } {
  const claim = claimOf(text);
  const aig = new Aig(8);
  const inputs = aig.inputs();
  const ports = new Map(PORTS.map(({ name, bits }) => [name, inputs.splice(0, bits)]));
  const { holds, doubt } = claimCircuit(aig, claim, ports, begin({}));
  const words = new Int32Array(aig.size);
  const built = [...allInputs(8)].flatMap(({ count, sources }) => {
    words.set(sources, 1);
    aig.simulate(words);
    const isSet = (edge: number, lane: number): boolean => ((wordOf(words, edge) >>> lane) & 1) === 1;
    return Array.from({ length: count }, (_, lane): Outcome => (isSet(doubt, lane) ? "doubt" : isSet(holds, lane)));
  });
  const bound = bindClaim(claim, PORTS);
  const evaluated = built.map(
    (_, input) => attempt([], () => bound.holds([input & 15, (input >> 4) & 7, input >> 7].map(BigInt))) ?? "doubt",
  );
  return { built, evaluated };
}

test("the circuit of a random claim equals the evaluator, and has doubts just where that fails", () => {
  const seen = new Set<Outcome>();
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random(seed);
    const value = randomValue(random, 3);
    // The parity changes with any one wrong bit of the value, and the comparison with its sign.
    const text = `(ones(${value} & 2**90 - 1) & 1) ^ (${value} < ${random.below(3)})`;
    const { built, evaluated } = outcomes(text);
    expect(built.join(), text).toBe(evaluated.join());
    for (const outcome of built) seen.add(outcome);
  }
  expect(seen.size).toBe(3);
});

test.each(["c && a << 2**16 > 5", "c && (a ? t : 1) == 1", "c && north(|[a]) == 3", "c && 3**(a * 1000) > 9"])(
  "in %s, what cannot be built is in doubt only where it is reached",
  (text) => {
    const { built, evaluated } = outcomes(text);
    expect(built.slice(0, 128)).toEqual(Array(128).fill(false));
    expect(built).toContain("doubt");
    expect(built.map((outcome, input) => (outcome === "doubt" ? evaluated[input] : outcome))).toEqual(evaluated);
  },
);
