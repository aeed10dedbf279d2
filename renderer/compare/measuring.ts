import { useEffect, useMemo, useState } from "react";
import type { Measures } from "../worker/compare-jobs.ts";
import type { Outcome } from "../worker/jobs.ts";
import { Lane } from "../worker/lane.ts";
import { type Catalogue, requestFor } from "./nets.ts";
import type { Point } from "./table.ts";

export interface Growth {
  readonly points: readonly Point[];
  /** By net, the first thing that went wrong. */
  readonly problems: ReadonlyMap<string, string>;
  /** How many points are still to come. */
  readonly left: number;
}

type Measured = Map<string, Outcome<Measures>>;

const lane = new Lane();
const known = new WeakMap<Catalogue["sources"], Measured>();
const keyOf = (net: string, n: number): string => `${n} ${net}`;

function growthOf(measured: Measured, series: readonly string[], sizes: readonly number[]): Growth {
  const points: Point[] = [];
  const problems = new Map<string, string>();
  let left = 0;
  for (const net of series) {
    const outcomes = sizes.map((n) => measured.get(keyOf(net, n)));
    for (const [index, outcome] of outcomes.entries()) {
      const n = sizes[index];
      if (!outcome) left++;
      if (outcome?.value) points.push({ net, n, ...outcome.value });
      if (outcome?.problems[0] && !problems.has(net)) problems.set(net, `At n = ${n}: ${outcome.problems[0].message}`);
    }
    if (outcomes.every((outcome) => outcome && !outcome.value) && !problems.has(net))
      problems.set(net, "It has no equation at these sizes.");
  }
  return { points, problems, left };
}

/** Measures the nets in a worker, the smallest sizes first. Points are kept until the design changes. */
export function useGrowth(catalogue: Catalogue, series: readonly string[], sizes: readonly number[]): Growth {
  const measured = useMemo(() => known.get(catalogue.sources) ?? (new Map() as Measured), [catalogue]);
  const [growth, setGrowth] = useState(() => growthOf(measured, series, sizes));
  useEffect(() => {
    known.set(catalogue.sources, measured);
    const measureAll = async (): Promise<void> => {
      setGrowth(growthOf(measured, series, sizes));
      for (const [net, n] of sizes.flatMap((size) => series.map((each) => [each, size] as const))) {
        if (measured.has(keyOf(net, n))) continue;
        const outcome = await lane.run((jobs) => jobs.measure(requestFor(net, catalogue), n));
        if (!outcome) return;
        setGrowth(growthOf(measured.set(keyOf(net, n), outcome), series, sizes));
      }
    };
    void measureAll();
    return () => lane.cancel();
  }, [catalogue, measured, series, sizes]);
  return growth;
}
