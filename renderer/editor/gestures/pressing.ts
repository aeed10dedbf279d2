import { type Gesture, hasMoved, type Pointer } from "./gesture.ts";

interface Outcomes {
  drag(): Gesture;
  click(): Gesture | undefined;
}

/** The button is down, and it is not yet known whether this is a click or a drag. */
export function pressing(start: Pointer, { drag, click }: Outcomes): Gesture {
  const gesture: Gesture = {
    hint: "",
    cursor: "default",
    move: (pointer) => (hasMoved(start, pointer) ? drag().move(pointer) : gesture),
    release: click,
  };
  return gesture;
}
