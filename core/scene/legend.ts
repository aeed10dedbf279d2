import type { Colour } from "./palette.ts";
import { type Shape, textWidth } from "./shapes.ts";

/** A colour with its meaning, or a heading where there is no colour. */
export interface LegendEntry {
  readonly colour?: Colour;
  readonly label: string;
}

const SIZE = 11;
const ROW = 22;
const GAP = 14;

/** A strip that goes below a picture, with a row for each list and more where one is too long. */
export function legendShapes(
  lists: readonly (readonly LegendEntry[])[],
  top: number,
  width: number,
): { shapes: Shape[]; height: number } {
  const shapes: Shape[] = [];
  let y = top - ROW / 2;
  for (const list of lists) {
    let x = Infinity;
    for (const { colour, label } of list) {
      const [swatch, length] = [colour ? SIZE + 5 : 0, textWidth(label, SIZE)];
      if (x + swatch + length > width) [x, y] = [GAP, y + ROW];
      if (colour)
        shapes.push({ kind: "rect", x, y: y - SIZE / 2, width: SIZE, height: SIZE, fill: colour, stroke: "boxLine" });
      shapes.push({
        kind: "text",
        text: label,
        x: x + swatch + length / 2,
        y,
        size: SIZE,
        fill: "text",
        bold: !colour,
      });
      x += swatch + length + GAP;
    }
  }
  const height = y + ROW / 2 - top;
  return { shapes: [{ kind: "rect", x: 0, y: top, width, height, fill: "canvas" }, ...shapes], height };
}
