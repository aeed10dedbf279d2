import { scaleLinear, scaleLog } from "d3-scale";
import { type PointerEvent, type ReactNode, useRef, useState } from "react";
import { grouped } from "../../core/integers.ts";
import { type Axes, valueAxis } from "./axis.ts";
import { Marker, Swatch, seriesColour } from "./Marker.tsx";
import { useSize } from "./size.ts";
import type { Measure, Point } from "./table.ts";

const MARGIN = { left: 46, right: 14, top: 10, bottom: 24 };
const LABEL_GAP = 28;
const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

interface Props {
  readonly measure: Measure;
  readonly series: readonly string[];
  readonly sizes: readonly number[];
  readonly points: readonly Point[];
  readonly axes: Axes;
}

/** One measure against n. */
export function Chart({ measure: { key, title }, series, sizes, points, axes }: Props): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [hovered, setHovered] = useState<number>();
  const known = points.flatMap(({ net, n, [key]: value }) => (value === undefined ? [] : [{ net, n, value }]));
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (axes === "log" ? scaleLog() : scaleLinear())
    .domain([sizes[0], Math.max(...sizes)])
    .range([MARGIN.left + 8, right]);
  const values = known.map(({ value }) => value);
  const { place: y, ticks: levels } = valueAxis(values, axes, [bottom, MARGIN.top]);
  const labelled = sizes.reduce<number[]>(
    (kept, n) => (kept.every((other) => x(n) - x(other) >= LABEL_GAP) ? kept.concat(n) : kept),
    [],
  );
  const hover = ({ clientX, currentTarget }: PointerEvent): void => {
    const distance = (n: number): number => Math.abs(x(n) - clientX + currentTarget.getBoundingClientRect().left);
    setHovered(sizes.reduce((best, n) => (distance(n) < distance(best) ? n : best)));
  };
  return (
    <figure className="chart" aria-label={title}>
      <figcaption>{title}</figcaption>
      <div ref={frame} onPointerMove={hover} onPointerLeave={() => setHovered(undefined)}>
        <svg {...{ width, height }} role="img" aria-label={`${title} against n`}>
          {levels.map((level) => (
            <g key={level} transform={`translate(0 ${y(level)})`}>
              <line x1={MARGIN.left} x2={right} />
              <text x={MARGIN.left - 6} dy="0.35em" textAnchor="end">
                {COMPACT.format(level)}
              </text>
            </g>
          ))}
          <text x={MARGIN.left - 22} y={height - 6}>
            n
          </text>
          {labelled.map((n) => (
            <text key={n} x={x(n)} y={height - 6} textAnchor="middle">
              {n}
            </text>
          ))}
          {hovered && <line className="cursor" x1={x(hovered)} x2={x(hovered)} y1={MARGIN.top} y2={bottom} />}
          {series.map((net, index) => {
            const own = known.filter((point) => point.net === net);
            return (
              <g key={net}>
                <polyline
                  stroke={seriesColour(index)}
                  points={own.map(({ n, value }) => `${x(n)},${y(value)}`).join(" ")}
                />
                {own.map(({ n, value }) => (
                  <Marker key={n} index={index} x={x(n)} y={y(value)} />
                ))}
              </g>
            );
          })}
        </svg>
        {hovered && (
          <div
            role="tooltip"
            style={x(hovered) > width / 2 ? { right: width - x(hovered) + 12 } : { left: x(hovered) + 12 }}
          >
            <b>n = {hovered}</b>
            {known
              .filter(({ n, net }) => n === hovered && series.includes(net))
              .sort((a, b) => b.value - a.value)
              .map(({ net, value }) => (
                <p key={net}>
                  <Swatch index={series.indexOf(net)} />
                  <code>{net}</code>
                  {grouped(value)}
                </p>
              ))}
          </div>
        )}
      </div>
    </figure>
  );
}
