import type { Hierarchy } from "../../../core/calculus/term.ts";
import { writeBench } from "../../../core/formats/bench-writer.ts";
import { writeBlif } from "../../../core/formats/blif-writer.ts";
import { writeFlatVerilog } from "../../../core/formats/flat-verilog-writer.ts";
import { writeGds } from "../../../core/formats/gds.ts";
import { geometryJson } from "../../../core/formats/geometry-json.ts";
import { layoutSvg } from "../../../core/formats/svg.ts";
import { writeVerilog } from "../../../core/formats/verilog-writer.ts";
import { fail } from "../../../core/language/diagnostic.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import type { Netlist } from "../../../core/netlist/netlist.ts";
import type { FileData } from "../../files/write.ts";
import { openNetlist } from "../circuit.ts";
import { endingOf, isNetlistFile, openNet } from "../design.ts";
import { type OutputOptions, print, printJson, requireDistinct } from "../output.ts";
import { showProgress } from "../progress.ts";
import { save } from "../save.ts";

interface ExportOptions extends OutputOptions, LayoutOptions {
  readonly output: string;
  readonly module: string;
}

type Writers<Subject> = Readonly<Record<string, (subject: Subject, options: ExportOptions) => FileData>>;

const WRITERS: Writers<Hierarchy> = {
  ".svg": (hierarchy, options) => layoutSvg(layOut(hierarchy, options)),
  ".gds": (hierarchy, options) => writeGds(layOut(hierarchy, options), hierarchy.top.origin),
  ".json": (hierarchy, options) => geometryJson(hierarchy, layOut(hierarchy, options)),
  ".v": (hierarchy, options) => writeVerilog(hierarchy, options),
  ".bench": (hierarchy) => writeBench(flatten(hierarchy)),
  ".blif": (hierarchy, { module }) => writeBlif(flatten(hierarchy), module),
};

const NETLIST_WRITERS: Writers<Netlist> = {
  ".v": (netlist, { module }) => writeFlatVerilog(netlist, module),
  ".bench": (netlist) => writeBench(netlist),
  ".blif": (netlist, { module }) => writeBlif(netlist, module),
};

export async function exportNet(file: string, net: string | undefined, options: ExportOptions): Promise<void> {
  const { output, json } = options;
  const ending = endingOf(output);
  const write = <Subject>(writers: Writers<Subject>, subject: Subject): Promise<void> => {
    const endings = Object.keys(writers).join(", ");
    const writer = writers[ending] ?? fail(`cannot export to ${output}: its ending must be one of ${endings}`);
    showProgress(`Preparing ${output}`);
    return save(output, writer(subject, options));
  };
  if (isNetlistFile(file)) {
    requireDistinct([file], [output]);
    await write(NETLIST_WRITERS, await openNetlist(file, net));
  } else {
    await write(WRITERS, await openNet(file, net, options));
  }
  await (json ? printJson({ file: output, format: ending.slice(1) }) : print([`Wrote ${net ?? file} to ${output}`]));
}
