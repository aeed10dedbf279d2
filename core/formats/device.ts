import type { Hierarchy } from "../calculus/term.ts";
import type { Source } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { designDevice } from "./design-device.ts";
import { flatDevice } from "./flat-verilog-writer.ts";
import { importedDevice } from "./imported-device.ts";
import { netlistEnding } from "./netlist-endings.ts";
import type { Device } from "./test-bench.ts";
import type { VerilogOptions } from "./verilog-writer.ts";

/** The module that a test bench drives: the file itself where that is Verilog, and else the one that `export` writes. */
export function deviceOf(
  source: Source,
  netlist: Netlist,
  hierarchy?: Hierarchy,
  options: VerilogOptions = {},
): Device {
  if (hierarchy) return designDevice(hierarchy, netlist, options);
  return netlistEnding(source.name) === ".v" && netlist.imported
    ? importedDevice(source, netlist, netlist.imported)
    : flatDevice(netlist, options.module);
}
