import { type Diagnostic, fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { readBench } from "./bench-reader.ts";
import { netlistEnding } from "./netlist-endings.ts";

/** Reads a netlist in the format that its file's ending names. */
export function readNetlist(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  if (netlistEnding(source.name) !== ".bench") fail(`cannot read ${source.name}: it is not a .bench netlist`);
  return readBench(source, warnings);
}
