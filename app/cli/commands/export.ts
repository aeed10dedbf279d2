import type { Hierarchy } from "../../../core/calculus/term.ts";
import { writeBench } from "../../../core/formats/bench-writer.ts";
import { writeBlif } from "../../../core/formats/blif-writer.ts";
import { geometryJson } from "../../../core/formats/geometry-json.ts";
import { layoutSvg } from "../../../core/formats/svg.ts";
import { writeVerilog } from "../../../core/formats/verilog-writer.ts";
import { fail } from "../../../core/language/diagnostic.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { writeAtomically } from "../../files/index.ts";
import type { FileData } from "../../files/write.ts";
import { endingOf, openNet } from "../design.ts";
import { type OutputOptions, print, printJson } from "../output.ts";

interface ExportOptions extends OutputOptions, LayoutOptions {
  readonly output: string;
  readonly module: string;
}

const WRITERS: Readonly<Record<string, (hierarchy: Hierarchy, options: ExportOptions) => FileData>> = {
  ".svg": (hierarchy, options) => layoutSvg(layOut(hierarchy, options)),
  ".json": (hierarchy, options) => geometryJson(hierarchy, layOut(hierarchy, options)),
  ".v": (hierarchy, options) => writeVerilog(hierarchy, options),
  ".bench": (hierarchy) => writeBench(flatten(hierarchy)),
  ".blif": (hierarchy, { module }) => writeBlif(flatten(hierarchy), module),
};

export async function exportNet(file: string, net: string, options: ExportOptions): Promise<void> {
  const { output, json } = options;
  const hierarchy = await openNet(file, net, options);
  const ending = endingOf(output);
  const write =
    WRITERS[ending] ?? fail(`cannot export to ${output}: its ending must be one of ${Object.keys(WRITERS).join(", ")}`);
  await writeAtomically(output, write(hierarchy, options));
  await (json
    ? printJson({ file: output, format: ending.slice(1) })
    : print([`Wrote ${hierarchy.top.name || net} to ${output}`]));
}
