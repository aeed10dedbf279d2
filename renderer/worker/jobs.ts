import type { Hierarchy } from "../../core/calculus/term.ts";
import { countAll } from "../../core/expand/counts.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { wayToCell } from "../../core/expand/paths.ts";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import type { Span } from "../../core/language/source.ts";
import { type LayoutFigures, layoutFigures } from "../../core/layout/figures.ts";
import type { Layout, LayoutPort } from "../../core/layout/geometry.ts";
import { layOut } from "../../core/layout/lay-out.ts";
import { treemapLayout } from "../../core/layout/treemap.ts";
import { countNetlist } from "../../core/netlist/counts.ts";
import { type Attachments, flatten } from "../../core/netlist/flatten.ts";
import type { Netlist } from "../../core/netlist/netlist.ts";
import { Probe, type Snapshot } from "../../core/netlist/probe.ts";
import type { PortValues } from "../../core/netlist/simulate.ts";
import { type Continuity, continuityOf } from "../../core/scene/signals/continuity.ts";
import type { DesignSources } from "../state/design.ts";
import { isImported, withCircuit } from "./circuit.ts";
import { load } from "./load.ts";

export interface NetRequest {
  readonly sources: DesignSources;
  readonly net: string;
}

export interface LaidOut {
  readonly layout: Layout;
  readonly figures: LayoutFigures;
  /** For each of the hierarchy's boxes, the head of its equation. An imported netlist has no equations. */
  readonly origins?: readonly Span[];
  /** How often each net occurs, by name. */
  readonly instances: ReadonlyMap<string, bigint>;
}

/** What the window needs of a flat circuit to show its values. */
export interface LiveCircuit extends Pick<Netlist, "inputs" | "outputs"> {
  /** An imported netlist has no wires. */
  readonly attachments?: Attachments;
  readonly flipFlops: number;
  /** For each of the hierarchy's boxes, the ports that it declares. */
  readonly ports: readonly (readonly LayoutPort[] | undefined)[];
}

/** A job's value, or else why there is none. There may be problems beside a value too. */
export interface Outcome<T> {
  readonly value?: T;
  readonly problems: readonly Diagnostic[];
}

const MOST_CELLS_CHECKED = 50_000n;

export async function withNet<T>(
  { sources, net }: NetRequest,
  job: (hierarchy: Hierarchy, problems: Diagnostic[]) => T,
): Promise<Outcome<T>> {
  const design = await load(sources);
  const problems: Diagnostic[] = [];
  return { value: attempt(problems, () => job(expandNet(design, net), problems)), problems };
}

/** The circuit that this worker flattened last. The window holds the flip-flops, so a new worker loses nothing. */
let live: { readonly request: string; readonly probe: Probe } | undefined;

function flattenLive(request: NetRequest): Promise<Outcome<LiveCircuit>> {
  live = undefined;
  return withCircuit(request, ({ netlist, attachments, hierarchy }) => {
    live = { request: JSON.stringify(request), probe: new Probe(netlist) };
    const { inputs, outputs, flipFlops } = netlist;
    const ports = (hierarchy?.boxes ?? []).map((box) =>
      box.ports?.map(({ name, side, direction, offset, width, reversed }) => {
        return { name, side, direction, offset: Number(offset), width: Number(width.length), reversed };
      }),
    );
    return { inputs, outputs, flipFlops: flipFlops.length, attachments, ports };
  });
}

function layOutImported({ sources }: NetRequest): Outcome<LaidOut> {
  const [errors, warnings]: Diagnostic[][] = [[], []];
  const value = attempt(errors, () => {
    const netlist = readNetlist(sources.main, warnings);
    const layout = treemapLayout(netlist);
    return { layout, figures: layoutFigures(layout), instances: countNetlist(netlist).instances };
  });
  return { value, problems: [...errors, ...warnings] };
}

/** All that the window asks of a worker. */
export const JOBS = {
  async layOut(request: NetRequest): Promise<Outcome<LaidOut>> {
    if (isImported(request)) return layOutImported(request);
    return withNet(request, (hierarchy, problems) => {
      const layout = layOut(hierarchy);
      // Drivers, types and cycles show only in the flat circuit.
      if (hierarchy.top.body.cellCount <= MOST_CELLS_CHECKED) attempt(problems, () => flatten(hierarchy));
      const origins = hierarchy.boxes.map((box) => box.origin);
      return { layout, figures: layoutFigures(layout), origins, instances: countAll(hierarchy).instances };
    });
  },

  /** Which wires of the net's layout are joined. */
  traceWires(request: NetRequest): Promise<Outcome<Continuity>> {
    return withNet(request, (hierarchy) => continuityOf(layOut(hierarchy)));
  },

  flattenLive,

  async readLive(
    request: NetRequest,
    inputs: PortValues,
    state: Int32Array | undefined,
    ticks: number,
  ): Promise<Outcome<Snapshot>> {
    const { problems } = live?.request === JSON.stringify(request) ? { problems: [] } : await flattenLive(request);
    return { value: live?.probe.read(inputs, state, ticks), problems };
  },

  /** Where a cell is used. */
  locateCell(request: NetRequest, cell: number): Promise<Outcome<Span | undefined>> {
    return withNet(request, ({ top }) => wayToCell(top, cell).at(-1)?.term.origin);
  },
};
