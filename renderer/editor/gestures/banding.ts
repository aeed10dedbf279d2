import type { Point } from "../../../core/figure/model.ts";
import { segmentRect } from "../../../core/figure/plane.ts";
import type { Drawing } from "../drawing.ts";
import { elementsIn } from "../picking.ts";
import { select } from "../store.ts";
import type { Gesture } from "./gesture.ts";

/** Selects what a rectangle touches, together with `kept`. */
export function banding(drawing: Drawing, kept: readonly string[], from: Point, to = from): Gesture {
  const band = segmentRect([from, to]);
  const highlight = [...new Set([...kept, ...elementsIn(drawing.geometry, band)])];
  return {
    hint: "Everything that the rectangle touches is selected.",
    cursor: "default",
    band,
    highlight,
    move: ({ at }) => banding(drawing, kept, from, at),
    release() {
      select(highlight);
      return undefined;
    },
  };
}
