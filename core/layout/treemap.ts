import { type HierarchyRectangularNode, treemapSquarify } from "d3-hierarchy";
import type { Cell } from "../calculus/cell.ts";
import { UPRIGHT } from "../calculus/orientation.ts";
import { bySide } from "../calculus/side.ts";
import { bottomUp } from "../graph.ts";
import type { ModuleInstance, Netlist } from "../netlist/netlist.ts";
import { BlockTable } from "./block-table.ts";
import { type DraftPart, draftOf } from "./draft.ts";
import type { CellBlock, Layout } from "./geometry.ts";

/** A module instance, or a run of the gates that stand directly in one. Lengths are in slots, of one gate each. */
interface Tile {
  readonly module?: ModuleInstance;
  readonly firstGate: number;
  readonly gateCount: number;
  readonly parts: Tile[];
  /** Its area, margin included. */
  value: number;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

/** The least side of a slot, in grid units. */
const SLOT = 12;
const MARGIN = 0.15;
const ASPECT = 1.3;
/** Gates fill bands of so many rows column by column, so that gates with near numbers form compact groups. */
const BAND = 8;
const squarify = treemapSquarify.ratio(1);

/** An imported netlist as a layout with no wires: a box for each module instance, in which its gates are cells. */
export function treemapLayout({ cells, gateCell, imported }: Required<Netlist>): Layout {
  const root = tileOf(imported.top.firstGate, imported.top.gateCount, imported.top);
  const tiles = bottomUp(root, split);
  for (const tile of tiles) weigh(tile);
  [root.x1, root.y1] = [Math.sqrt(root.value * ASPECT), Math.sqrt(root.value / ASPECT)];
  for (const tile of tiles.toReversed()) arrange(tile);
  const scale = SLOT * tiles.reduce((most, tile) => (tile.module ? most : Math.max(most, gridOf(tile).crowding)), 1);
  const snap = (length: number): number => Math.round(length * scale);

  const table = new BlockTable();
  const shapes = cells.map(shapeOf);
  const gatesOf = (run: Tile, owner: Tile): DraftPart[] => {
    const { columns, rows } = gridOf(run);
    return Array.from({ length: run.gateCount }, (_, index) => {
      const bandTop = Math.floor(index / (BAND * columns)) * BAND;
      const [inBand, bandRows] = [index - bandTop * columns, Math.min(BAND, rows - bandTop)];
      const x = run.x0 + ((Math.floor(inBand / bandRows) + 0.5) * (run.x1 - run.x0)) / columns;
      const y = run.y0 + ((bandTop + (inBand % bandRows) + 0.5) * (run.y1 - run.y0)) / rows;
      const { width, height, ...shape } = shapes[gateCell[run.firstGate + index]];
      const block = table.add({ ...shape, width, height, name: imported.gates[run.firstGate + index] });
      return {
        draft: draftOf(width, height, {}, { block }),
        x: snap(x) - snap(owner.x0) - width / 2,
        y: snap(y) - snap(owner.y0) - height / 2,
        orientation: UPRIGHT,
      };
    });
  };
  const boxes = new Map<Tile, DraftPart["draft"]>();
  for (const tile of tiles) {
    if (!tile.module) continue;
    const parts = tile.parts.flatMap((part): DraftPart[] => {
      const draft = boxes.get(part);
      if (!draft) return gatesOf(part, tile);
      return [{ draft, x: snap(part.x0) - snap(tile.x0), y: snap(part.y0) - snap(tile.y0), orientation: UPRIGHT }];
    });
    const { name } = tile.module;
    const draft = draftOf(snap(tile.x1) - snap(tile.x0), snap(tile.y1) - snap(tile.y0), {}, { parts });
    boxes.set(tile, table.addBox(draft, { name, family: name, box: boxes.size, soft: false }));
  }
  const blocks = table.usedBlocks();
  return { blocks, top: blocks.length - 1, terminals: bySide(() => []) };
}

function tileOf(firstGate: number, gateCount: number, module?: ModuleInstance): Tile {
  return { module, firstGate, gateCount, parts: [], value: 0, x0: 0, y0: 0, x1: 0, y1: 0 };
}

/** Fills in a module's parts, in the order of their gates. */
function split({ module, firstGate, gateCount, parts }: Tile): Tile[] {
  if (!module) return parts;
  let next = firstGate;
  const runUpTo = (end: number): void => {
    if (end > next) parts.push(tileOf(next, end - next));
  };
  for (const child of module.children) {
    runUpTo(child.firstGate);
    parts.push(tileOf(child.firstGate, child.gateCount, child));
    next = child.firstGate + child.gateCount;
  }
  runUpTo(firstGate + gateCount);
  return parts;
}

function areaOf(parts: readonly Tile[]): number {
  return parts.reduce((sum, part) => sum + part.value, 0);
}

function weigh(tile: Tile): void {
  // A small part beside a large one becomes a strip along it, which must still be thick enough for a gate.
  const least = 1.5 * Math.sqrt(tile.parts.reduce((most, part) => Math.max(most, part.value), 0));
  for (const part of tile.parts) part.value = Math.max(part.value, least);
  tile.value = (Math.sqrt(tile.module ? areaOf(tile.parts) : tile.gateCount) + 2 * MARGIN) ** 2;
}

/** Tiles one level. d3's own `treemap` would walk the hierarchy in time quadratic in its depth. */
function arrange({ parts, value: outer, x0, y0, x1, y1 }: Tile): void {
  if (parts.length === 0) return;
  const value = areaOf(parts);
  const inset = MARGIN / Math.sqrt(outer);
  const [dx, dy] = [(x1 - x0) * inset, (y1 - y0) * inset];
  const level = { value, children: parts.toSorted((a, b) => b.value - a.value) };
  squarify(level as unknown as HierarchyRectangularNode<unknown>, x0 + dx, y0 + dy, x1 - dx, y1 - dy);
}

/** The grid that gives a run's gates the most room. Its `crowding` is above 1 where that is less than a slot each. */
function gridOf({ gateCount, x0, y0, x1, y1 }: Tile): { columns: number; rows: number; crowding: number } {
  const ideal = Math.sqrt((gateCount * (x1 - x0)) / (y1 - y0));
  const [fewer, more] = [Math.floor(ideal), Math.ceil(ideal)].map((wanted) => {
    const rows = Math.ceil(gateCount / Math.max(1, wanted));
    const columns = Math.ceil(gateCount / rows);
    return { columns, rows, crowding: Math.max(columns / (x1 - x0), rows / (y1 - y0)) };
  });
  return fewer.crowding < more.crowding ? fewer : more;
}

/** Inputs at the top and the output below. Every cell fits a slot, so the pins of a very wide gate share places. */
function shapeOf({ gate, pins, inputs }: Cell): Omit<CellBlock, "name"> {
  const isSmall = gate !== undefined && gate !== "dff" && inputs.length < 2;
  const [width, height] = isSmall ? [4, 4] : [inputs.length > 2 ? SLOT - 2 : 6, 6];
  const inputX = (index: number): number =>
    inputs.length === 1 ? width / 2 : 1 + Math.round((index * (width - 2)) / (inputs.length - 1));
  return {
    kind: "cell",
    gate,
    width,
    height,
    cellCount: 1n,
    pins: pins.map(({ name, formula }, index) =>
      formula
        ? { name, side: "south", output: true, x: width / 2, y: height }
        : { name, side: "north", output: false, x: inputX(index), y: 0 },
    ),
  };
}
