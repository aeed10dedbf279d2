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
  for (const { start, pitch, count } of more) {
    const last = rows.at(-1);
    const gap = last ? start + shift - endOf(last) : 0;
    if (last && (last.count === 1 || last.pitch === gap) && (count === 1 || pitch === gap)) {
      rows[rows.length - 1] = { start: last.start, pitch: gap, count: last.count + count };
    } else {
      rows.push({ start: start + shift, pitch, count });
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

/** Wires that are evenly spaced on each of two sides. Both rows have the same count. */
export interface RowPair {
  readonly from: Row;
  readonly to: Row;
}

/** Matches two sides of equally many wires, wire for wire. */
export function paired(from: Rows, to: Rows): RowPair[] {
  const pairs: RowPair[] = [];
  const next = reader(to);
  for (const { start, pitch, count } of from) {
    let used = 0;
    for (const share of next(count)) {
      pairs.push({ from: { start: start + used * pitch, pitch, count: share.count }, to: share });
      used += share.count;
    }
  }
  return pairs;
}

/** How much the jogs from one side's wires to another's differ: what no sliding can take out. */
export function misfitOf(from: Rows, to: Rows): number {
  let [least, most] = [Infinity, -Infinity];
  for (const pair of paired(from, to)) {
    const first = pair.to.start - pair.from.start;
    const last = endOf(pair.to) - endOf(pair.from);
    least = Math.min(least, first, last);
    most = Math.max(most, first, last);
  }
  return Math.max(0, most - least);
}

export function spanOf(rows: Rows): number {
  return lastOf(rows) - rows[0].start;
}

/** Whether sliding one side makes all of its wires meet those of the other. */
export function linesUp(from: Rows, to: Rows): boolean {
  return from === to || from.length === 0 || (spanOf(from) === spanOf(to) && misfitOf(from, to) === 0);
}
