import type { ReactNode } from "react";
import { Circle, Group, Line } from "react-konva";
import type { DrawnJunction, DrawnWire } from "../../../core/figure/geometry.ts";
import { Label } from "./Label.tsx";
import { LooseEnd } from "./LooseEnd.tsx";
import { STROKES, type Styled, strokeOf } from "./style.ts";

const TWIST_MARK = [-0.35, -0.35, 0.35, 0.35, 0.35, -0.35, -0.35, 0.35];

export function WireShape({ wire, colours, mark }: Styled & { readonly wire: DrawnWire }): ReactNode {
  const { key, points, load, twisted, middle } = wire;
  const stroke = mark ?? colours.wire;
  return (
    <>
      <Line
        points={points.flatMap(({ x, y }) => [x, y])}
        stroke={stroke}
        strokeWidth={strokeOf(load)}
        lineJoin="round"
      />
      <Group id={key} x={middle.x} y={middle.y}>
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
        {points.length > 1 && (
          <Label
            text={load.label}
            at={{ x: 0.1, y: -0.1 }}
            towards={middle.level ? "north" : "east"}
            colour={mark ?? colours.muted}
          />
        )}
      </Group>
    </>
  );
}

export function JunctionShape({ junction, colours, mark }: Styled & { readonly junction: DrawnJunction }): ReactNode {
  const { point, degree, load } = junction;
  return (
    <Group id={junction.junction.id} {...point}>
      {degree < 2 ? (
        <LooseEnd {...{ load, colours, mark }} />
      ) : (
        <Circle radius={0.16 + strokeOf(load)} fill={mark ?? colours.wire} />
      )}
    </Group>
  );
}
