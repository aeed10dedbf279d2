import { readBench } from "../../core/formats/bench-reader.ts";
import { type Diagnostic, fail } from "../../core/language/diagnostic.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { designNaming, importedNaming, type Naming } from "../../core/netlist/naming.ts";
import type { Netlist } from "../../core/netlist/netlist.ts";
import { portOptionsFor } from "../../core/netlist/ports.ts";
import { readSource } from "../files/index.ts";
import { endingOf, isNetlistFile, openDesign, openNet } from "./design.ts";
import { warn } from "./output.ts";

export interface Circuit {
  readonly naming: Naming;
  /** The netlist, with the ports that fit the names that the user gave. */
  netlistFor(portNames: readonly string[]): Netlist;
}

/** A netlist file, or a net of a design. */
export async function openCircuit(file: string, net: string | undefined): Promise<Circuit> {
  if (isNetlistFile(file)) {
    if (net !== undefined) fail(`${file} is a netlist, so it takes no net, but ${net} is given`);
    if (endingOf(file) !== ".bench") fail(`cannot read ${file}: of the netlist formats, only .bench can be read`);
    const warnings: Diagnostic[] = [];
    const netlist = readBench(await readSource(file), warnings);
    warn(warnings);
    return { naming: importedNaming(netlist, netlist.imported), netlistFor: () => netlist };
  }
  if (net === undefined) {
    await openDesign(file);
    return fail(`${file} is a design, so a net must follow it, such as 'Add[8]'`);
  }
  const hierarchy = await openNet(file, net);
  const netlist = flatten(hierarchy);
  return {
    naming: designNaming(hierarchy.top),
    netlistFor(portNames) {
      const options = portOptionsFor(hierarchy.top, portNames);
      return options.sidePorts ? flatten(hierarchy, options) : netlist;
    },
  };
}
