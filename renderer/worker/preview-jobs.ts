import { expandNet } from "../../core/expand/expand.ts";
import { probeEquation } from "../../core/expand/probe.ts";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { unresolvedNames } from "../../core/language/resolve.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { LayoutSeries } from "../../core/layout/lay-out.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import type { DesignSources } from "../state/design.ts";
import type { NetRequest, Outcome } from "./jobs.ts";
import { load } from "./load.ts";

export interface Previewed {
  readonly layout: Layout;
  readonly boxes: number;
  /** How many of them were unchanged, and not laid out again. */
  readonly reused: number;
}

const MOST_CELLS_FLATTENED = 50_000n;
/** In a picture this small, compacting a larger net would be waited for and hardly seen. */
const MOST_CELLS_COMPACTED = 64n;
const series = new LayoutSeries();

export const PREVIEW_JOBS = {
  async preview({ sources, net }: NetRequest): Promise<Outcome<Previewed>> {
    const design = await load(sources);
    const problems: Diagnostic[] = [];
    const value = attempt(problems, () => {
      const hierarchy = expandNet(design, net);
      const method = hierarchy.top.body.cellCount > MOST_CELLS_COMPACTED ? "river" : "compact";
      return {
        layout: series.next(hierarchy, { method, layers: false }),
        boxes: hierarchy.boxes.length,
        reused: series.reused,
      };
    });
    return { value, problems };
  },

  async resolveNames(sources: DesignSources): Promise<Outcome<never>> {
    return { problems: unresolvedNames(await load(sources)) };
  },

  /** Tries the main file's equation that starts at `start` at small values, and then the signals of the previewed net. */
  async tryEquation({ sources, net }: NetRequest, start: number): Promise<Outcome<never>> {
    const design = await load(sources);
    const statement = design.main.document.statements.find(({ span }) => span.start === start);
    const problems = statement?.kind === "net" ? probeEquation(design, statement) : [];
    if (problems.length > 0) return { problems };
    const hierarchy = attempt([], () => expandNet(design, net));
    if (hierarchy && hierarchy.top.body.cellCount <= MOST_CELLS_FLATTENED) attempt(problems, () => flatten(hierarchy));
    return { problems };
  },
};
