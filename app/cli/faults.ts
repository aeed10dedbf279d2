import { type FaultReport, reportOpenFaults } from "../../core/faults/report.ts";
import { countFaults, type FaultModel, type FaultResult } from "../../core/faults/result.ts";
import type { TestSetup } from "../../core/faults/setup.ts";
import { readConstraints } from "../../core/formats/constraint-file.ts";
import { writeFaultCsv } from "../../core/formats/fault-csv.ts";
import { readFaultLibrary } from "../../core/formats/fault-library.ts";
import { counted, grouped } from "../../core/integers.ts";
import { readWhole } from "../../core/language/incomplete.ts";
import { readSource } from "../files/index.ts";
import type { Circuit } from "./circuit.ts";
import { type OutputOptions, print, printJsonList, table } from "./output.ts";
import { save } from "./save.ts";

/** What `faultsim` and `atpg` have in common. */
export interface FaultOptions extends OutputOptions {
  readonly model: FaultModel;
  readonly seed: number;
  readonly constraints?: string;
  readonly faultsLibrary?: string;
  readonly csv?: string;
}

export async function openSetup(
  circuit: Circuit,
  { model, constraints, faultsLibrary }: FaultOptions,
  portNames: readonly string[] = [],
): Promise<TestSetup> {
  return {
    netlist: circuit.netlistFor(portNames),
    naming: circuit.naming,
    model,
    library: faultsLibrary === undefined ? [] : readWhole(await readSource(faultsLibrary), readFaultLibrary),
    constraints: constraints === undefined ? [] : readWhole(await readSource(constraints), readConstraints),
  };
}

/** Rounded down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return `${(whole === 0 ? 100 : Math.floor((10_000 * part) / whole) / 100).toFixed(2)}%`;
}

/** Writes the CSV file if one is wanted, and prints the result. `more` holds further keys for JSON. */
export async function reportFaults(
  title: string,
  result: FaultResult,
  { netlist, naming }: TestSetup,
  { json, csv }: FaultOptions,
  more: object,
): Promise<void> {
  if (csv !== undefined) await save(csv, writeFaultCsv(result, netlist, naming));
  const open = reportOpenFaults(result, netlist, naming);
  const { declared: _, ...counts } = countFaults(result);
  if (json) return printJsonList({ ...counts, patterns: result.patterns, ...more }, "open", open);
  await print([
    `${title}: ${counted(result.patterns, "pattern")}`,
    "",
    ...countLines(result),
    ...openLines(result, open),
  ]);
}

function countLines(result: FaultResult): string[] {
  const { faults, detected, redundant, aborted, untested } = countFaults(result);
  const constrained = result.constrained.reduce((sum, mark) => sum + mark, 0);
  const unlessZero = (label: string, count: number): string[][] => (count > 0 ? [[label, grouped(count)]] : []);
  return table([
    [result.faults.model === "cell" ? "Cell faults" : "Stuck-at faults", grouped(faults)],
    ["Detected", grouped(detected), percent(detected, faults)],
    ...unlessZero("Redundant", redundant),
    ...unlessZero("  by a constraint", constrained),
    ...unlessZero("Aborted", aborted),
    ...unlessZero("Untested", untested),
  ]);
}

const OPEN_FAULTS_SHOWN = 20;

/** The faults without a verdict come before the redundant ones. */
function openLines(result: FaultResult, open: Iterable<FaultReport>): string[] {
  const { faults, detected, aborted, untested } = countFaults(result);
  const total = faults - detected;
  if (total === 0) return [];
  const [undecided, redundant]: string[][][] = [[], []];
  const wanted = Math.min(aborted + untested, OPEN_FAULTS_SHOWN);
  for (const { path, pin, fault, status, constrained } of open) {
    const [rows, room] = status === "redundant" ? [redundant, OPEN_FAULTS_SHOWN - wanted] : [undecided, wanted];
    if (rows.length < room) rows.push([constrained ? "redundant by a constraint" : status, fault, pin, path]);
    if (undecided.length + redundant.length === OPEN_FAULTS_SHOWN) break;
  }
  const more = total > OPEN_FAULTS_SHOWN ? [`… and ${grouped(total - OPEN_FAULTS_SHOWN)} more; --json lists all`] : [];
  return ["", ...table([["Status", "Fault", "Pin", "Path"], ...undecided, ...redundant], 4), ...more];
}
