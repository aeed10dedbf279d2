import type { ReactNode } from "react";
import { Circle, Group, Line, Path, Rect } from "react-konva";
import type { DrawnJunction, DrawnWire, FigureGeometry } from "../../../core/figure/geometry.ts";
import type { Point } from "../../../core/figure/model.ts";
import { segmentsOf } from "../../../core/figure/plane.ts";
import { twistPlace } from "../picking.ts";
import { Label } from "./Label.tsx";
import { LooseEnd } from "./LooseEnd.tsx";
import type { WireLabel } from "./labels.ts";
import { STROKES, type Styled, strokeOf } from "./style.ts";

const TWIST_MARK = [-0.35, -0.35, 0.35, 0.35, 0.35, -0.35, -0.35, 0.35];
const HOP = 0.5;

interface Inked extends Styled {
  /** The colour of its type. */
  readonly ink: string;
}

/** With an arch at each of `hops`, where a level segment passes another wire. */
function pathOf(points: readonly Point[], hops: readonly Point[]): string {
  const strokes = segmentsOf(points).map(([from, to]) => {
    const way = Math.sign(to.x - from.x);
    const arches = hops
      .filter(({ x, y }) => y === from.y && (x - from.x) * (to.x - x) > 0)
      .sort((a, b) => way * (a.x - b.x))
      .map(({ x, y }) => `L${x - way * HOP} ${y}A${HOP} ${HOP} 0 0 ${way > 0 ? 1 : 0} ${x + way * HOP} ${y}`);
    return `${arches.join("")}L${to.x} ${to.y}`;
  });
  return `M${points[0].x} ${points[0].y}${strokes.join("")}`;
}

interface WireProps extends Inked {
  readonly wire: DrawnWire;
  readonly geometry: FigureGeometry;
}

export function WireShape({ wire, geometry, colours, mark, ink }: WireProps): ReactNode {
  const { key, points, load, twisted, middle } = wire;
  const hops = geometry.crossings.filter(({ level }) => level === key).map(({ point }) => point);
  const { x, y } = twisted ? twistPlace(geometry, wire) : middle;
  const stroke = mark ?? ink;
  return (
    <>
      <Path data={pathOf(points, hops)} stroke={stroke} strokeWidth={strokeOf(load)} lineJoin="round" />
      <Group id={key} x={x} y={y}>
        {twisted && (
          <Line
            points={TWIST_MARK}
            rotation={middle.level ? 0 : 90}
            closed
            fill={colours.canvas}
            stroke={stroke}
            strokeWidth={STROKES.wire}
            lineJoin="round"
          />
        )}
      </Group>
    </>
  );
}

export function WireLabelShape({ label, colours, mark, ink }: Inked & { readonly label: WireLabel }): ReactNode {
  const { text, rect, isProblem, wire } = label;
  const at = { x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 };
  const plate = { fill: colours.dangerWash, stroke: colours.danger, strokeWidth: STROKES.outline, cornerRadius: 0.25 };
  const colour = isProblem ? colours.danger : (mark ?? (wire.load.type ? ink : colours.muted));
  return (
    <>
      {isProblem && <Rect id={`problem:${wire.key}`} name={text} {...rect} {...plate} />}
      <Label {...{ text, at, colour }} />
    </>
  );
}

export function JunctionShape({ junction, colours, mark, ink }: Inked & { junction: DrawnJunction }): ReactNode {
  const { point, degree, load } = junction;
  return (
    <Group id={junction.junction.id} {...point}>
      {degree < 2 ? (
        <LooseEnd {...{ load, colours, mark }} />
      ) : (
        <Circle radius={0.18 + strokeOf(load)} fill={mark ?? ink} />
      )}
    </Group>
  );
}
