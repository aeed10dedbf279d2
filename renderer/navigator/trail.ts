import { create } from "zustand";
import type { Camera } from "../../core/scene/camera.ts";
import type { Expansion } from "../../core/scene/expansion.ts";
import { pathAt, placeAt } from "../../core/scene/place.ts";
import { restingCamera, returnTo } from "./camera.ts";
import { changeShown, currentShown, isSameNet, useNavigator } from "./store.ts";

/** It goes by paths, so it outlasts a new layout of the net. */
interface Visit {
  readonly camera: Camera;
  readonly expansion: Expansion;
  readonly path: readonly string[];
}

export type Way = "back" | "forward";

const MOST_VISITS = 100;
const NO_TRAIL = { back: [], forward: [] };

/** The nearest visit of each way is its last. */
export const useTrail = create<Readonly<Record<Way, readonly Visit[]>>>(() => NO_TRAIL);

function here(): Visit {
  const { layout, expansion, selection } = currentShown();
  return { camera: restingCamera(), expansion, path: pathAt(layout, selection) };
}

/** Notes the view that a jump is about to leave. */
export function remember(): void {
  useTrail.setState(({ back }) => ({ back: [...back, here()].slice(-MOST_VISITS), forward: [] }));
}

export function travel(way: Way): void {
  const trail = useTrail.getState();
  const visit = trail[way].at(-1);
  if (!visit) return;
  const other = way === "back" ? "forward" : "back";
  useTrail.setState({ [way]: trail[way].slice(0, -1), [other]: [...trail[other], here()] });
  changeShown(({ layout }) => ({ expansion: visit.expansion, selection: placeAt(layout, visit.path) }));
  returnTo(visit.camera);
}

useNavigator.subscribe(({ shown }, before) => {
  if (!shown || !isSameNet(shown.request, before.shown?.request)) useTrail.setState(NO_TRAIL);
});
