import { resizeFrame } from "../../../core/figure/edit.ts";
import { resizeItem } from "../../../core/figure/edit-items.ts";
import type { Point } from "../../../core/figure/model.ts";
import { segmentRect } from "../../../core/figure/plane.ts";
import type { Drawing } from "../drawing.ts";
import { snapped } from "../picking.ts";
import { editing } from "./editing.ts";
import type { Gesture } from "./gesture.ts";

/** Drags one corner of the item `id`, or else of the frame, while the opposite one stays. */
export function resizing(drawing: Drawing, opposite: Point, id?: string): Gesture {
  const { figure, context } = drawing;
  return editing(drawing, {
    hint: id ? "A box stays large enough for its pins." : "The frame stays large enough for what it holds.",
    cursor: "grabbing",
    aim: ({ at }) => segmentRect([opposite, snapped(at)]),
    figure: (rect) => (id ? resizeItem(figure, context, id, rect) : resizeFrame(figure, context, rect)),
  });
}
