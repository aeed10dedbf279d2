import { create } from "zustand";
import type { Size } from "../../core/figure/model.ts";
import { clamp, padded } from "../../core/figure/plane.ts";
import { type Camera, fitted, zoomed } from "../../core/scene/camera.ts";
import { useDesign } from "../state/design.ts";
import type { Drawing } from "./drawing.ts";
import type { Gesture, ScreenPoint } from "./gestures/gesture.ts";
import type { Grip } from "./picking.ts";

/** How the figure is being looked at and handled. None of it is saved or undone. */
export interface EditorState {
  /** Ids and wire keys. Some may name what is no longer there. */
  readonly selection: readonly string[];
  /** Absent while the editor is idle. */
  readonly gesture: Gesture | undefined;
  /** What the idle pointer was last over. */
  readonly pointed: Grip | undefined;
  /** The item whose expression, or the terminal whose port, is being typed over it. */
  readonly typingOn: string | undefined;
  /** Absent until the user pans or zooms; until then the whole figure is kept in view. */
  readonly camera: Camera | undefined;
  readonly viewport: Size;
}

/** In pixels for each grid unit. */
const SCALES = { least: 2, mostWhenFitting: 26, most: 90 };
/** In grid units: room round the frame for the names of the ports. */
const SURROUND = 3.5;

const FRESH = { selection: [], gesture: undefined, pointed: undefined, typingOn: undefined, camera: undefined };

export const useEditor = create<EditorState>(() => ({ ...FRESH, viewport: { width: 0, height: 0 } }));

// A gesture works on the figure that it began with, so it ends when the text changes under it.
useDesign.subscribe(
  ({ document }, before) =>
    document !== before.document && useEditor.setState({ gesture: undefined, pointed: undefined }),
);

export function resetEditor(): void {
  useEditor.setState(FRESH);
}

export function select(selection: readonly string[]): void {
  useEditor.setState({ selection });
}

export function setGesture(gesture: Gesture | undefined): void {
  useEditor.setState({ gesture });
}

export function cameraOn({ geometry }: Drawing, { camera, viewport, gesture } = useEditor.getState()): Camera {
  if (camera) return { ...camera, ...viewport };
  return fitted(viewport, padded(gesture?.frame ?? geometry.frame, SURROUND), 0, SCALES.mostWhenFitting);
}

/** About `pivot`, or else the middle of the view. */
export function zoom(drawing: Drawing, factor: number, pivot?: ScreenPoint): void {
  const camera = cameraOn(drawing);
  const scale = clamp(camera.scale * factor, Math.min(SCALES.least, camera.scale), SCALES.most);
  useEditor.setState({ camera: zoomed(camera, scale, pivot?.left, pivot?.top) });
}
