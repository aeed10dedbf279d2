import { type Cell, type Gate, pinsOn } from "../calculus/cell.ts";
import { UPRIGHT } from "../calculus/orientation.ts";
import { bySide, type Side } from "../calculus/side.ts";
import type { BlockTable } from "./block-table.ts";
import { addHorizontals, addVerticals, type Draft, draftOf, runsAlongX } from "./draft.ts";
import type { CellPin, Ribbon } from "./geometry.ts";
import { rowOf, shifted } from "./rows.ts";

/** The free strip around a cell, which its pins' wires cross. It keeps cells from touching. */
const MARGIN = 1;
/** A cell that its pins fill is, with its margins, a whole number of these wide, so a row of cells has even pins. */
export const PIN_PITCH = 4;
const LONGEST_NAME = 12;

const SMALL_GATES: Partial<Record<Gate, number>> = { not: 4, buf: 4, zero: 2, one: 2 };
const GATE_SIZE = 6;

/** Unless they are declared both are even, so that a lone pin lies in the middle of its side. */
function sizeOf(cell: Cell): [width: number, height: number] {
  if (cell.size) return [cell.size.width, cell.size.height];
  if (cell.gate) {
    const size = SMALL_GATES[cell.gate] ?? GATE_SIZE;
    return [size, size];
  }
  const forPins = (side: Side): number => pinsOn(cell, side).length * PIN_PITCH - 2 * MARGIN;
  const forName = 2 * Math.ceil(Math.min(cell.name.length, LONGEST_NAME) / 2) + 2;
  return [
    Math.max(GATE_SIZE, forName, forPins("north"), forPins("south")),
    Math.max(GATE_SIZE, forPins("west"), forPins("east")),
  ];
}

/** Adds the cell's block to the table, and gives it with its margin. */
export function cellDraft(cell: Cell, table: BlockTable): Draft {
  const [width, height] = sizeOf(cell);
  const rows = bySide((side) => {
    const count = pinsOn(cell, side).length;
    const length = runsAlongX(side) ? width : height;
    const pitch = count > 1 ? Math.min(PIN_PITCH, Math.floor((length - 2) / (count - 1))) : PIN_PITCH;
    return rowOf(Math.floor((length - (count - 1) * pitch) / 2), pitch, count);
  });
  const placed = { north: 0, west: 0, east: 0, south: 0 };
  const pins = cell.pins.map(({ name, side, formula }): CellPin => {
    const along = rows[side][0].start + rows[side][0].pitch * placed[side]++;
    const [x, y] = runsAlongX(side) ? [along, side === "north" ? 0 : height] : [side === "west" ? 0 : width, along];
    return { name, side, output: formula !== undefined, x, y };
  });
  const draft = table.addCell(
    { kind: "cell", name: cell.name, gate: cell.gate, width, height, cellCount: 1n, pins },
    rows,
  );

  const terminals = bySide((side) => shifted(rows[side], MARGIN));
  const ribbons: Ribbon[] = [];
  addVerticals(ribbons, terminals.north, 0, MARGIN);
  addVerticals(ribbons, terminals.south, height + MARGIN, height + 2 * MARGIN);
  addHorizontals(ribbons, terminals.west, 0, MARGIN);
  addHorizontals(ribbons, terminals.east, width + MARGIN, width + 2 * MARGIN);
  const parts = [{ draft, x: MARGIN, y: MARGIN, orientation: UPRIGHT }];
  return draftOf(width + 2 * MARGIN, height + 2 * MARGIN, terminals, { plain: false, parts, ribbons });
}
