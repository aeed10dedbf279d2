import { wordsByLine } from "../../../core/formats/lines.ts";
import { type Assignment, assignedName, readVectors } from "../../../core/formats/vectors.ts";
import { type Diagnostic, fail } from "../../../core/language/diagnostic.ts";
import { printValues, simulate } from "../../../core/netlist/simulate.ts";
import { readSource } from "../../files/index.ts";
import { openCircuit } from "../circuit.ts";
import { isNetlistFile } from "../design.ts";
import { type OutputOptions, print, printJsonList, valuesJson, warn } from "../output.ts";

export async function sim(
  file: string,
  words: readonly string[],
  { json, vectors: vectorFile }: OutputOptions & { vectors?: string },
): Promise<void> {
  const hasNet = !isNetlistFile(file) && !/^[\p{L}\p{N}_]+=/u.test(words[0] ?? "");
  const circuit = await openCircuit(file, hasNet ? words[0] : undefined);
  const given = words.slice(hasNet ? 1 : 0).map((text) => ({ text }));
  if (vectorFile !== undefined && given.length > 0)
    fail("give the inputs either as name=value or with --vectors, not both");
  const lines: Assignment[][] = vectorFile === undefined ? [given] : [...wordsByLine(await readSource(vectorFile))];

  const netlist = circuit.netlistFor([...new Set(lines.flat().map(assignedName))]);
  const warnings: Diagnostic[] = [];
  const vectors = readVectors(lines, netlist, warnings);
  warn(warnings);
  const results = simulate(netlist, vectors);
  await (json ? printJsonList({}, "results", results.map(valuesJson)) : print(results.map(printValues)));
}
