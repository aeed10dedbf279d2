import { type Disturbance, disturbanceOf } from "./disturbance.ts";
import { Grid } from "./grid.ts";
import type { Point } from "./model.ts";
import type { Anchor, PlacedWire, Placement } from "./placement.ts";
import { crossingsAmong, distance, heading, segmentsOf, straightened } from "./plane.ts";
import { Router } from "./router.ts";

const RETRIES = 2;
/** The router's effort, and what is added for each wire that has no route. */
const EFFORT = { least: 150_000, wire: 4_000, most: 8_000_000 };
/** A whole figure is routed once and then kept, so it gets this many times the effort of a step of a drag. */
const PATIENCE = 10;

/** The wire's own corners with its ends, if they lead from one to the other along the grid. */
export function storedRoute({ wire, from, to }: PlacedWire): Point[] | undefined {
  const points = straightened([from.point, ...wire.via, to.point]);
  if (points.length === 1) return points;
  const leaves = ({ point, facing }: Anchor, next: Point): boolean => !facing || heading(point, next) === facing;
  const onGrid = segmentsOf(points).every(([a, b]) => heading(a, b));
  return onGrid && leaves(from, points[1]) && leaves(to, points[points.length - 2]) ? points : undefined;
}

const drawn = new WeakMap<Placement, readonly Point[][]>();

/** A polyline for each of the placement's wires. Stored routes stand, so that a figure reopens as it was left. */
export function drawnRoutes(placement: Placement): readonly Point[][] {
  const routes = drawn.get(placement) ?? new Routing(placement, false).best();
  drawn.set(placement, routes);
  return routes;
}

/**
 * Like `drawnRoutes`, but those that the designer did not shape give way to boxes and to other wires. With the
 * placement `before` an edit, only those do that the edit disturbs.
 */
export function tidyRoutes(placement: Placement, before?: Placement): Point[][] {
  return new Routing(placement, true, before && disturbanceOf(before, drawnRoutes(before), placement)).best();
}

/** For a figure that has no routes yet: of laying the short wires first and the long ones, what crosses less. */
export function routeAfresh(placement: Placement): Point[][] {
  const routing = new Routing(placement, true);
  const shortFirst = routing.best();
  const before = crossingsAmong(shortFirst).length;
  if (before === 0) return shortFirst;
  const bent = placement.wires.filter((_, index) => shortFirst[index].length > 2);
  const longFirst = routing.retry(bent.sort((a, b) => lengthOf(b) - lengthOf(a)));
  return longFirst?.stuck.length === 0 && crossingsAmong(longFirst.routes).length < before
    ? longFirst.routes
    : shortFirst;
}

function lengthOf({ from, to }: PlacedWire): number {
  return distance(from.point, to.point);
}

interface Pass {
  readonly routes: Point[][];
  /** The wires that were routed along another one, though not for sharing a pin with it. */
  readonly stuck: PlacedWire[];
}

/** Lays the wires of one placement, in as many orders as its effort allows. */
class Routing {
  private readonly grid: Grid;
  private readonly router: Router;
  /** The shortest first. */
  private readonly inTurn: readonly PlacedWire[];
  /** The routes that wires have already, in turn. One that is `old` was there before the edit. */
  private readonly held: { placed: PlacedWire; points: Point[]; old: boolean }[] = [];
  private readonly wiresAt = new Map<Anchor, number>();

  constructor(
    private readonly placement: Placement,
    private readonly tidy: boolean,
    edit?: Disturbance,
  ) {
    this.grid = new Grid(placement, edit?.places);
    this.inTurn = placement.wires.toSorted((a, b) => lengthOf(a) - lengthOf(b));
    for (const placed of this.inTurn) {
      const old = edit?.routes.get(placed);
      const points = old ?? storedRoute(placed);
      if (points) this.held.push({ placed, points, old: old !== undefined });
      for (const anchor of new Set([placed.from, placed.to]))
        this.wiresAt.set(anchor, (this.wiresAt.get(anchor) ?? 0) + 1);
    }
    const unrouted = placement.wires.length - this.held.length;
    const isWhole = !edit && (tidy || placement.wires.every(({ wire }) => wire.via.length === 0));
    const patience = isWhole ? PATIENCE : 1;
    const effort = Math.min(patience * (EFFORT.least + EFFORT.wire * unrouted), EFFORT.most);
    this.router = new Router(this.grid, placement, effort, patience);
  }

  best(): Point[][] {
    let best = this.lay([]);
    // A pin that earlier wires have walled in gets its way out if its wire is laid before them.
    const urgent: PlacedWire[] = [];
    let last: Pass | undefined = best;
    for (let tries = 0; last?.stuck.length && tries < RETRIES; tries++) {
      urgent.unshift(...last.stuck);
      last = this.retry(urgent);
      if (last && last.stuck.length < best.stuck.length) best = last;
    }
    return best.routes;
  }

  /** Absent where the effort does not last, since hasty routes would hardly be better. */
  retry(urgent: readonly PlacedWire[]): Pass | undefined {
    const pass = this.router.isSpent ? undefined : this.lay(urgent, () => this.router.isSpent);
    return this.router.isSpent ? undefined : pass;
  }

  private lay(urgent: readonly PlacedWire[], isGivenUp = (): boolean => false): Pass {
    const { grid, router, tidy, held } = this;
    const routes = new Map<PlacedWire, Point[]>();
    const stuck: PlacedWire[] = [];
    const lay = (placed: PlacedWire, points: Point[], old: boolean): void => {
      routes.set(placed, points);
      grid.lay(points, !old);
    };
    const route = (placed: PlacedWire): void => {
      if (routes.has(placed) || isGivenUp()) return;
      const points = router.route(placed.from, placed.to);
      if (!grid.isClear(points, true) && grid.isClear(points, false) && !this.sharesPin(placed)) stuck.push(placed);
      lay(placed, points, false);
    };
    grid.liftWires();
    for (const { placed, points, old } of held) {
      const { shaped, via } = placed.wire;
      if (shaped ? storedRoute(placed) : !tidy && (via.length > 0 || grid.isClear(points, false)))
        lay(placed, points, old);
    }
    urgent.forEach(route);
    for (const { placed, points, old } of held)
      if (!routes.has(placed) && ((old && !grid.isDisturbed(points)) || grid.isClear(points, true)))
        lay(placed, points, old);
    this.inTurn.forEach(route);
    return { routes: this.placement.wires.map((placed) => routes.get(placed) ?? []), stuck };
  }

  private sharesPin({ from, to }: PlacedWire): boolean {
    return [from, to].some((anchor) => anchor.facing && this.wiresAt.get(anchor) !== 1);
  }
}
