import { bySide, SIDES, type Side } from "../calculus/side.ts";
import type { Layout, LayoutPort } from "../layout/geometry.ts";
import { countOf, positionAt } from "../layout/rows.ts";
import type { Camera } from "./camera.ts";
import { OUTWARD } from "./cell-shapes.ts";
import { type Shape, type Text, textWidth } from "./shapes.ts";

const SIZE = 12;
const BIT_SIZE = 9;
const MOST_BITS_NUMBERED = 4096;
const LONGEST_VALUE = 24;
/** Room round a layout for its ports' names, in pixels. */
export const PORT_MARGIN = 48;

export type ShownPort = Pick<LayoutPort, "name" | "side" | "offset" | "width" | "reversed">;

/** The one port of a side of a net that declares none. */
export function sidePort(side: Side, width: number): ShownPort {
  return { name: side, side, offset: 0, width, reversed: false };
}

export function topPorts({ ports, terminals }: Layout): readonly ShownPort[] {
  return ports ?? SIDES.map((side) => sidePort(side, countOf(terminals[side])));
}

/** A long number without its middle. */
export function shortened(value: string): string {
  return value.length > LONGEST_VALUE
    ? `${value.slice(0, LONGEST_VALUE / 2)}…${value.slice(1 - LONGEST_VALUE / 2)}`
    : value;
}

/** Outside the frame: each port's name and value, a bracket over its wires, and their bit numbers where there is room. */
export function portShapes(layout: Layout, camera: Camera, values?: ReadonlyMap<string, string>): Shape[] {
  const taken = bySide((): NameSpace[] => []);
  return topPorts(layout)
    .filter((port) => port.width > 0)
    .flatMap((port) => shapesOfPort(layout, camera, port, taken[port.side], values?.get(port.name)));
}

/** Where a name ends along its side, and how far out it stands. */
interface NameSpace {
  readonly end: number;
  readonly out: number;
}

/** The nearest place from `out` on that the names before it leave free, if there is one within the margin. */
function freeOut(start: number, out: number, taken: readonly NameSpace[]): number | undefined {
  const inTheWay = taken.filter(({ end }) => end > start);
  return [out, ...inTheWay.map((name) => name.out + SIZE)]
    .filter((at) => at >= out && at <= PORT_MARGIN - SIZE / 2)
    .find((at) => inTheWay.every((name) => Math.abs(name.out - at) >= SIZE));
}

function shapesOfPort(layout: Layout, camera: Camera, port: ShownPort, taken: NameSpace[], value?: string): Shape[] {
  const { name, side, offset, width, reversed } = port;
  const [dx, dy] = OUTWARD[side];
  const top = layout.blocks[layout.top];
  const edge =
    dx === 0
      ? ((dy > 0 ? top.height : 0) - camera.y) * camera.scale
      : ((dx > 0 ? top.width : 0) - camera.x) * camera.scale;
  const [origin, extent] = dx === 0 ? [camera.x, camera.width] : [camera.y, camera.height];
  const along = (wire: number): number => (positionAt(layout.terminals[side], offset + wire) - origin) * camera.scale;
  const point = (at: number, out: number): [number, number] =>
    dx === 0 ? [at, edge + dy * out] : [edge + dx * out, at];
  const text = (content: string, at: number, out: number, size: number): Text => {
    const [x, y] = point(at, out);
    return {
      kind: "text",
      text: content,
      x,
      y,
      size,
      fill: size === SIZE ? "text" : "muted",
      upright: dx !== 0 && size === SIZE,
    };
  };
  const [first, last] = [Math.max(-8, along(0)), Math.min(extent + 8, along(width - 1))];
  if (first > last) return [];

  const shapes: Shape[] = [];
  const positions = Array.from({ length: width > 1 && width <= MOST_BITS_NUMBERED ? width : 0 }, (_, wire) =>
    along(wire),
  );
  const digits = textWidth(String(width - 1), BIT_SIZE);
  const numbered =
    positions.length > 0 &&
    positions.every((at, wire) => wire === 0 || at - positions[wire - 1] > (dx === 0 ? digits : BIT_SIZE) + 2);
  const depth = dx === 0 ? BIT_SIZE : digits;
  for (const [wire, at] of numbered ? positions.entries() : []) {
    if (at >= first && at <= last)
      shapes.push(text(String(reversed ? wire : width - 1 - wire), at, 4 + depth / 2, BIT_SIZE));
  }
  const out = numbered ? depth + 7 : 3;
  if (width > 1) {
    const corners = [point(first, out), point(first, out + 4), point(last, out + 4), point(last, out)];
    shapes.push({
      kind: "lines",
      segments: corners.slice(1).flatMap((corner, index) => [...corners[index], ...corner]),
      stroke: "muted",
      width: 1,
    });
  }
  const unvalued = width > 1 ? `${name}: ${width}` : name;
  const label = value === undefined ? unvalued : `${name} = ${shortened(value)}`;
  const [middle, half] = [(first + last) / 2, textWidth(label, SIZE) / 2];
  const free = freeOut(middle - half, out + (width > 1 ? 14 : 8), taken);
  if (free === undefined) return shapes;
  taken.push({ end: middle + half + 4, out: free });
  return [...shapes, text(label, middle, free, SIZE)];
}
