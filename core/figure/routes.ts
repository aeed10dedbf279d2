import type { Point } from "./model.ts";
import type { Anchor, PlacedWire, Placement } from "./placement.ts";
import { distance, heading, segmentsOf, straightened } from "./plane.ts";
import { Router } from "./router.ts";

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
  const router = new Router(placement);
  const length = ({ from, to }: PlacedWire): number => distance(from.point, to.point);
  const inTurn = placement.wires.toSorted(
    (a, b) => Number(b.wire.shaped) - Number(a.wire.shaped) || length(a) - length(b),
  );
  const routes = new Map<PlacedWire, Point[]>();
  const lay = (placed: PlacedWire, points: Point[]): void => {
    routes.set(placed, points);
    router.lay(points);
  };
  for (const placed of inTurn) {
    const { shaped, via } = placed.wire;
    const points = storedRoute(placed);
    if (points && (shaped || (via.length > 0 && !tidy) || router.isClear(points, tidy))) lay(placed, points);
  }
  for (const placed of inTurn) if (!routes.has(placed)) lay(placed, router.route(placed.from, placed.to));
  return placement.wires.map((placed) => routes.get(placed) ?? []);
}
