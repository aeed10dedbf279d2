import { connect } from "../../../core/figure/edit-wires.ts";
import type { Target } from "../../../core/figure/geometry.ts";
import type { Drawing } from "../drawing.ts";
import { dropTarget } from "../picking.ts";
import { editing } from "./editing.ts";
import type { Gesture } from "./gesture.ts";

export function wiring(drawing: Drawing, from: Target): Gesture {
  return editing(drawing, {
    hint: "End the wire on a pin, on another wire or on the frame.",
    cursor: "crosshair",
    aim: ({ at }) => dropTarget(drawing.geometry, at),
    figure: (to) => connect(drawing.figure, drawing.context, from, to),
  });
}
