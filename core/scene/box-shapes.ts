import type { Layout, Rectangle } from "../layout/geometry.ts";
import { type Camera, grown, intersection, toScreen, visibleArea } from "./camera.ts";
import { cellShapes, pinOnScreen } from "./cell-shapes.ts";
import { type Expansion, expansionWithin, isSoft } from "./expansion.ts";
import type { Overlay } from "./overlay.ts";
import { copiesWithin, frameOf, holdsInstances, localArea, type Place, placeWithin, topPlace } from "./place.ts";
import { type Shape, type Text, textWidth } from "./shapes.ts";

/** A box with fewer pixels than this, in area or across, gets no lid and is not looked into. */
const SMALLEST_AREA = 240;
const SMALLEST_SIDE = 3;
const SMALLEST_OUTLINED = 56;
const TINT_OPACITY = 0.55;
const MARKS_FROM_SCALE = 7;
/** Long chains of nested boxes would otherwise give a thicket of outlines. */
const MOST_OUTLINES = 400;

/** A place's frame in the window, cut off a little outside it. */
export function frameOnScreen(place: Place, camera: Camera): Rectangle {
  return toScreen(camera, intersection(frameOf(place), visibleArea(camera, 16)));
}

/** Outlines of the open boxes, to go under the circuit; lids on the closed ones and the overlay, to go over it. */
export function boxShapes(
  layout: Layout,
  camera: Camera,
  root: Expansion,
  overlay?: Overlay,
): { under: Shape[]; over: Shape[] } {
  const area = visibleArea(camera, 24);
  const lids: Shape[] = [];
  const texts: Shape[] = [];
  const outlines: number[][] = [];
  const pending = [{ place: topPlace(layout), expansion: root }];
  for (const { place, expansion } of pending) {
    const { block } = place;
    const [narrow, wide] = [
      Math.min(block.width, block.height) * camera.scale,
      Math.max(block.width, block.height) * camera.scale,
    ];
    const isBox = block.kind === "box" && !isSoft(place);
    const heat = overlay?.heat(place);
    if (narrow < SMALLEST_SIDE || narrow * wide < SMALLEST_AREA) {
      if (heat) lids.push({ kind: "rect", ...frameOnScreen(place, camera), fill: heat, opacity: TINT_OPACITY });
    } else if (block.kind === "cell") {
      if (heat) lids.push(...cellShapes(block, [place], camera, heat));
      if (overlay) texts.push(...pinMarks(place, overlay, camera));
    } else if (isBox && expansion.depth === 0) {
      const lid = grown(frameOnScreen(place, camera), -Math.min(6, Math.max(1, camera.scale * 0.6), narrow / 5));
      if (lid.width <= 0 || lid.height <= 0) continue;
      lids.push({
        kind: "rect",
        ...lid,
        fill: heat ?? "box",
        stroke: "boxLine",
        radius: narrow > 24 ? 3 : 0,
      });
      texts.push(...boxTexts(block.name, overlay?.captions(place) ?? [], intersection(lid, { ...camera, x: 0, y: 0 })));
    } else {
      const isOutlined = narrow >= SMALLEST_OUTLINED && outlines.length < MOST_OUTLINES;
      if (isBox && isOutlined) outlines.push(edgesOf(frameOnScreen(place, camera)));
      // With everything open and no overlay, only outlines are left to find.
      if (!isOutlined && expansion.depth === Infinity && !expansion.chosen && !overlay) continue;
      const local = localArea(place.transform, area);
      for (const placement of block.placements) {
        const inner = layout.blocks[placement.block];
        if (inner.kind === "group" && !holdsInstances(layout, inner)) continue;
        const [first, last] = copiesWithin(placement, inner, local);
        if (last - first > Math.max(camera.width, camera.height)) continue;
        for (let copy = first; copy <= last; copy++) {
          const child = placeWithin(place, placement, inner, copy);
          pending.push({
            place: child,
            expansion: inner.kind === "box" ? expansionWithin(layout, expansion, child) : expansion,
          });
        }
      }
    }
  }
  return {
    under: [{ kind: "lines", segments: outlines.flat(), stroke: "outline", width: 1 }],
    over: lids.concat(texts),
  };
}

function edgesOf({ x, y, width, height }: Rectangle): number[] {
  const [right, bottom] = [x + width, y + height];
  return [x, y, right, y, x, bottom, right, bottom, x, y, x, bottom, right, y, right, bottom];
}

const MARK_SIZE = 10;

/** A ring on each marked pin, and a tag on the wire just outside it. */
export function pinMarks(place: Place, overlay: Overlay, camera: Camera): Shape[] {
  const { block } = place;
  if (block.kind !== "cell" || camera.scale < MARKS_FROM_SCALE) return [];
  return block.pins.flatMap((pin, index): Shape[] => {
    const { text, colour } = overlay.pinMark?.(place, index) ?? {};
    if (!text || !colour) return [];
    const { x, y, outward } = pinOnScreen(place, pin, camera);
    const size = Math.min(MARK_SIZE + 2, camera.scale, (3.4 * camera.scale) / textWidth(text, 1));
    const dot: Shape = { kind: "dots", centres: [x, y], fill: colour, radius: 3 };
    if (size < 7) return [dot];
    const [width, height] = [textWidth(text, size) + 6, size + 4];
    const centre = { x: x + outward[0] * (width / 2 + 2), y: y + outward[1] * (height / 2 + 2) };
    return [
      dot,
      { kind: "rect", x: centre.x - width / 2, y: centre.y - height / 2, width, height, fill: colour, radius: 3 },
      { kind: "text", text, ...centre, size, fill: "canvas", bold: true },
    ];
  });
}

const LINE_HEIGHT = 1.35;

/** The name and the fullest caption that fit, written upwards where the box is too narrow for them. */
function boxTexts(name: string, captions: readonly (readonly string[])[], room: Rectangle): Text[] {
  const shortest = captions.at(-1) ?? [];
  const choices = [
    ...captions.map((caption) => [name, ...caption]),
    ...(shortest.length > 0 ? [shortest] : []),
    [name],
  ];
  for (const lines of choices) {
    const longest = Math.max(...lines.map((line) => textWidth(line, 1)));
    const sizeIn = (along: number, across: number): number =>
      Math.min(13, (along - 6) / longest, (across - 1) / (lines.length * LINE_HEIGHT));
    const upright = sizeIn(room.width, room.height) < 9.5 && room.height > room.width;
    const size = upright ? sizeIn(room.height, room.width) : sizeIn(room.width, room.height);
    if (size < (lines.length > 1 ? 9.5 : 7.5)) continue;
    return lines.map((text, index) => {
      const offset = (index - (lines.length - 1) / 2) * size * LINE_HEIGHT;
      const [x, y] = [
        room.x + room.width / 2 + (upright ? offset : 0),
        room.y + room.height / 2 + (upright ? 0 : offset),
      ];
      return { kind: "text", text, x, y, size, fill: "text", bold: text === name, upright };
    });
  }
  return [];
}
