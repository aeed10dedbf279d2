import type { Load } from "../../../core/figure/geometry.ts";
import type { Colours } from "../../theme.ts";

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
