import { type LogicDepth, logicDepth } from "../../core/analysis/depth.ts";
import { hardened, softened } from "../../core/analysis/soft-text.ts";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import { type Suggestion, suggestSoftening } from "../../core/layout/layers/suggest.ts";
import type { Attachments } from "../../core/netlist/flatten.ts";
import { withCircuit } from "./circuit.ts";
import { type NetRequest, type Outcome, withNet } from "./jobs.ts";
import { load } from "./load.ts";

export interface Depths extends LogicDepth {
  readonly attachments?: Attachments;
}

export const ANALYSIS_JOBS = {
  findDepths(request: NetRequest): Promise<Outcome<Depths>> {
    return withCircuit(request, ({ netlist, attachments }) => ({ ...logicDepth(netlist), attachments }));
  },

  suggest(request: NetRequest, onProgress: (done: number, total: number) => void): Promise<Outcome<Suggestion[]>> {
    return withNet(request, (hierarchy) => suggestSoftening(hierarchy, { onProgress }));
  },

  /** The main file's text with a family or a member made soft or hard. */
  async withSoftness({ sources }: NetRequest, name: string, soft: boolean): Promise<Outcome<string>> {
    const design = await load(sources);
    const problems: Diagnostic[] = [];
    return { value: attempt(problems, () => (soft ? softened : hardened)(design, name)), problems };
  },
};
