import { type Orientation, TURNS, UPRIGHT } from "../calculus/orientation.ts";
import type { Piece } from "../calculus/wiring.ts";
import {
  addHorizontals,
  addVerticals,
  type Draft,
  draftOf,
  EMPTY_DRAFT,
  oriented,
  ribbonThrough,
  TRANSPOSED,
  type Wishes,
  wishesWithin,
} from "./draft.ts";
import type { Ribbon, Row } from "./geometry.ts";
import { append, lastOf, paired, type Rows, reader, rowOf, shifted } from "./rows.ts";

/** Draws a piece on bundles that are not empty, with its wires as far apart as is wished. */
type Shape = (wishes: Wishes, count: number, secondCount: number) => Draft;

/** Positions from 1 on: as wished, or else packed. */
function spaced(wish: Rows | undefined, count: number): Rows {
  return wish ? shifted(wish, 1 - wish[0].start) : rowOf(1, 1, count);
}

function pairsAmong(count: number): bigint {
  return (BigInt(count) * BigInt(count - 1)) / 2n;
}

const straight: Shape = ({ north, south }, count) => {
  const xs = spaced(north ?? south, count);
  return draftOf(lastOf(xs) + 1, 0, { north: xs, south: xs });
};

const knee: Shape = (wishes, count) => {
  const [north, west] = [spaced(wishes.north, count), spaced(wishes.west, count)];
  const ribbons = paired(north, west).map(({ from: x, to: y }) => ribbonThrough(x.count, x, 0, x, y, 0, y));
  return draftOf(lastOf(north) + 1, lastOf(west) + 1, { north, west }, { ribbons });
};

const tee: Shape = (wishes, count) => {
  const [north, west] = [spaced(wishes.north ?? wishes.south, count), spaced(wishes.west, count)];
  const height = lastOf(west) + 1;
  const ribbons: Ribbon[] = [];
  const junctions: Ribbon[] = [];
  for (const { from: x, to: y } of paired(north, west)) {
    ribbons.push(...branch(x, y, height), ribbonThrough(x.count, x, y, 0, y));
    junctions.push(ribbonThrough(x.count, x, y));
  }
  const contents = { ribbons, junctions, crossings: pairsAmong(count) };
  return draftOf(lastOf(north) + 1, height, { north, south: north, west }, contents);
};

/** Vertical wires cut in two at `y`, since wires are joined only where they end. */
function branch(x: Row, y: Row, height: number): Ribbon[] {
  return [ribbonThrough(x.count, x, 0, x, y), ribbonThrough(x.count, x, y, x, height)];
}

const cross: Shape = ({ north, south, west, east }, vertical, horizontal) => {
  const [xs, ys] = [spaced(north ?? south, vertical), spaced(west ?? east, horizontal)];
  const [width, height] = [lastOf(xs) + 1, lastOf(ys) + 1];
  const ribbons = addHorizontals(addVerticals([], xs, 0, height), ys, 0, width);
  const crossings = BigInt(vertical) * BigInt(horizontal);
  return draftOf(width, height, { north: xs, south: xs, west: ys, east: ys }, { ribbons, crossings });
};

/** Each pair of rows with its tracks. The last wire has the top one, so that wires going east do not cross. */
function eastwards(from: Rows, to: Rows, count: number): { from: Row; to: Row; track: Row }[] {
  let left = count;
  return paired(from, to).map((pair) => {
    const track = { start: left, pitch: -1, count: pair.from.count };
    left -= track.count;
    return { ...pair, track };
  });
}

/** The first bundle steps east over the second. */
const swap: Shape = (wishes, moving, staying) => {
  const north = spaced(wishes.north, moving + staying);
  const next = reader(north);
  const [from, stay] = [next(moving), next(staying)];
  const to = rowOf(lastOf(north) + 1, 1, moving);
  const height = moving + 1;
  const ribbons = eastwards(from, to, moving).map(({ from, to, track }) =>
    ribbonThrough(from.count, from, 0, from, track, to, track, to, height),
  );
  addVerticals(ribbons, stay, 0, height);
  const crossings = BigInt(moving) * BigInt(staying);
  return draftOf(lastOf(to) + 1, height, { north, south: append([...stay], to) }, { ribbons, crossings });
};

const fork: Shape = (wishes, count) => {
  const given = spaced(wishes.north, count);
  const south = wishes.south ? spaced(wishes.south, 2 * count) : append([...given], rowOf(lastOf(given) + 1, 1, count));
  const next = reader(south);
  const [north, copy] = [next(count), next(count)];
  const height = count + 1;
  const ribbons: Ribbon[] = [];
  const junctions: Ribbon[] = [];
  for (const { from, to, track } of eastwards(north, copy, count)) {
    ribbons.push(...branch(from, track, height), ribbonThrough(from.count, from, track, to, track, to, height));
    junctions.push(ribbonThrough(from.count, from, track));
  }
  return draftOf(lastOf(south) + 1, height, { north, south }, { ribbons, junctions, crossings: pairsAmong(count) });
};

/** The last wire runs straight, and each of the others steps east over those that follow it. */
const twist: Shape = (wishes, count) => {
  const north = spaced(wishes.north, count);
  const last = lastOf(north);
  const ribbons = [ribbonThrough(1, last, 0, last, count)];
  for (const { from, to: track } of paired(reader(north)(count - 1), rowOf(1, 1, count - 1))) {
    const to = { start: last + count - track.start, pitch: -1, count: from.count };
    ribbons.push(ribbonThrough(from.count, from, 0, from, track, to, track, to, count));
  }
  const contents = { ribbons, crossings: pairsAmong(count) };
  return draftOf(last + count, count, { north, south: rowOf(last, 1, count) }, contents);
};

const end: Shape = (wishes, count) => {
  const north = spaced(wishes.north, count);
  return draftOf(lastOf(north) + 1, 2, { north }, { ribbons: addVerticals([], north, 0, 1) });
};

/** The pieces of one bundle that are a shape in a fixed orientation. */
const SHAPES: Record<Exclude<Piece, "cross" | "swap" | "twist">, readonly [Shape, Orientation]> = {
  ns: [straight, UPRIGHT],
  we: [straight, TRANSPOSED],
  nw: [knee, UPRIGHT],
  ne: [knee, TURNS.mirror],
  sw: [knee, TURNS.flip],
  se: [knee, TURNS.rot180],
  nsw: [tee, UPRIGHT],
  nse: [tee, TURNS.mirror],
  wen: [tee, TRANSPOSED],
  wes: [tee, TURNS.rot90],
  fork: [fork, UPRIGHT],
  end: [end, UPRIGHT],
};

/** A piece of wiring on bundles of so many wires, stretched to meet its neighbours. */
export function pieceDraft(piece: Piece, [first, second = 0]: readonly number[], wishes: Wishes): Draft {
  const draw = (shape: Shape, orientation: Orientation, count: number, secondCount = 0): Draft =>
    oriented(shape(wishesWithin(wishes, orientation), count, secondCount), orientation);
  if (first + second === 0) return EMPTY_DRAFT;
  switch (piece) {
    case "cross":
      if (first && second) return draw(cross, UPRIGHT, first, second);
      return draw(straight, first ? UPRIGHT : TRANSPOSED, first + second);
    case "swap": {
      if (!first || !second) return draw(straight, UPRIGHT, first + second);
      // The narrower bundle moves, starting from the side that has a wish.
      const [narrow, wide] = first <= second ? [first, second] : [second, first];
      if (wishes.south) return draw(swap, second <= first ? TURNS.flip : TURNS.rot180, narrow, wide);
      return draw(swap, first <= second ? UPRIGHT : TURNS.mirror, narrow, wide);
    }
    case "twist":
      return draw(first === 1 ? straight : twist, wishes.south ? TURNS.flip : UPRIGHT, first);
    default:
      return draw(...SHAPES[piece], first);
  }
}
