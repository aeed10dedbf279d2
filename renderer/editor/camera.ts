import type { Point, Rect, Size } from "../../core/figure/model.ts";
import { clamp, padded } from "../../core/figure/plane.ts";

/** Pixels from the canvas's top left corner. Its fields differ from `Point`'s so that the two cannot be mixed up. */
export interface ScreenPoint {
  readonly left: number;
  readonly top: number;
}

/** Where the grid's origin is on the screen, and how many pixels a grid unit has. */
export interface Camera extends ScreenPoint {
  readonly scale: number;
}

const SCALES = { least: 2, mostWhenFitting: 26, most: 90 };
/** In grid units: room for the names of the ports. */
const SURROUND = 3;

export function toGrid(camera: Camera, { left, top }: ScreenPoint): Point {
  return { x: (left - camera.left) / camera.scale, y: (top - camera.top) / camera.scale };
}

export function toScreen(camera: Camera, { x, y }: Point): ScreenPoint {
  return { left: camera.left + x * camera.scale, top: camera.top + y * camera.scale };
}

export function fitted(frame: Rect, viewport: Size): Camera {
  const { x, y, width, height } = padded(frame, SURROUND);
  const snug = Math.floor(Math.min(viewport.width / width, viewport.height / height));
  const scale = clamp(snug, SCALES.least, SCALES.mostWhenFitting);
  // Whole pixels keep the lines sharp.
  return {
    scale,
    left: Math.round(viewport.width / 2 - (x + width / 2) * scale),
    top: Math.round(viewport.height / 2 - (y + height / 2) * scale),
  };
}

/** What is under `pivot` stays there. */
export function zoomed(camera: Camera, factor: number, pivot: ScreenPoint): Camera {
  const scale = clamp(camera.scale * factor, SCALES.least, SCALES.most);
  const { x, y } = toGrid(camera, pivot);
  return { scale, left: pivot.left - x * scale, top: pivot.top - y * scale };
}
