import type { Point } from "./model.ts";
import type { Anchor, PlacedWire, Placement } from "./placement.ts";
import { distance, heading, overlap, segmentRect, segmentsOf, straightened } from "./plane.ts";
import { Router } from "./router.ts";

const RETRIES = 2;

/** The wire's own corners with its ends, if they lead from one to the other along the grid. */
export function storedRoute({ wire, from, to }: PlacedWire): Point[] | undefined {
  const points = straightened([from.point, ...wire.via, to.point]);
  if (points.length === 1) return points;
  const leaves = ({ point, facing }: Anchor, next: Point): boolean => !facing || heading(point, next) === facing;
  const onGrid = segmentsOf(points).every(([a, b]) => heading(a, b));
  return onGrid && leaves(from, points[1]) && leaves(to, points[points.length - 2]) ? points : undefined;
}

/**
 * A polyline for each of the placement's wires. Stored routes stand, so that a figure reopens as it was left;
 * with `tidy`, those that the designer did not shape give way to boxes and to other wires.
 */
export function routeWires(placement: Placement, tidy: boolean): Point[][] {
  let best = layWires(placement, tidy, []);
  // A pin that earlier wires have walled in gets its way out if its wire is laid before them.
  const urgent: PlacedWire[] = [];
  for (let last = best, tries = 0; last.stuck.length > 0 && tries < RETRIES; tries++) {
    urgent.unshift(...last.stuck);
    last = layWires(placement, tidy, urgent);
    if (last.stuck.length < best.stuck.length) best = last;
  }
  return placement.wires.map((placed) => best.routes.get(placed) ?? []);
}

/** For a figure that has no routes yet: of laying the short wires first and the long ones, what crosses less. */
export function routeAfresh(placement: Placement): Point[][] {
  const shortFirst = routeWires(placement, true);
  const before = crossingCount(shortFirst);
  if (before === 0) return shortFirst;
  const bent = placement.wires.filter((_, index) => shortFirst[index].length > 2);
  const { routes, stuck } = layWires(
    placement,
    true,
    bent.sort((a, b) => distance(b.from.point, b.to.point) - distance(a.from.point, a.to.point)),
  );
  const longFirst = placement.wires.map((placed) => routes.get(placed) ?? []);
  return stuck.length === 0 && crossingCount(longFirst) < before ? longFirst : shortFirst;
}

function crossingCount(routes: readonly Point[][]): number {
  const rects = routes.flatMap((points) => segmentsOf(points).map(segmentRect));
  return rects.reduce((count, rect) => count + rects.filter((other) => overlap(rect, other)).length, 0);
}

/** `stuck` are the wires that were routed along another one, though not for sharing a pin with it. */
function layWires(
  placement: Placement,
  tidy: boolean,
  urgent: readonly PlacedWire[],
): { routes: Map<PlacedWire, Point[]>; stuck: PlacedWire[] } {
  const router = new Router(placement);
  const routes = new Map<PlacedWire, Point[]>();
  const stuck: PlacedWire[] = [];
  const lay = (placed: PlacedWire, points: Point[]): void => {
    routes.set(placed, points);
    router.lay(points);
  };
  const route = (placed: PlacedWire): void => {
    if (routes.has(placed)) return;
    const points = router.route(placed.from, placed.to);
    if (!router.isClear(points, true) && router.isClear(points, false) && !sharesPin(placed, placement))
      stuck.push(placed);
    lay(placed, points);
  };
  const length = ({ from, to }: PlacedWire): number => distance(from.point, to.point);
  const inTurn = placement.wires.toSorted((a, b) => length(a) - length(b));
  const stored = inTurn.flatMap((placed) => {
    const points = storedRoute(placed);
    return points ? { placed, points } : [];
  });
  for (const { placed, points } of stored)
    if (placed.wire.shaped || (!tidy && (placed.wire.via.length > 0 || router.isClear(points, false))))
      lay(placed, points);
  urgent.forEach(route);
  for (const { placed, points } of stored) if (!routes.has(placed) && router.isClear(points, true)) lay(placed, points);
  inTurn.forEach(route);
  return { routes, stuck };
}

function sharesPin(placed: PlacedWire, { wires }: Placement): boolean {
  const pins = [placed.from, placed.to].filter(({ facing }) => facing);
  return wires.some((other) => other !== placed && (pins.includes(other.from) || pins.includes(other.to)));
}
