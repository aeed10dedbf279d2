import type { Hierarchy } from "../../core/calculus/term.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { netlistEnding } from "../../core/formats/netlist-endings.ts";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import { type Diagnostic, InputError } from "../../core/language/diagnostic.ts";
import { type Attachments, flattenAttached } from "../../core/netlist/flatten.ts";
import { designNaming, importedNaming, type Naming } from "../../core/netlist/naming.ts";
import type { Netlist } from "../../core/netlist/netlist.ts";
import type { NetRequest, Outcome } from "./jobs.ts";
import { load } from "./load.ts";

/** The flat circuit of a design's net, or of a netlist file, which has no hierarchy and no wires to attach to. */
export interface Circuit {
  readonly netlist: Netlist;
  readonly naming: Naming;
  readonly hierarchy?: Hierarchy;
  readonly attachments?: Attachments;
}

export function isImported({ sources }: NetRequest): boolean {
  return netlistEnding(sources.main.name) !== undefined;
}

async function circuitOf(request: NetRequest): Promise<Circuit> {
  if (isImported(request)) {
    const netlist = readNetlist(request.sources.main);
    return { netlist, naming: importedNaming(netlist, netlist.imported) };
  }
  const hierarchy = expandNet(await load(request.sources), request.net);
  return { ...flattenAttached(hierarchy), naming: designNaming(hierarchy.top), hierarchy };
}

let last: { readonly key: string; readonly circuit: Promise<Circuit> } | undefined;

/** Runs a job on a request's circuit, which is the same object for as long as the request is the same. */
export async function withCircuit<T>(
  request: NetRequest,
  job: (circuit: Circuit, problems: Diagnostic[]) => T | Promise<T>,
): Promise<Outcome<T>> {
  const key = JSON.stringify(request);
  if (last?.key !== key) last = { key, circuit: circuitOf(request) };
  const problems: Diagnostic[] = [];
  try {
    return { value: await job(await last.circuit, problems), problems };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: [error.diagnostic] };
  }
}
