import type { Figure } from "../../../core/figure/model.ts";
import { type Drawing, redraw } from "../drawing.ts";
import type { Gesture, Pointer } from "./gesture.ts";

interface Edit<Aim> extends Pick<Gesture, "hint" | "cursor"> {
  /** What the pointer asks for, as plain data. The figure is worked out again only when this changes. */
  aim(pointer: Pointer): Aim;
  figure(aim: Aim): Figure;
  guides?(aim: Aim): Gesture["guides"];
}

/** A gesture that shows an edit while the pointer moves, and makes it when the button is let go. */
export function editing<Aim>(drawing: Drawing, edit: Edit<Aim>, shown?: { aim: Aim; figure: Figure }): Gesture {
  const gesture: Gesture = {
    hint: edit.hint,
    cursor: edit.cursor,
    preview: shown?.figure,
    guides: shown && edit.guides?.(shown.aim),
    move(pointer) {
      const aim = edit.aim(pointer);
      const isShown = JSON.stringify(aim) === JSON.stringify(shown?.aim);
      return isShown ? gesture : editing(drawing, edit, { aim, figure: edit.figure(aim) });
    },
    release(pointer) {
      redraw(drawing, gesture.move(pointer).preview ?? drawing.figure);
      return undefined;
    },
  };
  return gesture;
}
