import { OPPOSITE } from "../calculus/side.ts";
import { moveEach } from "./edit-items.ts";
import type { Figure, Point, Rect } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { type PlacedItem, placeFigure } from "./placement.ts";
import { along, boundsOf, shifted } from "./plane.ts";

export type Coordinate = "x" | "y";

const lengthOf = (rect: Rect, axis: Coordinate): number => (axis === "x" ? rect.width : rect.height);

function chosen(figure: Figure, context: FigureContext, ids: readonly string[]): PlacedItem[] {
  return placeFigure(figure, context).items.filter(({ item }) => ids.includes(item.id));
}

function step({ item, rect }: PlacedItem, axis: Coordinate, to: number): [string, Point] {
  return [item.id, { x: 0, y: 0, [axis]: Math.round(to) - rect[axis] }];
}

/** Lines up the items' near edges (`share` 0), middles (0.5) or far edges (1). */
export function alignItems(
  figure: Figure,
  context: FigureContext,
  ids: readonly string[],
  axis: Coordinate,
  share: number,
): Figure {
  const items = chosen(figure, context, ids);
  const bounds = boundsOf(items.map(({ rect }) => rect));
  const place = ({ rect }: PlacedItem): number =>
    bounds[axis] + share * (lengthOf(bounds, axis) - lengthOf(rect, axis));
  return moveEach(figure, context, new Map(items.map((item) => step(item, axis, place(item)))));
}

/** Evens the gaps between the items, as far as the grid allows. */
export function distributeItems(
  figure: Figure,
  context: FigureContext,
  ids: readonly string[],
  axis: Coordinate,
): Figure {
  const items = chosen(figure, context, ids).sort((a, b) => a.rect[axis] - b.rect[axis]);
  if (items.length < 3) return figure;
  const bounds = boundsOf(items.map(({ rect }) => rect));
  const filled = (count: number): number =>
    items.slice(0, count).reduce((sum, { rect }) => sum + lengthOf(rect, axis), 0);
  const gap = (lengthOf(bounds, axis) - filled(items.length)) / (items.length - 1);
  const steps = items.map((item, index) => step(item, axis, bounds[axis] + filled(index) + gap * index));
  return moveEach(figure, context, new Map(steps));
}

/** In grid units: how near a pin must come to the line of another to be drawn onto it. */
const PULL = 0.9;

export interface Snap {
  readonly by: Point;
  /** From a moved pin to the one that it is in line with. */
  readonly guides: readonly (readonly [Point, Point])[];
}

/** The whole step nearest to `wanted`, or one close by that puts a pin of the items `ids` in line with one that faces it. */
export function snapStep(items: readonly PlacedItem[], ids: readonly string[], wanted: Point): Snap {
  const pinsOf = (moved: boolean): PlacedItem["pins"] =>
    items.filter(({ item }) => ids.includes(item.id) === moved).flatMap(({ pins }) => pins);
  const fixed = pinsOf(false);
  const pairs = pinsOf(true).flatMap((pin) =>
    fixed.filter(({ facing }) => facing === OPPOSITE[pin.facing]).map((other) => ({ pin, other })),
  );
  const by = { x: Math.round(wanted.x) || 0, y: Math.round(wanted.y) || 0 };
  const lined = (["x", "y"] as const).flatMap((axis) => {
    const offset = ({ pin, other }: (typeof pairs)[number]): number => other.point[axis] - pin.point[axis];
    const miss = (pair: (typeof pairs)[number]): number => Math.abs(offset(pair) - wanted[axis]);
    const near = pairs.filter((pair) => along(pair.pin.facing) === axis && miss(pair) <= PULL);
    const [best] = near.sort((a, b) => miss(a) - miss(b));
    if (best) by[axis] = offset(best);
    return best ?? [];
  });
  return { by, guides: lined.map(({ pin, other }) => [shifted(pin.point, by), other.point]) };
}
