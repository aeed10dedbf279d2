import { type FaultCounts, type FaultResult, STATUSES } from "../faults/result.ts";
import type { BoxBlock, Layout } from "../layout/geometry.ts";
import { countsAt, type Sought, soughtCount } from "./fault-overlay.ts";
import { childrenOf, type Place, topPlace } from "./place.ts";

/** The faults of the cells that one equation places itself, over all of its instances. */
export interface EquationFaults {
  readonly key: string;
  readonly instances: number;
  readonly counts: FaultCounts;
  /** The instance whose own cells have the most sought faults. */
  readonly worst: Place;
}

function combined(a: FaultCounts, b: FaultCounts, sign: 1 | -1): FaultCounts {
  const counts = { ...a, faults: a.faults + sign * b.faults };
  for (const status of STATUSES) counts[status] += sign * b[status];
  return counts;
}

/** Each fault is in one row; those on ports are in the top's. The row with the most sought faults is first. */
export function faultsByEquation(
  layout: Layout,
  result: FaultResult,
  sought: Sought,
  keyOf: (box: BoxBlock) => string,
): EquationFaults[] {
  const rows = new Map<string, EquationFaults & { readonly most: number }>();
  const pending = [topPlace(layout)];
  for (let place = pending.pop(); place; place = pending.pop()) {
    if (place.block.kind !== "box") continue;
    let own = countsAt(result, place);
    for (const child of childrenOf(layout, place)) {
      if (child.block.kind !== "box" || child.block.cellCount === 0n) continue;
      own = combined(own, countsAt(result, child), -1);
      pending.push(child);
    }
    const key = keyOf(place.block);
    const row = rows.get(key);
    const count = soughtCount(own, sought);
    const { worst, most } = row && row.most > count ? row : { worst: place, most: count };
    const counts = row ? combined(row.counts, own, 1) : own;
    rows.set(key, { key, instances: (row?.instances ?? 0) + 1, counts, worst, most });
  }
  return [...rows.values()]
    .filter(({ counts }) => counts.faults > 0)
    .sort((a, b) => soughtCount(b.counts, sought) - soughtCount(a.counts, sought) || b.counts.faults - a.counts.faults);
}
