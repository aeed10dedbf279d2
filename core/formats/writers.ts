import type { Hierarchy } from "../calculus/term.ts";
import { fail } from "../language/diagnostic.ts";
import type { Layout } from "../layout/geometry.ts";
import type { LayoutOptions } from "../layout/lay-out.ts";
import type { Netlist } from "../netlist/netlist.ts";

export interface WriteOptions extends LayoutOptions {
  /** The top module's name in Verilog and BLIF. */
  readonly module?: string;
}

/** A file's contents, in pieces. */
export type Pieces = Iterable<string | Uint8Array>;

type Writers<Subject> = Readonly<Record<string, (subject: Subject, options: WriteOptions) => Promise<Pieces>>>;

// Each writer is loaded when it is asked for, since loading them all takes longer than most exports.
const layoutOf = async (hierarchy: Hierarchy, options: WriteOptions): Promise<Layout> =>
  (await import("../layout/lay-out.ts")).layOut(hierarchy, options);
const netlistOf = async (hierarchy: Hierarchy): Promise<Netlist> =>
  (await import("../netlist/flatten.ts")).flatten(hierarchy);

const OF_NETLIST: Writers<Netlist> = {
  v: async (netlist, { module }) => (await import("./flat-verilog-writer.ts")).writeFlatVerilog(netlist, module),
  bench: async (netlist) => (await import("./bench-writer.ts")).writeBench(netlist),
  blif: async (netlist, { module }) => (await import("./blif-writer.ts")).writeBlif(netlist, module),
};

const OF_HIERARCHY: Writers<Hierarchy> = {
  svg: async (hierarchy, options) => [(await import("./svg.ts")).layoutSvg(await layoutOf(hierarchy, options))],
  gds: async (hierarchy, options) =>
    (await import("./gds.ts")).writeGds(await layoutOf(hierarchy, options), hierarchy.top.origin),
  json: async (hierarchy, options) =>
    (await import("./geometry-json.ts")).geometryJson(hierarchy, await layoutOf(hierarchy, options)),
  v: async (hierarchy, options) => (await import("./verilog-writer.ts")).writeVerilog(hierarchy, options),
  bench: async (hierarchy, options) => OF_NETLIST.bench(await netlistOf(hierarchy), options),
  blif: async (hierarchy, options) => OF_NETLIST.blif(await netlistOf(hierarchy), options),
};

/** A net of a design, or an imported netlist, in the format with this file ending. `target` is what errors call it. */
export function writeAs(
  format: string,
  subject: Hierarchy | Netlist,
  options: WriteOptions,
  target = `.${format}`,
): Promise<Pieces> {
  const write = <Subject>(writers: Writers<Subject>, written: Subject): Promise<Pieces> => {
    if (Object.hasOwn(writers, format)) return writers[format](written, options);
    const endings = Object.keys(writers).map((ending) => `.${ending}`);
    return fail(`cannot export to ${target}: its ending must be one of ${endings.join(", ")}`);
  };
  return "top" in subject ? write(OF_HIERARCHY, subject) : write(OF_NETLIST, subject);
}
