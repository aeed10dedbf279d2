import { combine, type Orientation, TURNS, UPRIGHT } from "../../../core/calculus/orientation.ts";
import type { Added } from "../../../core/figure/edit.ts";
import { addItem } from "../../../core/figure/edit-items.ts";
import type { ItemBody, Point } from "../../../core/figure/model.ts";
import { placeItem } from "../../../core/figure/placement.ts";
import { samePoint } from "../../../core/figure/plane.ts";
import { type Drawing, redraw } from "../drawing.ts";
import { snapped } from "../picking.ts";
import { useEditor } from "../store.ts";
import type { Gesture } from "./gesture.ts";

/** Something taken from the palette. */
export interface Part {
  readonly label: string;
  readonly body: ItemBody;
  /** Its arguments are only a guess, so they are offered for typing once it is placed. */
  readonly isGuess?: boolean;
}

function added({ figure, context }: Drawing, { body }: Part, middle: Point, orientation: Orientation): Added {
  const { width, height } = placeItem({ id: "", body, at: middle, orientation }, context).rect;
  return addItem(figure, context, body, snapped({ x: middle.x - width / 2, y: middle.y - height / 2 }), orientation);
}

export function place(drawing: Drawing, part: Part, middle: Point, orientation = UPRIGHT): void {
  const { figure, id } = added(drawing, part, middle, orientation);
  redraw(drawing, figure);
  useEditor.setState({ selection: [id], typingOn: part.isGuess ? id : undefined });
}

/** The part follows the pointer, from when that first comes over the canvas, until a button is let go there. */
export function placing(drawing: Drawing, part: Part, middle?: Point, orientation = UPRIGHT): Gesture {
  const ghost = middle && added(drawing, part, middle, orientation);
  const gesture: Gesture = {
    hint: `Click to place ${part.label}. R turns it and M mirrors it.`,
    cursor: "copy",
    preview: ghost?.figure,
    context: drawing.context,
    highlight: ghost ? [ghost.id] : [],
    move: ({ at }) =>
      middle && samePoint(middle, snapped(at)) ? gesture : placing(drawing, part, snapped(at), orientation),
    turn: (turn) => placing(drawing, part, middle, combine(TURNS[turn], orientation)),
    release({ at }) {
      place(drawing, part, snapped(at), orientation);
      return undefined;
    },
  };
  return gesture;
}
