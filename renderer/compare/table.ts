import { fail } from "../../core/language/diagnostic.ts";
import type { Measures } from "../worker/compare-jobs.ts";

export interface Point extends Measures {
  /** An expression in `n`. */
  readonly net: string;
  readonly n: number;
}

export const MEASURES = [
  { key: "cells", title: "Cells" },
  { key: "depth", title: "Logic depth" },
  { key: "area", title: "Area" },
  { key: "vias", title: "Vias" },
] as const;

export type Measure = (typeof MEASURES)[number];

const MOST_SIZES = 128;

/** Reads a list such as `1..8, 16, 32`, and puts it in order. */
export function parseSizes(text: string): number[] {
  const sizes = new Set<number>();
  for (const part of text.split(",").map((each) => each.trim())) {
    const [, from, to = from] =
      part.match(/^(\d{1,9})(?:\s*\.\.\s*(\d{1,9}))?$/) ?? fail("write sizes as in 1..8, 16, 32");
    if (Number(from) < 1 || Number(to) < Number(from)) fail(`${part} must begin at 1 or more, and go upwards`);
    for (let n = Number(from); n <= Number(to); n++)
      if (sizes.add(n).size > MOST_SIZES) fail(`the limit is ${MOST_SIZES} sizes`);
  }
  return [...sizes].sort((a, b) => a - b);
}

export function growthCsv(points: readonly Point[]): string {
  // A spreadsheet would take a net that begins with a sign for a formula.
  const quoted = (net: string): string => `"${net.replace(/^[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
  const rows = points.map((point) => [quoted(point.net), point.n, ...MEASURES.map(({ key }) => point[key])]);
  return [["net", "n", ...MEASURES.map(({ key }) => key)], ...rows].map((row) => `${row.join(",")}\n`).join("");
}
