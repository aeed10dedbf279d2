import { wordsByLine } from "../../../core/formats/lines.ts";
import { type Assignment, assignedName, readVectors } from "../../../core/formats/vectors.ts";
import { type Diagnostic, fail } from "../../../core/language/diagnostic.ts";
import { readWhole } from "../../../core/language/incomplete.ts";
import type { Netlist } from "../../../core/netlist/netlist.ts";
import { type PortValues, printValues, simulate } from "../../../core/netlist/simulate.ts";
import { readSource } from "../../files/index.ts";
import { openCircuit } from "../circuit.ts";
import { isNetlistFile } from "../design.ts";
import { type OutputOptions, print, printJsonList, valuesJson, warn } from "../output.ts";
import { showProgress } from "../progress.ts";

export async function sim(
  file: string,
  words: readonly string[],
  { json, vectors: vectorFile }: OutputOptions & { vectors?: string },
): Promise<void> {
  const hasNet = !isNetlistFile(file) && !/^[\p{L}\p{N}_]+=/u.test(words[0] ?? "");
  const circuit = await openCircuit(file, hasNet ? words[0] : undefined);
  const given = words.slice(hasNet ? 1 : 0).map((text) => ({ text: text.normalize() }));
  if (vectorFile !== undefined && given.length > 0)
    fail("give the inputs either as name=value or with --vectors, not both");
  const warnings: Diagnostic[] = [];
  const read = (lines: readonly Assignment[][]): [Netlist, PortValues[]] => {
    const netlist = circuit.netlistFor([...new Set(lines.flat().map(assignedName))]);
    return [netlist, readVectors(lines, netlist, warnings)];
  };
  showProgress("Reading the inputs");
  const [netlist, vectors] =
    vectorFile === undefined
      ? read([given])
      : readWhole(await readSource(vectorFile), (source) => read([...wordsByLine(source)]));
  warn(warnings);
  const results = simulate(netlist, vectors, (done) => showProgress("Simulating", done / vectors.length));
  await (json ? printJsonList({}, "results", results.map(valuesJson)) : print(results.map(printValues)));
}
