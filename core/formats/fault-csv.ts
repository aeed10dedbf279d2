import { describeFault, everyFault, faultReporter } from "../faults/report.ts";
import type { FaultResult } from "../faults/result.ts";
import type { Naming } from "../netlist/naming.ts";
import { cellAt, type Netlist } from "../netlist/netlist.ts";
import { inChunks } from "./lines.ts";

/** What a spreadsheet would take for a formula, a number, a date or a truth value. */
const NOT_PLAIN_TEXT =
  /^[^\p{L}_]|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/. ]?\d+$/iu;

function field(name: string): string {
  const text = NOT_PLAIN_TEXT.test(name) ? `'${name}` : name;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A row for every fault, in pieces. */
export function writeFaultCsv(result: FaultResult, netlist: Netlist, naming: Naming): Iterable<string> {
  function* lines(): Generator<string> {
    const report = faultReporter(result, netlist, naming);
    yield "path,cell,pin,fault,status,constrained,description";
    for (const fault of everyFault(result)) {
      const { path, pin, fault: name, status } = report(fault);
      const cell = fault.gate === undefined ? "" : cellAt(netlist, fault.gate).name;
      const constrained = fault.constrained ? "yes" : "no";
      yield [path, cell, pin, name, status, constrained, describeFault(fault, result, netlist)].map(field).join(",");
    }
  }
  return inChunks(lines());
}
