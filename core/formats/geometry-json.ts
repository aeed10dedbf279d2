import { bySide } from "../calculus/side.ts";
import type { Box, Hierarchy } from "../calculus/term.ts";
import { walkCells } from "../expand/paths.ts";
import { grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { flattenLayout } from "../layout/flat.ts";
import type { Layout, Rectangle } from "../layout/geometry.ts";
import { positionsOf } from "../layout/rows.ts";
import { type Point, type TracedWire, traceWires } from "../layout/trace.ts";
import { transformFrame, transformPoints } from "../layout/transform.ts";
import { flatten } from "../netlist/flatten.ts";
import { bitName } from "../netlist/netlist.ts";
import { byWeight, directPorts, portsOf } from "../netlist/ports.ts";
import { pointOnSide } from "../scene/signals/continuity.ts";
import { inChunks } from "./lines.ts";

export interface NamedPoint {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

export interface FlatCell extends Rectangle {
  readonly path: string;
  readonly type: string;
  readonly pins: readonly NamedPoint[];
}

/** What `netloom export -o x.json` writes. */
export interface FlatGeometry {
  readonly width: number;
  readonly height: number;
  readonly ports: readonly NamedPoint[];
  /** In the order of the expression. */
  readonly cells: readonly FlatCell[];
  readonly wires: readonly TracedWire[];
  readonly vias: readonly { readonly signal: number; readonly x: number; readonly y: number }[];
}

/** A path is as long as its cell is deep, so a long chain's paths alone could fill a disk. */
const MOST_PATH_CHARACTERS = 200_000_000;

/** Names the top's terminals as a netlist names the bits of its ports. That can depend on which signals are driven. */
function namedTerminals(
  top: Box,
  layout: Layout,
  signalOf: (point: Point) => number,
  driven: Uint8Array,
): NamedPoint[] {
  const points = bySide((side) =>
    positionsOf(layout.terminals[side]).map((along) => pointOnSide(layout.blocks[layout.top], side, along)),
  );
  const signals = bySide((side) => Int32Array.from(points[side], signalOf));
  const indexes = bySide((side) => Int32Array.from(points[side].keys()));
  const { inputs, outputs } = directPorts(portsOf(top), signals, driven);

  const named: NamedPoint[] = [];
  const taken = bySide((side) => new Uint8Array(points[side].length));
  for (const port of [...inputs, ...outputs]) {
    const { side } = port.declared;
    let own = byWeight(indexes, port.declared).filter((at) => !taken[side][at]);
    if (own.length > port.signals.length) {
      // The inputs of a port that is split by direction: each is the first terminal of its signal.
      const wanted = new Set(port.signals);
      const firsts = new Set(own.toSorted().filter((at) => wanted.delete(signals[side][at])));
      own = own.filter((at) => firsts.has(at));
    }
    own.forEach((at, bit) => {
      taken[side][at] = 1;
      named.push({ name: bitName(port, bit), x: points[side][at][0], y: points[side][at][1] });
    });
  }
  return named;
}

/** Every cell and wire of a layout of `hierarchy`, in the top's coordinates. */
export function flatGeometry(hierarchy: Hierarchy, layout: Layout): FlatGeometry {
  const { top } = hierarchy;
  const flat = flattenLayout(layout, top.origin);
  // Two drivers, a cycle and the like show only in the flat circuit.
  flatten(hierarchy);
  const cells: FlatCell[] = [];
  const drivers: Point[] = [];
  let pathCharacters = 0;
  for (const { path } of walkCells(top)) {
    pathCharacters += path.length;
    if (pathCharacters > MOST_PATH_CHARACTERS)
      fail(`the paths of the cells would take more than ${grouped(MOST_PATH_CHARACTERS)} characters`, top.origin);
    const { block, transform } = flat.cells[cells.length];
    const pins = block.pins.map((pin) => {
      const [x, y] = transformPoints(transform, [pin.x, pin.y]);
      if (pin.output) drivers.push([x, y]);
      return { name: pin.name, x, y };
    });
    cells.push({ path, type: block.name, ...transformFrame(transform, block), pins });
  }
  const wires = traceWires(flat);
  const signalAt = new Map<string, number>();
  for (const { signal, points } of wires) signalAt.set(`${points[0]}`, signal).set(`${points.at(-1)}`, signal);
  const signalOf = (point: Point): number => signalAt.get(`${point}`) ?? -1;
  const driven = new Uint8Array(wires.length);
  for (const point of drivers) driven[signalOf(point)] = 1;
  const vias = flat.vias.map(([x, y]) => ({ signal: signalOf([x, y]), x, y }));
  const { width, height } = layout.blocks[layout.top];
  return { width, height, ports: namedTerminals(top, layout, signalOf, driven), cells, wires, vias };
}

function* linesOf({ width, height, ...lists }: FlatGeometry): Generator<string> {
  let before = `{"width": ${width}, "height": ${height}`;
  for (const [key, items] of Object.entries(lists)) {
    yield `${before}, "${key}": [`;
    for (let at = 0; at < items.length; at++) yield `  ${JSON.stringify(items[at])}${at + 1 < items.length ? "," : ""}`;
    before = "]";
  }
  yield "]}";
}

/** The text of the file in pieces, with one port, cell, wire or via a line. Any error comes before the first piece. */
export function geometryJson(hierarchy: Hierarchy, layout: Layout): Iterable<string> {
  return inChunks(linesOf(flatGeometry(hierarchy, layout)));
}
