import type { Hierarchy } from "../../core/calculus/term.ts";
import { countAll } from "../../core/expand/counts.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { wayToCell } from "../../core/expand/paths.ts";
import { probeEquation } from "../../core/expand/probe.ts";
import type { FaultResult } from "../../core/faults/result.ts";
import { type FaultProgress, type RandomRun, simulateFaults } from "../../core/faults/simulate-faults.ts";
import type { Design } from "../../core/language/design.ts";
import { attempt, type Diagnostic, fail } from "../../core/language/diagnostic.ts";
import { loadDesign } from "../../core/language/load.ts";
import type { Span } from "../../core/language/source.ts";
import { type LayoutFigures, layoutFigures } from "../../core/layout/figures.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { layOut } from "../../core/layout/lay-out.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import type { DesignSources } from "../state/design.ts";

export interface NetRequest {
  readonly sources: DesignSources;
  readonly net: string;
}

export interface LaidOut {
  readonly layout: Layout;
  readonly figures: LayoutFigures;
  /** For each of the hierarchy's boxes, the head of its equation. */
  readonly origins: readonly Span[];
  /** How often each net occurs, by name. */
  readonly instances: ReadonlyMap<string, bigint>;
}

/** A job's value, or else why there is none. There may be problems beside a value too. */
export interface Outcome<T> {
  readonly value?: T;
  readonly problems: readonly Diagnostic[];
}

const MOST_CELLS_CHECKED = 50_000n;
const PROGRESS_INTERVAL_MS = 80;

function load({ main, imports }: DesignSources): Promise<Design> {
  return loadDesign(main, async (path, from) => {
    const found = imports.find((entry) => entry.from === from.id && entry.path === path);
    return found?.source ?? fail("it could not be read");
  });
}

async function withNet<T>(
  { sources, net }: NetRequest,
  job: (hierarchy: Hierarchy, problems: Diagnostic[]) => T,
): Promise<Outcome<T>> {
  const design = await load(sources);
  const problems: Diagnostic[] = [];
  return { value: attempt(problems, () => job(expandNet(design, net), problems)), problems };
}

/** All that the window asks of a worker. */
export const JOBS = {
  layOut(request: NetRequest): Promise<Outcome<LaidOut>> {
    return withNet(request, (hierarchy, problems) => {
      const layout = layOut(hierarchy);
      // Drivers, types and cycles show only in the flat circuit.
      if (hierarchy.top.body.cellCount <= MOST_CELLS_CHECKED) attempt(problems, () => flatten(hierarchy));
      const origins = hierarchy.boxes.map((box) => box.origin);
      return { layout, figures: layoutFigures(layout), origins, instances: countAll(hierarchy).instances };
    });
  },

  /** Where a cell is used. */
  locateCell(request: NetRequest, cell: number): Promise<Outcome<Span | undefined>> {
    return withNet(request, ({ top }) => wayToCell(top, cell).at(-1)?.term.origin);
  },

  simulateFaults(
    request: NetRequest,
    run: RandomRun,
    report: (progress: FaultProgress) => void,
  ): Promise<Outcome<FaultResult>> {
    let reported = 0;
    const onProgress = (progress: FaultProgress): void => {
      if (performance.now() - reported < PROGRESS_INTERVAL_MS) return;
      reported = performance.now();
      report(progress);
    };
    return withNet(request, (hierarchy) => simulateFaults(flatten(hierarchy), run, { onProgress }));
  },

  /** Tries the main file's equation that starts at `start`. */
  async probe(sources: DesignSources, start: number): Promise<Outcome<never>> {
    const design = await load(sources);
    const statement = design.main.document.statements.find(({ span }) => span.start === start);
    return { problems: statement?.kind === "net" ? probeEquation(design, statement) : [] };
  },
};
