import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { readWhole } from "../language/incomplete.ts";
import type { Source } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { readBench } from "./bench-reader.ts";
import { readBlif } from "./blif-reader.ts";
import { NETLIST_ENDINGS, netlistEnding } from "./netlist-endings.ts";
import { readVerilog } from "./verilog-reader.ts";

const READERS = { ".bench": readBench, ".blif": readBlif, ".v": readVerilog };

/** Reads a netlist in the format that its file's ending names. */
export function readNetlist(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  const ending = netlistEnding(source.name);
  if (!ending) fail(`cannot read ${source.name}: a netlist's name ends in ${NETLIST_ENDINGS.join(", ")}`);
  return readWhole(source, () => READERS[ending](source, warnings));
}
