import type { Span } from "../language/source.ts";
import { type Cell, pinsOn } from "./cell.ts";
import { combine, type Orientation, sideOrigin, UPRIGHT } from "./orientation.ts";
import { AXIS_SIDES, type Axis, bySide } from "./side.ts";
import type { Box, Sides, Term } from "./term.ts";
import { BIT, concat, isPlain, NO_WIRES, repeat, reverse, typesOf, type Width, wires } from "./width.ts";
import { type Piece, pieceSide } from "./wiring.ts";

export function cellTerm(cell: Cell, origin: Span): Term {
  return { kind: "cell", cell, sides: cellSides(cell), cellCount: 1n, origin };
}

const knownCellSides = new WeakMap<Cell, Sides>();

function cellSides(cell: Cell): Sides {
  const sides =
    knownCellSides.get(cell) ?? bySide((side) => concat(pinsOn(cell, side).map((pin) => wires(1n, pin.type))));
  knownCellSides.set(cell, sides);
  return sides;
}

export function wiringTerm(piece: Piece, widths: readonly Width[], origin: Span): Term {
  return {
    kind: "wiring",
    piece,
    widths,
    sides: bySide((side) => pieceSide(piece, widths, side)),
    cellCount: 0n,
    origin,
  };
}

export function boxTerm(box: Box, origin: Span): Term {
  return { kind: "box", box, sides: box.sides, cellCount: box.body.cellCount, origin };
}

export function emptyTerm(origin: Span): Term {
  return { kind: "compose", axis: "beside", parts: [], sides: bySide(() => NO_WIRES), cellCount: 0n, origin };
}

/** One or more parts, each of which fits the next. */
export function compose(axis: Axis, parts: readonly Term[], origin: Span): Term {
  if (parts.length === 1) return parts[0];
  const { entry, exit } = AXIS_SIDES[axis];
  const sides = bySide((side) => {
    if (side === entry) return parts[0].sides[side];
    if (side === exit) return parts[parts.length - 1].sides[side];
    return concat(parts.map((part) => part.sides[side]));
  });
  return {
    kind: "compose",
    axis,
    parts,
    sides,
    cellCount: parts.reduce((sum, part) => sum + part.cellCount, 0n),
    origin,
  };
}

/** One or more copies of a part that fits itself. */
export function repeatTerm(axis: Axis, count: bigint, part: Term, origin: Span): Term {
  if (count === 1n) return part;
  const { flanks } = AXIS_SIDES[axis];
  const sides = bySide((side) => (flanks.includes(side) ? repeat(part.sides[side], count) : part.sides[side]));
  return { kind: "repeat", axis, count, part, sides, cellCount: count * part.cellCount, origin };
}

export function orient(orientation: Orientation, part: Term, origin: Span): Term {
  if (part.kind === "orient") return orient(combine(orientation, part.orientation), part.part, origin);
  if (orientation === UPRIGHT) return part;
  const sides = bySide((side) => {
    const from = sideOrigin(orientation, side);
    return from.reversed ? reverse(part.sides[from.side]) : part.sides[from.side];
  });
  return { kind: "orient", orientation, part, sides, cellCount: part.cellCount, origin };
}

// Past this, a clash of types waits until the net is flattened, so that expansion stays independent of widths.
const MOST_WIRES_COMPARED = 256n;

/** Why two sides cannot be joined, if they cannot. */
export function misfit(a: Width, b: Width): string | undefined {
  if (a.length !== b.length) return "the numbers of wires differ";
  if (a === b || isPlain(a) || isPlain(b)) return undefined;
  const uniform = a.kind === "run" && b.kind === "run";
  if (!uniform && a.length > MOST_WIRES_COMPARED) return undefined;
  const [ours, theirs] = uniform ? [[a.type], [b.type]] : [typesOf(a), typesOf(b)];
  const wire = ours.findIndex(({ id }, index) => ![BIT.id, id].includes(theirs[index].id) && id !== BIT.id);
  if (wire < 0) return undefined;
  const sameName = ours[wire].name === theirs[wire].name ? " of another file" : "";
  return `the types clash: wire ${wire + 1} would be both type ${ours[wire].name} and type ${theirs[wire].name}${sameName}`;
}
