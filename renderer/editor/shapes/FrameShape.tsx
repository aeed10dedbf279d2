import type { ReactNode } from "react";
import { Group, Rect as KonvaRect, Line } from "react-konva";
import { OPPOSITE, type Side } from "../../../core/calculus/side.ts";
import type { DrawnTerminal } from "../../../core/figure/geometry.ts";
import type { Rect } from "../../../core/figure/model.ts";
import { padded, rectAt, STEPS, shifted } from "../../../core/figure/plane.ts";
import { cornersOf } from "../picking.ts";
import { Label } from "./Label.tsx";
import { STROKES, type Styled } from "./style.ts";

const HANDLE = 0.36;

/** The corners by which a rectangle is resized. */
export function Handles({ rect, stroke, fill }: { readonly rect: Rect; stroke: string; fill: string }): ReactNode {
  return cornersOf(rect).map((corner) => (
    <KonvaRect
      key={`${corner.x},${corner.y}`}
      {...padded(rectAt(corner), HANDLE / 2)}
      {...{ stroke, fill }}
      strokeWidth={STROKES.outline}
    />
  ));
}

export function FrameShape({ frame, colours }: Pick<Styled, "colours"> & { readonly frame: Rect }): ReactNode {
  return (
    <>
      <KonvaRect id="frame:" {...frame} stroke={colours.strongLine} strokeWidth={STROKES.outline} />
      <Handles rect={frame} stroke={colours.strongLine} fill={colours.canvas} />
    </>
  );
}

const TAG_LENGTH = 0.8;

/** The tag of a terminal on the east side. It points the way that the signal goes. */
const TAGS: Readonly<Record<DrawnTerminal["direction"], number[]>> = {
  in: [0, 0, 0.35, -0.3, TAG_LENGTH, -0.3, TAG_LENGTH, 0.3, 0.35, 0.3],
  out: [0, -0.3, 0.45, -0.3, TAG_LENGTH, 0, 0.45, 0.3, 0, 0.3],
  inout: [0, -0.3, 0.6, -0.3, 0.6, 0.3, 0, 0.3],
};

const DEGREES: Readonly<Record<Side, number>> = { east: 0, south: 90, west: 180, north: 270 };

export function TerminalShape({ terminal, colours, mark }: Styled & { readonly terminal: DrawnTerminal }): ReactNode {
  const { point, facing, label, direction, wired, end } = terminal;
  const side = OPPOSITE[facing];
  const stroke = mark ?? colours.wire;
  return (
    <Group>
      <Line
        id={end.node}
        {...point}
        points={TAGS[direction]}
        rotation={DEGREES[side]}
        closed
        fill={wired ? colours.strongLine : colours.canvas}
        stroke={stroke}
        strokeWidth={STROKES.outline}
        lineJoin="round"
      />
      <Label
        text={label}
        at={shifted(point, STEPS[side], TAG_LENGTH)}
        towards={side}
        size={0.7}
        colour={mark ?? colours.text}
      />
    </Group>
  );
}
