import { shapeSegment } from "../../../core/figure/edit-wires.ts";
import type { Drawing } from "../drawing.ts";
import { snapped } from "../picking.ts";
import { editing } from "./editing.ts";
import type { Gesture } from "./gesture.ts";

export function shaping(drawing: Drawing, wire: string, segment: number): Gesture {
  return editing(drawing, {
    hint: "The wire keeps the shape that you give it.",
    cursor: "grabbing",
    aim: ({ at }) => snapped(at),
    figure: (to) => shapeSegment(drawing.figure, drawing.context, wire, segment, to),
  });
}
