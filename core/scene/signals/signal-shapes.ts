import { sideImage } from "../../calculus/orientation.ts";
import { SIDES } from "../../calculus/side.ts";
import type { Rectangle } from "../../layout/geometry.ts";
import { IDENTITY, transformPoints } from "../../layout/transform.ts";
import { type Camera, intersection, overlaps, toScreen } from "../camera.ts";
import { OUTWARD } from "../cell-shapes.ts";
import { frameOf, lineageOf, type Place, screenMatrix } from "../place.ts";
import { shortened } from "../port-shapes.ts";
import { type Shape, textWidth } from "../shapes.ts";
import { type Pen, WireShapes } from "../wire-shapes.ts";
import { pointOnSide } from "./continuity.ts";
import { LEVEL_PENS, type Reading, type Readings } from "./readings.ts";
import type { Course } from "./tracer.ts";

const TAG_SIZE = 11;
const SMALLEST_TAGGED = 28;
/** From this scale on, single wires can be told apart and pointed at. */
export const WIRES_APART_SCALE = 1.5;

/** Whole signals, to go over the scene. */
export function courseShapes(courses: readonly Course[], camera: Camera, pen: Pen): Shape[] {
  const shapes = new WireShapes(camera, pen);
  const matrix = screenMatrix(IDENTITY, camera);
  for (const { wires } of courses) {
    for (const wire of wires) {
      if (wire.points.length > 2) shapes.addRibbon(matrix, wire);
      else shapes.addJunctions(matrix, wire);
    }
  }
  return shapes.shapes();
}

export const LIT: Pen = { colour: "lit", weight: 1.5 };
const HOLLOW: Pen = { colour: "canvas", weight: 0 };
const HOLLOW_FROM_SCALE = 5;

/** The signal that is lit. At 0 it is hollow where there is room, so that its weight does not read as 1. */
export function litShapes(course: Course, camera: Camera, level?: number): Shape[] {
  const pens = level === 0 && camera.scale >= HOLLOW_FROM_SCALE ? [LIT, HOLLOW] : [LIT];
  return pens.flatMap((pen) => courseShapes([course], camera, pen));
}

/** The wires that carry a fault to the outputs. */
export const PATH_PEN: Pen = { colour: "accent", weight: 2 };

/** A tag just outside an instance for each of its readings that has room. */
export function readingShapes(place: Place, readings: readonly Reading[], camera: Camera): Shape[] {
  const frame = toScreen(camera, frameOf(place));
  if (Math.min(frame.width, frame.height) < SMALLEST_TAGGED) return [];
  const whole = toScreen(camera, frameOf(lineageOf(place)[0]));
  const taken: Rectangle[] = [];
  return readings.flatMap(({ name, side, text: value, ends }): Shape[] => {
    const [x0, y0, x1, y1] = transformPoints(place.transform, ends);
    const span = { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
    const seen = intersection(toScreen(camera, span), { ...camera, x: 0, y: 0 });
    if (seen.width < 0 || seen.height < 0) return [];
    const text = place.block.kind === "cell" ? value : `${name} = ${shortened(value)}`;
    const [dx, dy] = OUTWARD[sideImage(place.transform.orientation, side).side];
    const [width, height] = [textWidth(text, TAG_SIZE) + 8, TAG_SIZE + 5];
    const upright = dx !== 0 && text.length > 1;
    const [across, down] = upright ? [height, width] : [width, height];
    const centre = (outwards: number): { x: number; y: number } => ({
      x: seen.x + seen.width / 2 + outwards * dx * (across / 2 + 4),
      y: seen.y + seen.height / 2 + outwards * dy * (down / 2 + 4),
    });
    // The top's own labels lie outside its frame, so a box on that frame wears its tags inside.
    const isClear = place.block.kind === "cell" || overlaps({ ...centre(1), width: 0, height: 0 }, whole);
    const { x, y } = centre(isClear ? 1 : -1);
    const tag = { x: x - across / 2, y: y - down / 2, width: across, height: down };
    if (taken.some((other) => overlaps(other, tag))) return [];
    taken.push(tag);
    return [
      { kind: "rect", ...tag, fill: "canvas", stroke: "accent", radius: 3 },
      { kind: "text", text, x, y, size: TAG_SIZE, fill: "text", upright },
    ];
  });
}

/** A knob on each of the top's input terminals. */
export function knobShapes(readings: Readings, camera: Camera): Shape[] {
  if (camera.scale < WIRES_APART_SCALE) return [];
  const {
    tracer,
    attachments: { terminals, inward },
  } = readings.map;
  const { place, scope } = tracer.hostOf(tracer.top);
  const centres = LEVEL_PENS.map((): number[] => []);
  for (const side of SIDES) {
    scope.terminals[side].positions.forEach((along, index) => {
      if (!inward[side][index]) return;
      const [x, y] = pointOnSide(place.block, side, along);
      const knob = toScreen(camera, { x, y, width: 0, height: 0 });
      if (overlaps(knob, { ...camera, x: 0, y: 0 }))
        centres[readings.levelOf(terminals[side][index])].push(knob.x, knob.y);
    });
  }
  const radius = Math.min(4.5, Math.max(2, camera.scale / 2));
  return [
    ...LEVEL_PENS.map(({ colour }, level): Shape => ({ kind: "dots", centres: centres[level], fill: colour, radius })),
    { kind: "dots", centres: centres[0], fill: "canvas", radius: radius - 1.2 },
  ];
}
