import type { Drawing } from "../drawing.ts";
import { cameraOn, useEditor } from "../store.ts";
import type { Gesture, Pointer } from "./gesture.ts";

export function panning(drawing: Drawing, { screen: from }: Pointer): Gesture {
  const { camera } = useEditor.getState();
  const { left, top, scale } = cameraOn(drawing);
  const gesture: Gesture = {
    hint: "",
    cursor: "grabbing",
    move({ screen }) {
      useEditor.setState({ camera: { scale, left: left + screen.left - from.left, top: top + screen.top - from.top } });
      return gesture;
    },
    release: () => undefined,
    cancel: () => useEditor.setState({ camera }),
  };
  return gesture;
}
