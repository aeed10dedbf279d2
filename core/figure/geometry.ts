import { SIDES, type Side } from "../calculus/side.ts";
import type { Direction } from "../calculus/term.ts";
import { printExpr } from "../language/print.ts";
import type { Expr } from "../language/syntax.ts";
import { type End, type Figure, type Junction, type Point, type Rect, type Wire, wireKey } from "./model.ts";
import { keptPerContext } from "./per-context.ts";
import { type FigureContext, parametersOf } from "./pins.ts";
import { type Anchor, type PlacedItem, type PlacedPin, type PlacedTerminal, placeFigure } from "./placement.ts";
import {
  along,
  clamp,
  crossingsAmong,
  distance,
  nearestOn,
  overlap,
  padded,
  pointOn,
  rectAt,
  segmentsOf,
} from "./plane.ts";
import { drawnRoutes } from "./routes.ts";
import { simplest } from "./side-formulas.ts";
import { signalsOf } from "./signals.ts";
import { portTerminals } from "./terminals.ts";
import { type SymbolicWidth, typeNames } from "./widths.ts";

/** What a pin or a wire carries. */
export interface Load {
  /** In the parameters of the figure's equation. */
  readonly width: Expr;
  /** It may have more than one wire. */
  readonly bundle: boolean;
  /** `n/2` or `t[n]`. Empty for a plain single wire, and where no formula for a net's side is found. */
  readonly label: string;
  /** The type that the width names, if it names just one. */
  readonly type?: string;
}

export interface DrawnPin extends PlacedPin {
  readonly load: Load;
  readonly wired: boolean;
}

export interface DrawnItem extends PlacedItem {
  readonly pins: readonly DrawnPin[];
}

export interface DrawnTerminal extends PlacedTerminal {
  /** The name of its port, or empty. */
  readonly label: string;
  readonly direction: Direction;
  readonly load: Load;
  readonly wired: boolean;
}

export interface DrawnJunction {
  readonly junction: Junction;
  readonly point: Point;
  /** How many wires meet at it: 1 at a loose end, 3 or more at a branch. */
  readonly degree: number;
  readonly load: Load;
}

export interface DrawnWire {
  readonly wire: Wire;
  /** Its `wireKey`. */
  readonly key: string;
  /** From end to end; just one where the pins touch. */
  readonly points: readonly Point[];
  readonly load: Load;
  /** A bundle whose wires cross each other on the way. */
  readonly twisted: boolean;
  /** The middle of its longest segment, for a label or a twist mark. */
  readonly middle: Point & { readonly level: boolean };
  /** Equal for all wires that are joined. */
  readonly signal: number;
}

/** Where a level and an upright segment pass each other. The wires are given by their keys. */
export interface Crossing {
  readonly point: Point;
  readonly level: string;
  readonly upright: string;
}

/** All that it takes to draw a figure, in grid units. */
export interface FigureGeometry {
  readonly frame: Rect;
  readonly items: readonly DrawnItem[];
  readonly terminals: readonly DrawnTerminal[];
  readonly junctions: readonly DrawnJunction[];
  readonly wires: readonly DrawnWire[];
  readonly crossings: readonly Crossing[];
  /** The wires that name an end which is not there, and so cannot be drawn. */
  readonly broken: readonly Wire[];
}

/** It never fails: whatever can be drawn of a broken figure is. */
export function resolveFigure(figure: Figure, context: FigureContext): FigureGeometry {
  const placement = placeFigure(figure, context);
  const signals = signalsOf(placement, context);
  const wired = (anchor: Anchor): boolean => signals.tap(anchor).wires.length > 0;
  const loadAt = (anchor: Anchor): Load => loadOf(signals.tap(anchor).signal.width, context);
  const routes = drawnRoutes(placement);
  const numbers = new Map(placement.wires.map((placed, index) => [placed, index]));
  const wires = placement.wires.map(({ wire, from }, index): DrawnWire => {
    const [points, load] = [routes[index], loadAt(from)];
    const twisted = load.bundle && signals.course(wire).twisted;
    const signal = numbers.get(signals.tap(from).signal.wires[0]) ?? index;
    return { wire, key: wireKey(wire), points, load, twisted, middle: middleOf(points), signal };
  });
  const ports = portTerminals(placement.terminals, context);
  return {
    frame: placement.frame,
    items: placement.items.map((item) => ({
      ...item,
      pins: item.pins.map((pin) => ({ ...pin, load: loadAt(pin), wired: wired(pin) })),
    })),
    terminals: placement.terminals.map((placed) => {
      const port = ports?.find(({ terminals }) => terminals.includes(placed))?.port;
      const label = placed.terminal.port ?? port?.name.text ?? "";
      return { ...placed, label, direction: port?.direction ?? "inout", load: loadAt(placed), wired: wired(placed) };
    }),
    junctions: figure.junctions.flatMap((junction) => {
      const anchor = placement.anchors.get(junction.id);
      return anchor
        ? { junction, point: junction.at, degree: signals.tap(anchor).wires.length, load: loadAt(anchor) }
        : [];
    }),
    wires,
    crossings: crossingsAmong(routes).map(({ point, level, upright }) => ({
      point,
      level: wires[level].key,
      upright: wires[upright].key,
    })),
    broken: placement.broken,
  };
}

/** The pins of the items that a drag leaves alone keep their widths, so a formula is looked for only once. */
const loadOf = keptPerContext((width: SymbolicWidth, context): Load => {
  const { expr, single, opaque } = simplest(width, context);
  const types = opaque ? [] : typeNames(expr, parametersOf(context.head));
  const shown = expr.kind === "unary" && expr.operator === "~" && types.length === 0 ? expr.operand : expr;
  const label = opaque || (expr.kind === "integer" && expr.value === 1n) ? "" : printExpr(shown);
  return { width: expr, bundle: !single, label, type: types.length === 1 ? types[0] : undefined };
});

function middleOf(points: readonly Point[]): DrawnWire["middle"] {
  const [a, b] = segmentsOf(points).sort((p, q) => distance(...q) - distance(...p))[0] ?? [points[0], points[0]];
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, level: a.y === b.y };
}

/** Where a wire can start or finish. */
export type Target =
  | { readonly kind: "end"; readonly end: End }
  | { readonly kind: "wire"; readonly key: string; readonly at: Point }
  | { readonly kind: "frame"; readonly side: Side; readonly at: number }
  // Empty space, where the wire is left loose.
  | { readonly kind: "point"; readonly at: Point };

/** What the pointer is at. `point` need not be on the grid; `reach` is how far off it may be. */
export function targetAt(geometry: FigureGeometry, point: Point, reach = 0.75): Target {
  const { frame, items, terminals, junctions, wires } = geometry;
  const nearest = <T extends { point: Point }>(options: readonly T[], within: number): T | undefined =>
    options
      .filter((option) => distance(option.point, point) <= within)
      .sort((a, b) => distance(a.point, point) - distance(b.point, point))[0];
  const loose = junctions.map(({ junction, point }) => ({ point, end: { node: junction.id } }));
  const anchor = nearest([...items.flatMap(({ pins }) => pins), ...terminals, ...loose], reach * Math.SQRT2);
  if (anchor) return { kind: "end", end: anchor.end };
  const at = { x: Math.round(point.x) || 0, y: Math.round(point.y) || 0 };
  const wire = nearest(
    wires.map(({ key, points }) => ({ key, points, point: nearestOn(points, point).point })),
    reach,
  );
  if (wire) return { kind: "wire", key: wire.key, at: nearestOn(wire.points, at).point };
  const inner = padded(frame, -1);
  const onFrame = { x: clamp(at.x, inner.x, inner.x + inner.width), y: clamp(at.y, inner.y, inner.y + inner.height) };
  const border = nearest(
    SIDES.map((side) => ({ side, point: pointOn(frame, side, onFrame[along(side)]) })),
    overlap(rectAt(point), padded(frame, -reach)) ? 0 : Number.POSITIVE_INFINITY,
  );
  return border ? { kind: "frame", side: border.side, at: onFrame[along(border.side)] } : { kind: "point", at };
}
