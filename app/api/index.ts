import { resolve } from "node:path";
import { countAll } from "../../core/expand/counts.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { findTests } from "../../core/faults/find-tests.ts";
import { reportOpenFaults } from "../../core/faults/report.ts";
import { countFaults } from "../../core/faults/result.ts";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import { writePatterns } from "../../core/formats/pattern-file.ts";
import { readVectors } from "../../core/formats/vectors.ts";
import { writeAs } from "../../core/formats/writers.ts";
import { type Diagnostic, formatDiagnostic } from "../../core/language/diagnostic.ts";
import { loadDesign } from "../../core/language/load.ts";
import { unresolvedNames } from "../../core/language/resolve.ts";
import type { Source } from "../../core/language/source.ts";
import { layoutFigures } from "../../core/layout/figures.ts";
import { layOut as layOutBoxes } from "../../core/layout/lay-out.ts";
import { simulate as simulateNetlist } from "../../core/netlist/simulate.ts";
import { runChecks } from "../../core/prove/check.ts";
import { fileImporter, readSource } from "../files/index.ts";
import { ThreadPool } from "../threads/pool.ts";
import { DESIGNS, errorOf, flatOf, NETLISTS, NETS, publicly, subjectOf } from "./handles.ts";
import type {
  Check,
  CheckOptions,
  Circuit,
  Design,
  ExportOptions,
  Format,
  Inputs,
  Layout,
  LayoutOptions,
  Net,
  Netlist,
  OpenFault,
  TestOptions,
  Tests,
  Values,
} from "./types.ts";

export * from "./types.ts";

async function designOf(source: Source): Promise<Design> {
  const design = await loadDesign(source, fileImporter);
  if (design.problems.length > 0) throw errorOf(design.problems);
  const own = design.main.nets().filter((net) => "scope" in net && net.scope === design.main);
  return DESIGNS.keep({ kind: "design", name: source.name, names: own.map(({ name }) => name) }, design);
}

/** Reads a `.ltn` file and all that it imports. */
export function load(file: string): Promise<Design> {
  return publicly(async () => designOf(await readSource(file)));
}

/** Reads a design from its text. `file` is what errors call it, and where its imports start from; it need not exist. */
export function parse(text: string, file: string = "design.ltn"): Promise<Design> {
  return publicly(() => designOf({ name: file, id: resolve(file), text }));
}

/** Reads a `.bench`, `.blif` or `.v` file. */
export function loadNetlist(file: string): Promise<Netlist> {
  return publicly(async () => {
    const warnings: Diagnostic[] = [];
    const netlist = readNetlist(await readSource(file), warnings);
    return NETLISTS.keep(
      { kind: "netlist", name: netlist.imported.top.name, warnings: warnings.map(formatDiagnostic) },
      netlist,
    );
  });
}

/** Expands a net expression such as `Mult[32]`, and counts it without flattening. */
export function expand(design: Design, net: string): Net {
  const hierarchy = publicly(() => expandNet(DESIGNS.open(design), net));
  const { cells, instances, boxes, sides } = countAll(hierarchy);
  const counts = { cells: Object.fromEntries(cells), instances: Object.fromEntries(instances), boxes, sides };
  return NETS.keep({ kind: "net", name: hierarchy.top.name || net, ...counts }, hierarchy);
}

/** Lays a net out, and measures it. `exportNet` gives the geometry itself. */
export function layOut(net: Net, options: LayoutOptions = {}): Layout {
  return publicly(() => layoutFigures(layOutBoxes(NETS.open(net), options)));
}

/** The outputs for each vector, with a clock tick after each. Flip-flops start at 0, or as a netlist file says. */
export function simulate(circuit: Circuit, vectors: readonly Inputs[]): Values[] {
  return publicly(() => {
    const { netlist } = flatOf(circuit, [...new Set(vectors.flatMap(Object.keys))]);
    const lines = vectors.map((inputs) =>
      Object.entries(inputs).map(([name, value]) => ({ text: `${name}=${value}` })),
    );
    return simulateNetlist(netlist, readVectors(lines, netlist, [])).map((outputs) => Object.fromEntries(outputs));
  });
}

/** Runs the checks, rules and derivations of a design's own file. */
export function check(design: Design, { seconds, seed }: CheckOptions = {}): Check[] {
  return publicly(() => {
    const loaded = DESIGNS.open(design);
    const problems = unresolvedNames(loaded);
    if (problems.length > 0) throw errorOf(problems);
    return Array.from(runChecks(loaded, { seconds, seed }), ({ net, ok, method, counterexample }) =>
      counterexample
        ? { net, ok, method, counterexample: Object.fromEntries(counterexample.inputs) }
        : { net, ok, method },
    );
  });
}

/** Generates test patterns, and classifies every fault. Flip-flops are scanned. */
export function generateTests(circuit: Circuit, options: TestOptions = {}): Promise<Tests> {
  return publicly(async () => {
    const { model, seed, backtracks, sat, jobs, signal } = options;
    const { netlist, naming } = flatOf(circuit);
    const threads = new ThreadPool(jobs);
    const pool = threads.size > 1 ? threads : undefined;
    const run = findTests({ netlist, naming, model }, { seed, backtracks, sat, pool, signal });
    const { result, patterns } = await run.finally(() => threads.close());
    const { faults, detected, redundant, aborted, untested } = countFaults(result);
    const open = Array.from(
      reportOpenFaults(result, netlist, naming),
      ({ path, pin, fault, status }) => ({ path, pin, fault, status }) as OpenFault,
    );
    const patternFile = [...writePatterns(patterns, netlist, naming)].join("");
    return { faults, detected, redundant, aborted, untested, patterns: patterns.count, open, patternFile };
  });
}

/** The contents of a file in that format: bytes for `gds`, and text for the others. A netlist has no geometry. */
export function exportNet(circuit: Circuit, format: "gds", options?: ExportOptions): Promise<Uint8Array>;
export function exportNet(circuit: Circuit, format: Exclude<Format, "gds">, options?: ExportOptions): Promise<string>;
export function exportNet(circuit: Circuit, format: Format, options?: ExportOptions): Promise<string | Uint8Array>;
export function exportNet(circuit: Circuit, format: Format, options: ExportOptions = {}): Promise<string | Uint8Array> {
  return publicly(async () => {
    const pieces = [...(await writeAs(format, subjectOf(circuit), { module: "top", ...options }))];
    return format === "gds" ? Buffer.concat(pieces.map((piece) => Buffer.from(piece))) : pieces.join("");
  });
}
