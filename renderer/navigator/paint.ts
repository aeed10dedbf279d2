import type { LayerColours } from "../../core/scene/layers.ts";
import type { Palette } from "../../core/scene/palette.ts";
import type { Affine, Shape } from "../../core/scene/shapes.ts";
import type { Tile } from "../../core/scene/tile.ts";
import { FONTS } from "../theme.ts";

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;
type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

const pictures = new WeakMap<Tile, { palette: Palette; layers: LayerColours; canvas: OffscreenCanvas }>();

function pictureOf({ tile, layers }: ShapeOf<"tile">, palette: Palette): OffscreenCanvas {
  const known = pictures.get(tile);
  if (known?.palette === palette && known.layers.every((colour, layer) => colour === layers[layer]))
    return known.canvas;
  const canvas = new OffscreenCanvas(tile.width, tile.height);
  canvas.getContext("2d")?.putImageData(new ImageData(tile.pixels(palette, layers), tile.width), 0, 0);
  pictures.set(tile, { palette, layers, canvas });
  return canvas;
}

/** Paints a scene on a canvas that has `ratio` of its own pixels for each of the scene's. */
export function paint(context: Context, shapes: readonly Shape[], palette: Palette, ratio: number): void {
  const moveTo = ([a, b, c, d, e, f]: Affine): void =>
    context.setTransform(a * ratio, b * ratio, c * ratio, d * ratio, e * ratio, f * ratio);
  context.save();
  context.textAlign = "center";
  context.lineJoin = "round";
  for (const shape of shapes) {
    context.globalAlpha = 1;
    if (shape.kind === "tile") {
      moveTo(shape.place);
      context.drawImage(pictureOf(shape, palette), 0, 0);
      continue;
    }
    moveTo([1, 0, 0, 1, 0, 0]);
    if ("fill" in shape && shape.fill) context.fillStyle = palette[shape.fill];
    if ("stroke" in shape && shape.stroke) context.strokeStyle = palette[shape.stroke];
    if (shape.kind === "lines") paintLines(context, shape, ratio);
    else if (shape.kind === "dots") paintDots(context, shape);
    else if (shape.kind === "squares") paintSquares(context, shape);
    else if (shape.kind === "bands") paintBands(context, shape);
    else if (shape.kind === "rect") paintRect(context, shape);
    else if (shape.kind === "text") paintText(context, shape);
    else if (shape.kind === "paths") paintPaths(context, shape, moveTo);
    else throw new Error("stamps are for files, and a canvas does not ask for them");
  }
  context.restore();
}

/** Every segment is level or plumb, and filling its rectangle is several times quicker than stroking it. */
function paintLines(context: Context, { segments, width }: ShapeOf<"lines">, ratio: number): void {
  const thickness = Math.max(1, Math.round(width * ratio));
  context.resetTransform();
  context.fillStyle = context.strokeStyle;
  context.globalAlpha = Math.min(1, width * ratio);
  const snapped = (value: number): number => Math.round(value * ratio - thickness / 2);
  for (let at = 0; at < segments.length; at += 4) {
    const [x0, y0, x1, y1] = [
      snapped(segments[at]),
      snapped(segments[at + 1]),
      snapped(segments[at + 2]),
      snapped(segments[at + 3]),
    ];
    context.fillRect(Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0) + thickness, Math.abs(y1 - y0) + thickness);
  }
}

function paintDots(context: Context, { centres, radius }: ShapeOf<"dots">): void {
  for (let at = 0; at < centres.length; at += 2) {
    context.beginPath();
    context.arc(centres[at], centres[at + 1], radius, 0, 2 * Math.PI);
    context.fill();
  }
}

function paintSquares(context: Context, { centres, size }: ShapeOf<"squares">): void {
  const side = Math.round(size);
  for (let at = 0; at < centres.length; at += 2)
    context.fillRect(Math.round(centres[at] - side / 2), Math.round(centres[at + 1] - side / 2), side, side);
}

function paintBands(context: Context, { corners, opacity }: ShapeOf<"bands">): void {
  context.globalAlpha = opacity;
  for (let band = 0; band < corners.length; band += 8) {
    context.beginPath();
    for (let at = band; at < band + 8; at += 2) context.lineTo(corners[at], corners[at + 1]);
    context.fill();
  }
}

function paintRect(context: Context, rect: ShapeOf<"rect">): void {
  context.beginPath();
  context.roundRect(rect.x, rect.y, rect.width, rect.height, rect.radius ?? 0);
  context.lineWidth = rect.lineWidth ?? 1;
  context.globalAlpha = rect.opacity ?? 1;
  if (rect.fill) context.fill();
  context.globalAlpha = 1;
  if (rect.stroke) context.stroke();
}

function paintText(context: Context, { text, x, y, size, bold, upright }: ShapeOf<"text">): void {
  // Whole and half sizes only, so that the browser's cache of glyphs outlasts a zoom.
  context.font = `${bold ? 600 : 400} ${Math.floor(size * 2) / 2}px ${FONTS.mono}`;
  context.translate(x, y);
  if (upright) context.rotate(-Math.PI / 2);
  context.fillText(text, 0, 0.35 * size);
}

function paintPaths(context: Context, shape: ShapeOf<"paths">, moveTo: (place: Affine) => void): void {
  const path = new Path2D(shape.data);
  context.lineWidth = shape.width;
  for (const place of shape.places) {
    moveTo(place);
    if (shape.fill) context.fill(path);
    context.stroke(path);
  }
}
