import { create } from "zustand";
import type { Rectangle } from "../../core/layout/geometry.ts";
import { between, type Camera, CLOSEST_SCALE, fitted, grown, panned, zoomed } from "../../core/scene/camera.ts";
import { PORT_MARGIN } from "../../core/scene/port-shapes.ts";

/** Apart from the navigator's other state, so that panning repaints the canvas and nothing else. */
export const useCamera = create<Camera>(() => ({ x: 0, y: 0, width: 800, height: 600, scale: 1 }));

const FLIGHT_MS = 240;
const CLOSEST_FIT = 22;
const lessMotion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");

let whole: Rectangle = { x: 0, y: 0, width: 1, height: 1 };
/** What the camera was last fitted to. It stays fitted through changes of size until the user moves it. */
let subject: Rectangle | undefined;
let flight = 0;
let destination: Camera | undefined;

/** The camera as it will be once its flight has ended. */
export function restingCamera(): Camera {
  return destination ?? useCamera.getState();
}

function fit(area: Rectangle): Camera {
  return fitted(useCamera.getState(), grown(area, 0.5), PORT_MARGIN, CLOSEST_FIT);
}

function jump(camera: Camera): void {
  cancelAnimationFrame(flight);
  destination = undefined;
  useCamera.setState(camera);
}

function fly(to: Camera): void {
  if (lessMotion?.matches) {
    jump(to);
    return;
  }
  const from = useCamera.getState();
  destination = to;
  const start = performance.now();
  const step = (): void => {
    const progress = Math.min(1, (performance.now() - start) / FLIGHT_MS);
    useCamera.setState(progress < 1 ? between(from, to, 1 - (1 - progress) ** 3) : to);
    if (progress < 1) flight = requestAnimationFrame(step);
  };
  cancelAnimationFrame(flight);
  flight = requestAnimationFrame(step);
}

/** A new layout of the same net keeps the view, unless the whole of the old one was in it. */
export function setWhole(area: Rectangle, isNewNet: boolean): void {
  if (isNewNet || subject === whole) {
    subject = area;
    jump(fit(area));
  }
  whole = area;
}

export function resizeCamera(width: number, height: number): void {
  useCamera.setState({ width, height });
  jump(subject ? fit(subject) : useCamera.getState());
}

export function flyTo(area: Rectangle = whole): void {
  subject = area;
  fly(fit(area));
}

/** Moves no more than it takes for an area to be seen and made out. */
export function bringIntoView(area: Rectangle): void {
  const { x, y, width, height, scale } = useCamera.getState();
  const inside =
    area.x >= x &&
    area.y >= y &&
    area.x + area.width <= x + width / scale &&
    area.y + area.height <= y + height / scale;
  if (!inside || Math.max(area.width, area.height) * scale < 24) flyTo(area);
}

/** Goes back to an earlier camera, whose window may have had another size. */
export function returnTo(camera: Camera): void {
  const { width, height } = useCamera.getState();
  subject = undefined;
  fly({ ...panned(camera, (camera.width - width) / 2, (camera.height - height) / 2), width, height });
}

export function centreOn(point: { x: number; y: number }): void {
  const { x, y, width, height, scale } = useCamera.getState();
  panBy((point.x - x) * scale - width / 2, (point.y - y) * scale - height / 2);
}

export function panBy(right: number, down: number): void {
  subject = undefined;
  jump(panned(useCamera.getState(), right, down));
}

export function zoomBy(factor: number, left?: number, top?: number): void {
  const camera = useCamera.getState();
  subject = undefined;
  jump(zoomed(camera, Math.min(CLOSEST_SCALE, Math.max(fit(whole).scale / 4, camera.scale * factor)), left, top));
}
