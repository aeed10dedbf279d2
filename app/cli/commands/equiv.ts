import { fail } from "../../../core/language/diagnostic.ts";
import { printValues } from "../../../core/netlist/simulate.ts";
import { type Difference, type Equivalence, proveEquivalent } from "../../../core/prove/equivalence.ts";
import { type Circuit, openCircuit } from "../circuit.ts";
import { isNetlistFile } from "../design.ts";
import { EXIT } from "../exit.ts";
import { type OutputOptions, print, printJson, table, valuesJson } from "../output.ts";
import { showProgress } from "../progress.ts";

interface EquivOptions extends OutputOptions {
  readonly seed: number;
  readonly timeout?: number;
}

type Names = readonly [string, string];

const STATUS = { equivalent: EXIT.fine, different: EXIT.checkFailed, unknown: EXIT.outOfTime } as const;

export async function equiv(
  file: string,
  nets: readonly string[],
  { json, seed, timeout }: EquivOptions,
): Promise<void> {
  const words = isNetlistFile(file) ? [file, ...nets] : nets;
  if (words.length !== 2 || (isNetlistFile(file) && !words.every(isNetlistFile)))
    fail("equiv compares two nets: give a design and two nets, a design, a net and a netlist, or two netlists");
  const names = [words[0], words[1]] as const;
  const open = (word: string): Promise<Circuit> =>
    isNetlistFile(word) ? openCircuit(word, undefined) : openCircuit(file, word);
  const [a, b] = [await open(names[0]), await open(names[1])];

  showProgress(`Comparing ${names.join(" with ")}`);
  const started = performance.now();
  const result = proveEquivalent(a.netlistFor(portNames(b)), b.netlistFor(portNames(a)), {
    seed,
    seconds: timeout,
    names,
    namings: [a.naming, b.naming],
  });
  const seconds = Math.round(performance.now() - started) / 1000;
  process.exitCode = STATUS[result.verdict];
  await (json ? printJson({ ...resultJson(result), seconds }) : print(resultLines(result, names)));
}

/** A lone cell goes by its sides where the other net does. */
function portNames(circuit: Circuit): string[] {
  const { inputs, outputs } = circuit.netlistFor([]);
  return [...inputs, ...outputs].map(({ name }) => name);
}

function resultJson(result: Equivalence): object {
  if (result.verdict !== "different") return { equivalent: result.verdict === "equivalent" ? true : null };
  const { inputs, outputs } = result.counterexample;
  return { equivalent: false, counterexample: valuesJson(inputs), outputs: outputs.map(valuesJson) };
}

function resultLines(result: Equivalence, names: Names): string[] {
  const both = names.join(" and ");
  if (result.verdict === "different") return [`${both} differ.`, ...differenceLines(result.counterexample, names)];
  if (result.verdict === "equivalent") return [`${both} are equivalent.`];
  return [`Out of time: no difference between ${both} was found, and no proof that there is none.`];
}

function differenceLines({ inputs, outputs }: Difference, names: Names): string[] {
  const rows = [
    ["inputs", printValues(inputs) || "none"],
    ...outputs.map((values, net) => [names[net], printValues(values)]),
  ];
  return table(rows, 2).map((line) => `  ${line}`);
}
