import { panned } from "../../../core/scene/camera.ts";
import type { Drawing } from "../drawing.ts";
import { cameraOn, useEditor } from "../store.ts";
import type { Gesture, Pointer } from "./gesture.ts";

export function panning(drawing: Drawing, { screen: from }: Pointer): Gesture {
  const { camera } = useEditor.getState();
  const start = cameraOn(drawing);
  const gesture: Gesture = {
    hint: "",
    cursor: "grabbing",
    move({ screen }) {
      useEditor.setState({ camera: panned(start, from.left - screen.left, from.top - screen.top) });
      return gesture;
    },
    release: () => undefined,
    cancel: () => useEditor.setState({ camera }),
  };
  return gesture;
}
