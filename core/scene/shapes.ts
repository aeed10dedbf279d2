import type { Rectangle } from "../layout/geometry.ts";
import type { LayerColours } from "./layers.ts";
import type { Colour } from "./palette.ts";
import type { Tile } from "./tile.ts";

/** As in SVG's `matrix(a b c d e f)`. */
export type Affine = readonly [number, number, number, number, number, number];

/** What a canvas or an SVG file shows, in pixels. */
export type Shape =
  // x0, y0, x1, y1 for each segment.
  | { readonly kind: "lines"; readonly segments: readonly number[]; readonly stroke: Colour; readonly width: number }
  // x, y for each dot or square.
  | { readonly kind: "dots"; readonly centres: readonly number[]; readonly fill: Colour; readonly radius: number }
  | { readonly kind: "squares"; readonly centres: readonly number[]; readonly fill: Colour; readonly size: number }
  // Four corners for each stretch of a bundle whose wires are too close to tell apart.
  | { readonly kind: "bands"; readonly corners: readonly number[]; readonly fill: Colour; readonly opacity: number }
  | ({
      readonly kind: "rect";
      readonly fill?: Colour;
      readonly opacity?: number;
      readonly stroke?: Colour;
      readonly lineWidth?: number;
      readonly radius?: number;
    } & Rectangle)
  // One path in grid units, drawn at each of the places. `width` is in grid units too.
  | {
      readonly kind: "paths";
      readonly data: string;
      readonly places: readonly Affine[];
      readonly fill?: Colour;
      readonly stroke: Colour;
      readonly width: number;
    }
  // `place` takes the tile's own pixels to the window's.
  | { readonly kind: "tile"; readonly tile: Tile; readonly place: Affine; readonly layers: LayerColours }
  // Shapes that recur, moved by x, y. All of its occurrences share one list.
  | { readonly kind: "stamp"; readonly shapes: readonly Shape[]; readonly x: number; readonly y: number }
  | Text;

/** Centred on x, y, and set in a font of fixed pitch, so that its size is known without measuring it. */
export interface Text {
  readonly kind: "text";
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly fill: Colour;
  readonly bold?: boolean;
  /** Runs upwards. */
  readonly upright?: boolean;
}

/** A character's width as a share of the font's size. */
export const CHARACTER_WIDTH = 0.6;

export function textWidth(text: string, size: number): number {
  return text.length * size * CHARACTER_WIDTH;
}
