import type { Layout } from "../layout/geometry.ts";
import { boxShapes, frameOnScreen } from "./box-shapes.ts";
import { type Camera, grown } from "./camera.ts";
import { circuitShapes, type Detail } from "./circuit-shapes.ts";
import type { Expansion } from "./expansion.ts";
import type { Overlay } from "./overlay.ts";
import type { Place } from "./place.ts";
import { portShapes } from "./port-shapes.ts";
import type { Shape } from "./shapes.ts";

export interface View extends Partial<Detail> {
  readonly camera: Camera;
  readonly expansion: Expansion;
  readonly overlay?: Overlay;
  /** What to write beside the names of the top's ports. */
  readonly portValues?: ReadonlyMap<string, string>;
}

const SHAPES_A_FRAME = 10_000;

/** What is visible of a layout, from the back to the front: the one source for the canvas and for SVG. */
export function sceneOf(layout: Layout, view: View): Shape[] {
  const { camera, expansion, overlay, budget = SHAPES_A_FRAME, pixelRatio = 1, portValues } = view;
  const { under, over } = boxShapes(layout, camera, expansion, overlay);
  return under.concat(
    circuitShapes(layout, camera, { ...view, budget, pixelRatio }),
    over,
    portShapes(layout, camera, portValues),
  );
}

/** A ring round an instance, large enough to find however small the instance is. */
export function highlightOf(
  place: Place,
  camera: Camera,
  lineWidth: number,
  margin = place.block.kind === "cell" ? 3 : 0,
): Shape[] {
  const frame = frameOnScreen(place, camera);
  if (frame.width < 0 || frame.height < 0) return [];
  const ring = grown(frame, Math.max(margin, 4 - Math.max(frame.width, frame.height)));
  return [{ kind: "rect", ...ring, stroke: "accent", lineWidth, radius: 3 }];
}
