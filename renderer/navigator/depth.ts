import { create } from "zustand";
import { type Place, placeOfCell } from "../../core/scene/place.ts";
import { SignalMap } from "../../core/scene/signals/signal-map.ts";
import type { Course } from "../../core/scene/signals/tracer.ts";
import type { Depths } from "../worker/analysis-jobs.ts";
import { Lane } from "../worker/lane.ts";
import { traceWires, useSignal } from "./signal.ts";
import { useNavigator } from "./store.ts";
import { useTab } from "./tab.ts";

interface DepthState {
  readonly asked: boolean;
  readonly depths?: Depths;
  /** The cells and the wires of the critical path. */
  readonly cells?: readonly Place[];
  readonly path?: readonly Course[];
  /** Why the net has no depths. */
  readonly refusal?: string;
}

export const useDepth = create<DepthState>(() => ({ asked: false }));

const MOST_SIGNALS_DRAWN = 5000;
const lane = new Lane();

async function follow(): Promise<void> {
  const { shown } = useNavigator.getState();
  if (!shown || useTab.getState().overlay !== "depth" || useDepth.getState().asked) return;
  useDepth.setState({ asked: true });
  void traceWires();
  const outcome = await lane.run((jobs) => jobs.findDepths(shown.request));
  if (!outcome) return;
  const cells = outcome.value?.gates.slice(0, MOST_SIGNALS_DRAWN).map((gate) => placeOfCell(shown.layout, gate));
  useDepth.setState({ depths: outcome.value, cells, refusal: outcome.problems[0]?.message });
  findPath();
}

function findPath(): void {
  const { depths } = useDepth.getState();
  const { tracer } = useSignal.getState();
  if (!depths?.attachments || !tracer) return;
  const map = new SignalMap(tracer, depths.attachments);
  useDepth.setState({ path: map.coursesOf(depths.signals.slice(0, MOST_SIGNALS_DRAWN)) });
}

useTab.subscribe(follow);
useSignal.subscribe((now, before) => now.tracer !== before.tracer && findPath());
useNavigator.subscribe((now, before) => {
  if (now.shown?.layout === before.shown?.layout) return;
  lane.cancel();
  useDepth.setState({ asked: false }, true);
  void follow();
});
