import { snapStep } from "../../../core/figure/edit-arrange.ts";
import { moveElements } from "../../../core/figure/edit-items.ts";
import type { Point } from "../../../core/figure/model.ts";
import { shifted } from "../../../core/figure/plane.ts";
import type { Drawing } from "../drawing.ts";
import { editing } from "./editing.ts";
import type { Gesture } from "./gesture.ts";

export function moving(drawing: Drawing, ids: readonly string[], from: Point): Gesture {
  return editing(drawing, {
    hint: "Wires follow. Pins that touch are joined.",
    cursor: "grabbing",
    aim: ({ at }) => snapStep(drawing.geometry.items, ids, shifted(at, from, -1)),
    figure: ({ by }) => moveElements(drawing.figure, drawing.context, ids, by),
    guides: ({ guides }) => guides,
  });
}
