import { changeWire } from "../../../core/figure/edit-wires.ts";
import { type Drawing, redraw } from "../drawing.ts";
import { type Grip, gripAt } from "../picking.ts";
import { select, useEditor } from "../store.ts";
import { banding } from "./banding.ts";
import type { Gesture, Pointer } from "./gesture.ts";
import { moving } from "./moving.ts";
import { panning } from "./panning.ts";
import { pressing } from "./pressing.ts";
import { resizing } from "./resizing.ts";
import { shaping } from "./shaping.ts";
import { wiring } from "./wiring.ts";

/** What the idle editor shows of the thing under the pointer. */
export const OFFERS: Readonly<Record<Grip["kind"], Pick<Gesture, "hint" | "cursor">>> = {
  socket: { cursor: "crosshair", hint: "Drag to draw a wire. S splits a bundle’s pin into parts." },
  node: {
    cursor: "move",
    hint: "Drag to move. Double-click a box to change its expression, or a terminal to name its port.",
  },
  segment: { cursor: "pointer", hint: "Drag to shape the wire, or with Alt to branch off it." },
  twist: { cursor: "pointer", hint: "This bundle crosses itself to keep its order. Click to make it a flat ribbon." },
  corner: { cursor: "grab", hint: "Drag to resize." },
  inside: { cursor: "default", hint: "Drag from a pin to wire it. Drag here to select, or outside the frame to pan." },
  outside: { cursor: "grab", hint: "Drag to pan, and scroll to zoom." },
};

type Press = Pick<MouseEvent, "button" | "shiftKey" | "altKey">;

/** The gesture that a press begins. */
export function begin(drawing: Drawing, pointer: Pointer, { button, shiftKey, altKey }: Press): Gesture {
  if (button !== 0) return panning(drawing, pointer);
  const { selection } = useEditor.getState();
  const grip = gripAt(drawing.geometry, pointer.at, selection);
  const id = "id" in grip ? grip.id : undefined;
  const kept = shiftKey ? selection : [];
  const isSelected = id !== undefined && selection.includes(id);

  const click = (): Gesture | undefined => {
    // A click on a pin begins a wire that the next click ends.
    if (grip.kind === "socket" && id === undefined) return wiring(drawing, grip.target);
    if (grip.kind === "twist" && !shiftKey)
      redraw(drawing, changeWire(drawing.figure, drawing.context, grip.id, { order: "flat" }));
    if (id === undefined) select(kept);
    else select(shiftKey && isSelected ? selection.filter((other) => other !== id) : [...kept, id]);
    return undefined;
  };
  const drag = (): Gesture => {
    switch (grip.kind) {
      case "socket":
        return wiring(drawing, grip.target);
      case "node":
        if (!isSelected) select([...kept, grip.id]);
        return moving(drawing, useEditor.getState().selection, pointer.at);
      case "twist":
      case "segment":
        return altKey ? wiring(drawing, grip.target) : shaping(drawing, grip.id, grip.index);
      case "corner":
        return resizing(drawing, grip.opposite, grip.id);
      default:
        return grip.kind === "inside" || shiftKey ? banding(drawing, kept, pointer.at) : panning(drawing, pointer);
    }
  };
  return pressing(pointer, { click, drag });
}
