import type { Row } from "./geometry.ts";

/** The rising positions of a side's wires. Evenly spaced neighbours share a row, so 2^40 of them take no room. */
export type Rows = readonly Row[];

export function rowOf(start: number, pitch: number, count: number): Rows {
  return count > 0 ? [{ start, pitch, count }] : [];
}

export function endOf({ start, pitch, count }: Row): number {
  return start + pitch * (count - 1);
}

export function lastOf(rows: Rows): number {
  return endOf(rows[rows.length - 1]);
}

export function countOf(rows: Rows): number {
  return rows.reduce((sum, row) => sum + row.count, 0);
}

export function positionAt(rows: Rows, index: number): number {
  let left = index;
  for (const { start, pitch, count } of rows) {
    if (left < count) return start + left * pitch;
    left -= count;
  }
  throw new RangeError(`no wire ${index}`);
}

/** Every position. The caller sees to it that there are few enough to list. */
export function positionsOf(rows: Rows): number[] {
  return rows.flatMap(({ start, pitch, count }) => Array.from({ length: count }, (_, at) => start + at * pitch));
}

/** Adds `more`, moved by `shift`, to the end of `rows`. */
export function append(rows: Row[], more: Rows, shift = 0): Row[] {
  for (let at = 0; at < more.length; at++) {
    const { start, pitch, count } = more[at];
    const last = rows.length > 0 ? rows[rows.length - 1] : undefined;
    const gap = last ? start + shift - endOf(last) : 0;
    if (last && (last.count === 1 || last.pitch === gap) && (count === 1 || pitch === gap)) {
      rows[rows.length - 1] = { start: last.start, pitch: gap, count: last.count + count };
    } else {
      rows.push(shift === 0 ? more[at] : { start: start + shift, pitch, count });
    }
  }
  return rows;
}

export function shifted(rows: Rows, shift: number): Rows {
  return shift === 0 ? rows : append([], rows, shift);
}

/** The positions as seen from the other end of a side of this length. */
export function reflected(rows: Rows, length: number): Rows {
  return rows.map((row) => ({ start: length - endOf(row), pitch: row.pitch, count: row.count })).reverse();
}

/** Returns a function that hands out the next so many positions at each call. */
export function reader(rows: Rows): (count: number) => Rows {
  let at = 0;
  let used = 0;
  return (wanted) => {
    const taken: Row[] = [];
    for (let left = wanted; left > 0; ) {
      const { start, pitch, count } = rows[at];
      const share = Math.min(left, count - used);
      taken.push({ start: start + used * pitch, pitch, count: share });
      left -= share;
      used += share;
      if (used === count) {
        at++;
        used = 0;
      }
    }
    return taken;
  };
}

/** Matches two sides of equally many wires, wire for wire, and visits each run that is evenly spaced on both. */
export function eachPair(
  from: Rows,
  to: Rows,
  visit: (count: number, fromStart: number, fromPitch: number, toStart: number, toPitch: number) => void,
): void {
  let toAt = 0;
  let toUsed = 0;
  for (let at = 0; at < from.length; at++) {
    const row = from[at];
    for (let used = 0; used < row.count; ) {
      const other = to[toAt];
      const count = Math.min(row.count - used, other.count - toUsed);
      visit(count, row.start + used * row.pitch, row.pitch, other.start + toUsed * other.pitch, other.pitch);
      used += count;
      toUsed = (toUsed + count) % other.count;
      if (toUsed === 0) toAt++;
    }
  }
}

/** The runs that `eachPair` visits, as rows. */
export function paired(from: Rows, to: Rows): { from: Row; to: Row }[] {
  const pairs: { from: Row; to: Row }[] = [];
  eachPair(from, to, (count, fromStart, fromPitch, toStart, toPitch) => {
    pairs.push({ from: { start: fromStart, pitch: fromPitch, count }, to: { start: toStart, pitch: toPitch, count } });
  });
  return pairs;
}

/** How much the jogs from one side's wires to another's differ: what no sliding can take out. */
export function misfitOf(from: Rows, to: Rows): number {
  if (from.length === 0) return 0;
  let least = to[0].start - from[0].start;
  let most = least;
  eachPair(from, to, (count, fromStart, fromPitch, toStart, toPitch) => {
    const first = toStart - fromStart;
    const last = first + (count - 1) * (toPitch - fromPitch);
    least = Math.min(least, first, last);
    most = Math.max(most, first, last);
  });
  return most - least;
}

export function spanOf(rows: Rows): number {
  return lastOf(rows) - rows[0].start;
}

/** Whether sliding one side makes all of its wires meet those of the other. */
export function linesUp(from: Rows, to: Rows): boolean {
  return from === to || from.length === 0 || (spanOf(from) === spanOf(to) && misfitOf(from, to) === 0);
}
