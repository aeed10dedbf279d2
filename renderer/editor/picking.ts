import {
  type DrawnItem,
  type DrawnWire,
  type FigureGeometry,
  type Target,
  targetAt,
} from "../../core/figure/geometry.ts";
import type { Point, Rect } from "../../core/figure/model.ts";
import {
  distance,
  nearestOn,
  overlap,
  padded,
  pointOn,
  rectAt,
  STEPS,
  segmentRect,
  segmentsOf,
  shifted,
} from "../../core/figure/plane.ts";

/** What a press would take hold of. */
export type Grip =
  // A place from which a wire is drawn. A terminal or a junction there is `id`.
  | { readonly kind: "socket"; readonly target: Target; readonly point: Point; readonly id?: string }
  | { readonly kind: "node"; readonly id: string }
  | { readonly kind: "segment"; readonly id: string; readonly index: number; readonly target: Target }
  | { readonly kind: "twist"; readonly id: string; readonly index: number; readonly target: Target }
  // Of the item `id`, or else of the frame.
  | { readonly kind: "corner"; readonly opposite: Point; readonly id?: string }
  | { readonly kind: "inside" | "outside" };

/** In grid units. Small enough that the smallest gate can still be held between its pins. */
const REACH = 0.45;

export function snapped({ x, y }: Point): Point {
  return { x: Math.round(x) || 0, y: Math.round(y) || 0 };
}

/** In turn round the rectangle. */
export function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

function itemAt({ items }: FigureGeometry, point: Point): DrawnItem | undefined {
  return items.findLast(({ rect }) => overlap(rectAt(point), padded(rect, 0.1)));
}

/** In grid units along a wire: where its twist mark may stand, nearest to the middle first. */
const MARK_OFFSETS = [0, 1, -1, 1.5, -1.5, 2, -2, 3, -3];

/** Near the wire's middle, and off the crossings, whose arches would hide the mark. */
export function twistPlace({ crossings }: FigureGeometry, { middle, points }: DrawnWire): Point {
  const places = MARK_OFFSETS.map((offset) => shifted(middle, middle.level ? STEPS.east : STEPS.south, offset));
  const isOnWire = (place: Point): boolean => distance(nearestOn(points, place).point, place) === 0;
  return (
    places.find((place) => isOnWire(place) && crossings.every(({ point }) => distance(point, place) > 1)) ?? middle
  );
}

/** The item that shows handles: the only one selected, unless it is a gate, whose symbol has one size. */
export function resizable({ items }: FigureGeometry, selection: readonly string[]): DrawnItem | undefined {
  return items.find(({ item, gate }) => !gate && selection.length === 1 && item.id === selection[0]);
}

export function gripAt(geometry: FigureGeometry, point: Point, selection: readonly string[]): Grip {
  const { frame, items, terminals, junctions, wires } = geometry;
  const isNear = (other: Point): boolean => distance(other, point) <= REACH * Math.SQRT2;
  const pin = items.flatMap(({ pins }) => pins).find((pin) => isNear(pin.point));
  if (pin) return { kind: "socket", target: { kind: "end", end: pin.end }, point: pin.point };

  const cornerOf = (rect: Rect, id?: string): Grip | undefined => {
    const corners = cornersOf(rect);
    const corner = corners.findIndex(isNear);
    return corner < 0 ? undefined : { kind: "corner", opposite: corners[(corner + 2) % 4], id };
  };
  const sized = resizable(geometry, selection);
  const corner = (sized && cornerOf(sized.rect, sized.item.id)) ?? cornerOf(frame);
  if (corner) return corner;

  const nodes = [
    ...terminals.map(({ terminal, point, wired }) => ({ id: terminal.id, point, isLoose: !wired })),
    ...junctions.map(({ junction, point, degree }) => ({ id: junction.id, point, isLoose: degree < 2 })),
  ];
  const node = nodes.find((node) => isNear(node.point));
  if (node?.isLoose) return { ...node, kind: "socket", target: { kind: "end", end: { node: node.id } } };
  const tagged = terminals.find(({ terminal, point }) => isNear(shifted(point, STEPS[terminal.side], 0.7)));
  const id = node?.id ?? tagged?.terminal.id ?? itemAt(geometry, point)?.item.id;
  if (id !== undefined) return { kind: "node", id };

  const target = targetAt(geometry, point, REACH);
  const wire = target.kind === "wire" && wires.find(({ key }) => key === target.key);
  if (wire) {
    const kind = wire.twisted && isNear(twistPlace(geometry, wire)) ? "twist" : "segment";
    return { kind, id: wire.key, index: nearestOn(wire.points, point).segment, target };
  }
  if (!overlap(rectAt(point), padded(frame, REACH))) return { kind: "outside" };
  if (target.kind !== "frame") return { kind: "inside" };
  return { kind: "socket", target, point: pointOn(frame, target.side, target.at) };
}

/** Where a wire that is let go at `point` ends. On an item, that is its nearest pin. */
export function dropTarget(geometry: FigureGeometry, point: Point): Target {
  const pins = itemAt(geometry, point)?.pins ?? [];
  const [nearest] = pins.toSorted((a, b) => distance(a.point, point) - distance(b.point, point));
  return nearest ? { kind: "end", end: nearest.end } : targetAt(geometry, point);
}

/** The ids and wire keys of all that `area` touches. */
export function elementsIn({ items, terminals, junctions, wires }: FigureGeometry, area: Rect): string[] {
  const touched = (rect: Rect): boolean => overlap(rect, area);
  return [
    ...items.filter(({ rect }) => touched(rect)).map(({ item }) => item.id),
    ...terminals.filter(({ point }) => touched(rectAt(point))).map(({ terminal }) => terminal.id),
    ...junctions.filter(({ point }) => touched(rectAt(point))).map(({ junction }) => junction.id),
    ...wires.filter(({ points }) => segmentsOf(points).map(segmentRect).some(touched)).map(({ key }) => key),
  ];
}
