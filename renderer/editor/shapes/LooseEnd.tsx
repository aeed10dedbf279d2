import type { ReactNode } from "react";
import { Rect } from "react-konva";
import type { Load } from "../../../core/figure/geometry.ts";
import { STROKES, type Styled, strokeOf } from "./style.ts";

/** Drawn about its place. It is a diamond, since a ring on a gate's pin would read as an inversion. */
export function LooseEnd({ load, colours, mark }: Styled & { readonly load: Load }): ReactNode {
  const size = 0.2 + strokeOf(load);
  return (
    <Rect
      width={size}
      height={size}
      offsetX={size / 2}
      offsetY={size / 2}
      rotation={45}
      fill={colours.canvas}
      stroke={mark ?? colours.wire}
      strokeWidth={STROKES.outline}
    />
  );
}
