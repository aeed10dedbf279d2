import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { faultOverlay } from "../../core/scene/fault-overlay.ts";
import { areaOverlay, depthOverlay, viaOverlay, wireOverlay } from "../../core/scene/figure-overlays.ts";
import { type LayerColours, ONE_COLOUR, TWO_COLOURS, viasOf } from "../../core/scene/layers.ts";
import type { Overlay } from "../../core/scene/overlay.ts";
import type { Place } from "../../core/scene/place.ts";
import type { View } from "../../core/scene/scene.ts";
import type { Readings } from "../../core/scene/signals/readings.ts";
import type { Course } from "../../core/scene/signals/tracer.ts";
import { useChoice } from "../testing/choice.ts";
import { useTesting } from "../testing/store.ts";
import { useDepth } from "./depth.ts";
import { useLive } from "./live.ts";
import { useNavigator } from "./store.ts";
import { type OverlayKind, useTab } from "./tab.ts";

/** What the canvas shows on the layout, and so what a picture of it holds. */
export interface Look {
  readonly overlay?: Overlay;
  readonly readings?: Readings;
  /** The critical path, or the one that carries the chosen fault. */
  readonly path?: readonly Course[];
  readonly pathCells?: readonly Place[];
  readonly layers?: LayerColours;
}

export const useLook = create<Look>(() => ({}));

function overlayOf(kind: OverlayKind): Overlay | undefined {
  const { shown } = useNavigator.getState();
  const { review, sought } = useTesting.getState();
  const { depths } = useDepth.getState();
  if (kind === "faults") return review && faultOverlay(review.result, sought);
  if (kind === "depth") return depths && depthOverlay(depths);
  return shown?.origins && { vias: viaOverlay, area: areaOverlay, wires: wireOverlay }[kind](shown.layout);
}

let sources: readonly unknown[] = [];

function update(): void {
  const layout = useNavigator.getState().shown?.layout;
  const { tab, overlay: kind, hidden } = useTab.getState();
  const { review, sought } = useTesting.getState();
  const depth = useDepth.getState();
  const showsValues = tab === "values";
  const readings = showsValues ? useLive.getState().readings : undefined;
  const paths: Partial<Record<OverlayKind, Look["path"]>> = { faults: useChoice.getState().path, depth: depth.path };
  const path = showsValues ? undefined : paths[kind];
  const now = [layout, showsValues, kind, hidden, review, sought, depth.depths, readings, path];
  if (shallow(sources, now)) return;
  sources = now;
  // Values and paths have colours of their own, which two more would drown.
  const colours = readings || path ? ONE_COLOUR : TWO_COLOURS;
  const layers = layout && viasOf(layout) && colours.map((colour, layer) => (hidden[layer] ? undefined : colour));
  const pathCells = kind === "depth" && !showsValues ? depth.cells : undefined;
  useLook.setState({ overlay: showsValues ? undefined : overlayOf(kind), readings, path, pathCells, layers });
}

for (const store of [useNavigator, useTab, useTesting, useDepth, useLive, useChoice]) store.subscribe(update);

export function viewOf({ overlay, readings, layers }: Look): Omit<View, "camera" | "expansion"> {
  const portValues = readings && new Map(readings.of(readings.map.tracer.top).map(({ name, text }) => [name, text]));
  return { overlay, pens: readings?.pens, portValues, layers };
}
