import { type Point, type Rect, wireKey } from "./model.ts";
import type { Anchor, PlacedWire, Placement } from "./placement.ts";
import { padded, rectAt, samePoint } from "./plane.ts";

/** How far from a box or a pin that has come or gone a wire may gain by another route. */
const REACH = 2;

/** What an edit means for the routes. */
export interface Disturbance {
  /** Round the boxes and the anchors that have come, gone or moved. */
  readonly places: readonly Rect[];
  /** How the wires were drawn whose ends and corners are as they were. */
  readonly routes: ReadonlyMap<PlacedWire, Point[]>;
}

/** `drawn` has a route for each wire of `before`. */
export function disturbanceOf(before: Placement, drawn: readonly Point[][], after: Placement): Disturbance {
  const earlier = new Map(before.wires.map(({ wire }, index) => [wireKey(wire), index]));
  const routes = new Map<PlacedWire, Point[]>();
  for (const placed of after.wires) {
    const index = earlier.get(wireKey(placed.wire));
    if (index !== undefined && isAsItWas(placed, before.wires[index])) routes.set(placed, drawn[index]);
  }
  const places = [...obstaclesOnlyIn(before, after), ...obstaclesOnlyIn(after, before)];
  return { places: places.map((rect) => padded(rect, REACH)), routes };
}

function obstaclesOnlyIn(ours: Placement, theirs: Placement): Rect[] {
  const boxes = new Map(theirs.items.map(({ item, rect }) => [item.id, rect]));
  const isShared = (rect: Rect, other?: Rect): boolean =>
    other !== undefined && samePoint(rect, other) && rect.width === other.width && rect.height === other.height;
  const rects = ours.items.filter(({ item, rect }) => !isShared(rect, boxes.get(item.id))).map(({ rect }) => rect);
  for (const [key, anchor] of ours.anchors)
    if (!sameAnchor(anchor, theirs.anchors.get(key))) rects.push(rectAt(anchor.point));
  return rects;
}

function sameAnchor(anchor: Anchor, other?: Anchor): boolean {
  return other !== undefined && samePoint(anchor.point, other.point) && anchor.facing === other.facing;
}

function isAsItWas({ wire, from, to }: PlacedWire, old: PlacedWire): boolean {
  const { via, shaped } = old.wire;
  const hasSameCorners = wire.via.length === via.length && wire.via.every((at, index) => samePoint(at, via[index]));
  return hasSameCorners && wire.shaped === shaped && sameAnchor(from, old.from) && sameAnchor(to, old.to);
}
