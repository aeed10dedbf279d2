import { proxy } from "comlink";
import { create } from "zustand";
import type { BoxBlock } from "../../core/layout/geometry.ts";
import type { Suggestion } from "../../core/layout/layers/suggest.ts";
import { viasOf } from "../../core/scene/layers.ts";
import { currentDocument } from "../state/design.ts";
import { changeStatements } from "../state/statements.ts";
import { notify } from "../state/view.ts";
import { query } from "../testing/query.ts";
import { Lane } from "../worker/lane.ts";
import { currentShown, type Shown, useNavigator } from "./store.ts";
import { showTab } from "./tab.ts";

export interface Totals {
  readonly vias: bigint;
  readonly area: bigint;
  readonly boxes: bigint;
}

interface SofteningState {
  /** The last change, which holds for as long as the design has the `text` that it led to. */
  readonly change?: { readonly title: string; readonly before: Totals; readonly text: string; readonly net: string };
  /** From 0 to 1, while suggestions are sought. */
  readonly progress?: number;
  readonly suggestions?: readonly Suggestion[];
}

export const useSoftening = create<SofteningState>(() => ({}));

const lane = new Lane();

export function totalsOf({ layout, figures: { width, height, boxes } }: Shown): Totals {
  return {
    vias: viasOf(layout)?.total ?? 0n,
    area: BigInt(width) * BigInt(height),
    boxes: BigInt(Object.keys(boxes).length),
  };
}

/** The chosen box, if it has an equation and something to be dissolved into. */
export function chosenBox(): BoxBlock | undefined {
  const { shown, busy } = useNavigator.getState();
  const place = busy || !shown?.origins ? undefined : shown.selection;
  return place?.parent && place.block.kind === "box" ? place.block : undefined;
}

/** Makes a family or a member soft or hard, as one edit of the design's text. */
export async function setSoftness(name: string, soft: boolean): Promise<void> {
  const shown = currentShown();
  const { request } = shown;
  const text = await query((jobs) => jobs.withSoftness(request, name, soft));
  // An edit made meanwhile must not be overwritten.
  if (currentDocument().source.text !== request.sources.main.text) return;
  const title = `${soft ? "Softened" : "Hardened"} ${name}`;
  useSoftening.setState({ change: { title, before: totalsOf(shown), text, net: request.net } });
  showTab("vias");
  changeStatements(text);
}

export async function toggleChosen(extent: "name" | "family"): Promise<void> {
  const box = chosenBox();
  if (box) await setSoftness(box[extent], !box.soft);
}

function dropSuggestions(): void {
  lane.cancel();
  useSoftening.setState({ progress: undefined, suggestions: undefined });
}

/** Ranks the boxes by the vias that softening each would save, or cancels that. */
export async function toggleSuggesting(): Promise<void> {
  const isSeeking = (): boolean => useSoftening.getState().progress !== undefined;
  if (isSeeking()) return dropSuggestions();
  const { request } = currentShown();
  showTab("vias");
  useSoftening.setState({ progress: 0, suggestions: undefined });
  const report = proxy((done: number, total: number) => {
    if (isSeeking()) useSoftening.setState({ progress: done / total });
  });
  const outcome = await lane.run((jobs) => jobs.suggest(request, report));
  if (!outcome) return;
  useSoftening.setState({ progress: undefined, suggestions: outcome.value });
  if (!outcome.value) notify(outcome.problems[0].message, true);
}

useNavigator.subscribe((now, before) => now.request !== before.request && dropSuggestions());
