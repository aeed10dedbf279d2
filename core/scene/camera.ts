import type { Rectangle } from "../layout/geometry.ts";

/** A window of `width` × `height` pixels on a layout. `x`, `y` is the grid point in its top left corner. */
export interface Camera extends Rectangle {
  /** Pixels for one grid unit. */
  readonly scale: number;
}

export const CLOSEST_SCALE = 48;

export function toScreen({ x, y, scale }: Camera, area: Rectangle): Rectangle {
  return { x: (area.x - x) * scale, y: (area.y - y) * scale, width: area.width * scale, height: area.height * scale };
}

export function toGrid({ x, y, scale }: Camera, left: number, top: number): { x: number; y: number } {
  return { x: x + left / scale, y: y + top / scale };
}

/** The part of the grid in the window, and `margin` pixels round it. */
export function visibleArea({ x, y, width, height, scale }: Camera, margin = 0): Rectangle {
  return grown({ x, y, width: width / scale, height: height / scale }, margin / scale);
}

export function grown({ x, y, width, height }: Rectangle, by: number): Rectangle {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

/** Its width or height is negative where the two do not meet. */
export function intersection(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.min(a.x + a.width, b.x + b.width) - x,
    height: Math.min(a.y + a.height, b.y + b.height) - y,
  };
}

export function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** Shows `area` in the middle, as large as it can be with `margin` pixels round it. */
export function fitted(
  { width, height }: Pick<Camera, "width" | "height">,
  area: Rectangle,
  margin: number,
  closest = CLOSEST_SCALE,
): Camera {
  const room = (pixels: number): number => Math.max(pixels - 2 * margin, pixels / 2, 1);
  const scale = Math.min(closest, room(width) / area.width, room(height) / area.height);
  return {
    x: area.x + (area.width - width / scale) / 2,
    y: area.y + (area.height - height / scale) / 2,
    width,
    height,
    scale,
  };
}

/** Changes the scale, keeping what is under the pixel `left`, `top` in its place. */
export function zoomed(camera: Camera, scale: number, left = camera.width / 2, top = camera.height / 2): Camera {
  const held = toGrid(camera, left, top);
  return { ...camera, scale, x: held.x - left / scale, y: held.y - top / scale };
}

export function panned(camera: Camera, right: number, down: number): Camera {
  return { ...camera, ...toGrid(camera, right, down) };
}

/** The camera at `progress` from 0 to 1 of a flight, in which one point of the window stays still. */
export function between(from: Camera, to: Camera, progress: number): Camera {
  const scale = from.scale * (to.scale / from.scale) ** progress;
  const span = 1 / to.scale - 1 / from.scale;
  const share = Math.abs(span * to.scale) < 1e-6 ? progress : (1 / scale - 1 / from.scale) / span;
  return { ...to, scale, x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}
