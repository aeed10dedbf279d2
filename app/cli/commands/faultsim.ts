import { type FaultReport, reportOpenFaults } from "../../../core/faults/report.ts";
import { countFaults, type FaultResult } from "../../../core/faults/result.ts";
import { type FaultProgress, simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { patternPortNames, readPatterns } from "../../../core/formats/pattern-file.ts";
import { counted, grouped } from "../../../core/integers.ts";
import { type Diagnostic, fail } from "../../../core/language/diagnostic.ts";
import type { Netlist } from "../../../core/netlist/netlist.ts";
import { readSource } from "../../files/index.ts";
import { type Circuit, openCircuit } from "../circuit.ts";
import { type OutputOptions, ProgressLine, print, printJsonList, table, warn } from "../output.ts";

interface FaultsimOptions extends OutputOptions {
  readonly random?: number;
  readonly patterns?: string;
  readonly seed: number;
}

interface Run {
  readonly netlist: Netlist;
  readonly result: FaultResult;
  /** How many patterns expect other outputs than the circuit gives. */
  readonly mismatches?: number;
}

const OPEN_FAULTS_SHOWN = 20;

export async function faultsim(file: string, net: string | undefined, options: FaultsimOptions): Promise<void> {
  const circuit = await openCircuit(file, net);
  const { netlist, result, mismatches } = await run(circuit, options);
  const open = reportOpenFaults(result, netlist, circuit.naming);
  if (options.json)
    return printJsonList({ ...countFaults(result), patterns: result.patterns, mismatches }, "open", open);
  await print([`${circuit.naming.top || net}: ${counted(result.patterns, "pattern")}`, "", ...summary(result, open)]);
}

async function run(circuit: Circuit, { random, patterns: patternFile, seed }: FaultsimOptions): Promise<Run> {
  const progress = new ProgressLine();
  const onProgress = ({ patterns, totalPatterns, detected, faults }: FaultProgress): void =>
    progress.show(
      () => `${grouped(patterns)} of ${grouped(totalPatterns)} patterns, ${percent(detected, faults)} detected`,
    );
  if (random !== undefined) {
    const netlist = circuit.netlistFor([]);
    const result = simulateFaults(netlist, { random, seed }, { onProgress });
    progress.clear();
    return { netlist, result };
  }

  const source = await readSource(patternFile ?? fail("faultsim needs --random N or --patterns FILE"));
  const netlist = circuit.netlistFor(patternPortNames(source));
  const warnings: Diagnostic[] = [];
  const patterns = readPatterns(source, netlist, circuit.naming, warnings);
  const wrong: number[] = [];
  const result = simulateFaults(netlist, patterns, { onProgress, onMismatch: (pattern) => wrong.push(pattern) });
  progress.clear();
  if (wrong.length > 0) {
    const others = wrong.length > 1 ? ` and ${counted(wrong.length - 1, "other")}` : "";
    warnings.push({
      message: `the circuit does not give the outputs expected by this pattern${others}`,
      span: patterns.places[wrong[0]],
    });
  }
  warn(warnings);
  return { netlist, result, mismatches: wrong.length };
}

/** Rounded down, so that 100% means all. */
function percent(part: number, whole: number): string {
  return `${(whole === 0 ? 100 : Math.floor((10_000 * part) / whole) / 100).toFixed(2)}%`;
}

function summary(result: FaultResult, open: Iterable<FaultReport>): string[] {
  const { faults, detected, untested } = countFaults(result);
  const lines = table([
    ["Stuck-at faults", grouped(faults)],
    ["Detected", grouped(detected), percent(detected, faults)],
    ["Untested", grouped(untested)],
  ]);
  if (untested === 0) return lines;
  const rows = [["Untested", "Pin", "Path"]];
  for (const { path, pin, fault } of open) if (rows.push([fault, pin, path]) > OPEN_FAULTS_SHOWN) break;
  const more =
    untested > OPEN_FAULTS_SHOWN ? [`… and ${grouped(untested - OPEN_FAULTS_SHOWN)} more; --json lists all`] : [];
  return [...lines, "", ...table(rows, 3), ...more];
}
