import type { Turn } from "../../../core/calculus/orientation.ts";
import type { Figure, Point, Rect } from "../../../core/figure/model.ts";
import type { FigureContext } from "../../../core/figure/pins.ts";

/** Pixels from the canvas's top left corner. Its fields differ from `Point`'s so that the two cannot be mixed up. */
export interface ScreenPoint {
  readonly left: number;
  readonly top: number;
}

export interface Pointer {
  /** In grid units, not rounded. */
  readonly at: Point;
  readonly screen: ScreenPoint;
}

/**
 * One state of something that the hand is doing. Each event gives the next state, or `undefined` at the end. The
 * design changes only then, in one step, so to roll a gesture back is to drop it.
 */
export interface Gesture {
  /** For the status line. */
  readonly hint: string;
  readonly cursor: string;
  /** The figure as it would be if the gesture ended now. */
  readonly preview?: Figure;
  /** For a preview that names what the design has yet to import. */
  readonly context?: FigureContext;
  /** Kept in view, in the place of the figure's own frame. */
  readonly frame?: Rect;
  /** Shown as selected, in the place of the selection. */
  readonly highlight?: readonly string[];
  readonly band?: Rect;
  /** Lines between the pins that have snapped into line. */
  readonly guides?: readonly (readonly [Point, Point])[];
  move(pointer: Pointer): Gesture;
  release(pointer: Pointer): Gesture | undefined;
  /** For a gesture that holds something which can be turned. */
  turn?(turn: Turn): Gesture;
  /** For a gesture that changes the view as it goes. */
  cancel?(): void;
}

/** In pixels. A hand that moves less than this is clicking. */
const DRAG_DISTANCE = 4;

export function hasMoved({ screen: from }: Pointer, { screen: to }: Pointer): boolean {
  return Math.hypot(to.left - from.left, to.top - from.top) >= DRAG_DISTANCE;
}
