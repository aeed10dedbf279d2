import type { ReactNode } from "react";

const OUTLINES = [
  "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  "M-3.5-3.5h7v7h-7z",
  "M0-5l4.8 8.5h-9.6z",
  "M0-5l5 5-5 5-5-5z",
  "M0 5l4.8-8.5h-9.6z",
  "M-1.5-5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z",
];

export function seriesColour(index: number): string {
  return `var(--series-${index})`;
}

/** Each series has a shape as well as a colour. */
export function Marker({ index, x = 0, y = 0 }: { index: number; x?: number; y?: number }): ReactNode {
  return <path d={OUTLINES[index]} transform={`translate(${x} ${y})`} fill={seriesColour(index)} />;
}

export function Swatch({ index }: { index: number }): ReactNode {
  return (
    <svg className="swatch" viewBox="-6 -6 12 12" aria-hidden>
      <Marker index={index} />
    </svg>
  );
}
