import type { Hierarchy } from "../../core/calculus/term.ts";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import { type Diagnostic, fail } from "../../core/language/diagnostic.ts";
import type { LayoutOptions } from "../../core/layout/lay-out.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { designNaming, importedNaming, type Naming } from "../../core/netlist/naming.ts";
import type { Netlist } from "../../core/netlist/netlist.ts";
import { portOptionsFor } from "../../core/netlist/ports.ts";
import { readSource } from "../files/index.ts";
import { isNetlistFile, openNet } from "./design.ts";
import { warn } from "./output.ts";
import { showProgress } from "./progress.ts";

export interface Circuit {
  readonly naming: Naming;
  /** Absent for a netlist file. */
  readonly hierarchy?: Hierarchy;
  /** The netlist, with the ports that fit the names that the user gave. */
  netlistFor(portNames: readonly string[]): Netlist;
}

export async function openNetlist(file: string, net: string | undefined): Promise<Required<Netlist>> {
  if (net !== undefined) fail(`${file} is a netlist, so it takes no net, but ${net} is given`);
  const warnings: Diagnostic[] = [];
  showProgress(`Reading ${file}`);
  try {
    return readNetlist(await readSource(file), warnings);
  } finally {
    warn(warnings);
  }
}

/** A netlist file, or a net of a design. */
export async function openCircuit(file: string, net: string | undefined, options?: LayoutOptions): Promise<Circuit> {
  if (isNetlistFile(file)) {
    const netlist = await openNetlist(file, net);
    return { naming: importedNaming(netlist, netlist.imported), netlistFor: () => netlist };
  }
  const hierarchy = await openNet(file, net, options);
  showProgress(`Flattening ${net}`);
  const netlist = flatten(hierarchy);
  return {
    naming: designNaming(hierarchy.top),
    hierarchy,
    netlistFor(portNames) {
      const portOptions = portOptionsFor(hierarchy.top, portNames);
      return portOptions.sidePorts ? flatten(hierarchy, portOptions) : netlist;
    },
  };
}
