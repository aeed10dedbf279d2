import { sideImage } from "../calculus/orientation.ts";
import type { BySide } from "../calculus/side.ts";
import type { CellBlock, CellPin } from "../layout/geometry.ts";
import { transformPoints } from "../layout/transform.ts";
import { type Camera, toScreen } from "./camera.ts";
import type { Colour } from "./palette.ts";
import { frameOf, type Place, screenMatrix } from "./place.ts";
import { type Shape, type Text, textWidth } from "./shapes.ts";
import { type GateSymbol, gateSymbol } from "./symbols.ts";
import { lineWidthAt } from "./wire-shapes.ts";

const SMALLEST_TEXT = 7;
/** In grid units: a little less than a treemap's slot. */
const GATE_NAME_ROOM = 11;
const LARGEST_NAME = 20;
const PIN_NAMES_FROM_SCALE = 11;

export const OUTWARD: BySide<readonly [number, number]> = {
  north: [0, -1],
  south: [0, 1],
  west: [-1, 0],
  east: [1, 0],
};

/** A gate's usual shape, or a rounded rectangle. */
function symbolOf({ gate, width, height, pins, name }: CellBlock): GateSymbol {
  if (gate)
    return gateSymbol(
      gate,
      width,
      height,
      pins.filter((pin) => !pin.output).map((pin) => pin.x),
    );
  const corner = (dx: number, dy: number): string => `a.4 .4 0 0 1 ${dx} ${dy}`;
  const body = `M.4 0H${width - 0.4}${corner(0.4, 0.4)}V${height - 0.4}${corner(-0.4, 0.4)}H.4${corner(-0.4, -0.4)}V.4${corner(0.4, -0.4)}Z`;
  return { body, marks: "", leads: "", label: name };
}

/** Where a pin is in the window, and which way is out of its cell. */
export function pinOnScreen(
  { transform }: Place,
  pin: CellPin,
  camera: Camera,
): { x: number; y: number; outward: readonly [number, number] } {
  const [x, y] = transformPoints(transform, [pin.x, pin.y]);
  const outward = OUTWARD[sideImage(transform.orientation, pin.side).side];
  return { x: (x - camera.x) * camera.scale, y: (y - camera.y) * camera.scale, outward };
}

/** All visible instances of one cell: their symbols, and as much of their names as can be read. */
export function cellShapes(
  block: CellBlock,
  instances: readonly Place[],
  camera: Camera,
  fill: Colour = "cell",
): Shape[] {
  const { body, marks, leads, label } = symbolOf(block);
  const places = instances.map(({ transform }) => screenMatrix(transform, camera));
  const width = lineWidthAt(camera.scale) / camera.scale;
  const shapes: Shape[] = [];
  if (leads) shapes.push({ kind: "paths", data: leads, places, stroke: "wire", width });
  shapes.push({ kind: "paths", data: body, places, fill, stroke: "cellLine", width });
  if (marks) shapes.push({ kind: "paths", data: marks, places, stroke: "cellLine", width });
  for (const place of label ? instances : []) shapes.push(...cellTexts(block, label ?? "", place, camera));
  // Only in a netlist does a gate have a name of its own. It lies outside, so a tint need not write it again.
  if (block.gate && block.name !== block.gate && fill === "cell")
    shapes.push(...gateNames(block.name, instances, camera));
  return shapes;
}

function gateNames(text: string, instances: readonly Place[], camera: Camera): Text[] {
  const size = Math.min(12, 2 * camera.scale, (GATE_NAME_ROOM * camera.scale) / textWidth(text, 1));
  if (size < SMALLEST_TEXT) return [];
  return instances.map((place) => {
    const { x, y, width, height } = toScreen(camera, frameOf(place));
    return { kind: "text", text, x: x + width / 2, y: y + height + 0.8 * size, size, fill: "muted" };
  });
}

function cellTexts(block: CellBlock, label: string, place: Place, camera: Camera): Text[] {
  const { x, y, width, height } = toScreen(camera, frameOf(place));
  const upright = height > 1.5 * width && label.length > 3;
  const size = Math.min(
    LARGEST_NAME,
    Math.max(camera.scale * 1.3, 10),
    (0.8 * (upright ? height : width)) / textWidth(label, 1),
    0.7 * height,
  );
  if (size < SMALLEST_TEXT) return [];
  const name: Text = { kind: "text", text: label, x: x + width / 2, y: y + height / 2, size, fill: "text", upright };
  if (block.gate || camera.scale < PIN_NAMES_FROM_SCALE) return [name];
  const pinSize = Math.min(12, camera.scale * 0.7);
  const pinNames = block.pins.flatMap((pin): Text[] => {
    const at = pinOnScreen(place, pin, camera);
    const [dx, dy] = at.outward;
    const length = textWidth(pin.name, pinSize);
    const room = dx === 0 ? 3.6 * camera.scale : (width - textWidth(label, size)) / 2 - 5;
    if (length > room) return [];
    return [
      {
        kind: "text",
        text: pin.name,
        x: at.x - dx * (length / 2 + 3),
        y: at.y - dy * (pinSize / 2 + 3),
        size: pinSize,
        fill: "text",
      },
    ];
  });
  return [name, ...pinNames];
}
