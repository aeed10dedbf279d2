import type { Load } from "../../../core/figure/geometry.ts";
import { COLOURS, type Colours } from "../../theme.ts";

/** In grid units. */
export const STROKES = { outline: 0.08, wire: 0.1, bundle: 0.24 } as const;

export interface Styled {
  readonly colours: Colours;
  /** The colour of a selected or faulty element, in the place of its own. */
  readonly mark: string | undefined;
}

export function strokeOf({ bundle }: Load): number {
  return bundle ? STROKES.bundle : STROKES.wire;
}

/** From Okabe and Ito's colours, which stay apart in colour blindness. Red and blue are left to problems and selection. */
const TYPE_COLOURS = {
  light: ["#00805d", "#b87400", "#b0538a", "#2b8fc7", "#6b6100"],
  dark: ["#2fc49a", "#f0ad2e", "#e39bc4", "#7fd0f7", "#f0e442"],
} as const;

/** `types` are the design's, in order, so that a type has one colour in all of its figures. */
export function colourOf({ type }: Load, types: readonly string[], colours: Colours): string {
  const palette = TYPE_COLOURS[colours === COLOURS.dark ? "dark" : "light"];
  return type === undefined ? colours.wire : palette[Math.max(0, types.indexOf(type)) % palette.length];
}
