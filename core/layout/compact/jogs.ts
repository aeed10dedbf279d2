import type { Dimension, Pair, Plan } from "./plan.ts";

/** Gives the rows strictly between two points of a wire, in order, on which it may step aside in `along`. */
export type JogFinder = (from: Pair, to: Pair) => number[];

export const NO_JOGS: JogFinder = () => [];

/** A wire may jog on any row on which no other crosses it. Of a long stretch, only so many at each end are offered. */
export function jogFinder({ wires }: Plan, along: Dimension, reach: number): JogFinder {
  const across = 1 - along;
  const spans = new Map<number, Pair[]>();
  for (const { points } of wires) {
    for (let at = 1; at < points.length; at++) {
      const [from, to] = [points[at - 1], points[at]];
      if (from[along] === to[along]) continue;
      const row = spans.get(from[across]) ?? [];
      row.push([from[along], to[along]]);
      spans.set(from[across], row);
    }
  }
  return (from, to) => {
    const crosses = (span: Pair): boolean => span[0] < from[along] !== span[1] < from[along];
    const length = Math.abs(to[across] - from[across]);
    const rows: number[] = [];
    for (let step = 1; step < length; step = step === reach ? Math.max(step + 1, length - reach) : step + 1) {
      const row = from[across] + step * Math.sign(to[across] - from[across]);
      if (!spans.get(row)?.some(crosses)) rows.push(row);
    }
    return rows;
  };
}
