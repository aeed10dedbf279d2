import { resizeFrame } from "../../../core/figure/edit.ts";
import type { Point } from "../../../core/figure/model.ts";
import { segmentRect } from "../../../core/figure/plane.ts";
import type { Drawing } from "../drawing.ts";
import { snapped } from "../picking.ts";
import { editing } from "./editing.ts";
import type { Gesture } from "./gesture.ts";

/** Drags one corner of the frame while the opposite one stays. */
export function framing(drawing: Drawing, opposite: Point): Gesture {
  return editing(drawing, {
    hint: "The frame stays large enough for what it holds.",
    cursor: "grabbing",
    aim: ({ at }) => snapped(at),
    figure: (corner) => resizeFrame(drawing.figure, drawing.context, segmentRect([opposite, corner])),
  });
}
