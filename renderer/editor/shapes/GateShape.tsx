import type { ReactNode } from "react";
import { Group, Path } from "react-konva";
import { BUILT_IN_CELLS, type Gate } from "../../../core/calculus/cell.ts";
import type { DrawnItem } from "../../../core/figure/geometry.ts";
import type { Size } from "../../../core/figure/model.ts";
import { type GateSymbol, gateSymbol } from "../../../core/scene/symbols.ts";
import { Label } from "./Label.tsx";
import { STROKES, type Styled } from "./style.ts";

/** With its inputs spread evenly, as a figure places them. */
function symbolOf(gate: Gate, { width, height }: Size): GateSymbol {
  const inputs = BUILT_IN_CELLS.get(gate)?.inputs ?? [];
  const places = inputs.map((_, index) => Math.round((width * (2 * index + 1)) / (2 * inputs.length)));
  return gateSymbol(gate, width, height, places);
}

/** Drawn about the item's middle. */
export function GateShape({ item, gate, colours, mark }: Styled & { item: DrawnItem; gate: Gate }): ReactNode {
  const {
    size,
    item: { orientation },
  } = item;
  const { body, marks, leads, label = "" } = symbolOf(gate, size);
  const outline = { stroke: mark ?? colours.cellLine, strokeWidth: STROKES.outline * (mark ? 2 : 1.25) };
  return (
    <>
      <Group
        rotation={-90 * (orientation & 3)}
        scaleX={orientation & 4 ? -1 : 1}
        offsetX={size.width / 2}
        offsetY={size.height / 2}
      >
        <Path data={leads} stroke={colours.wire} strokeWidth={STROKES.wire} />
        <Path data={body} fill={colours.cell} lineJoin="round" {...outline} />
        {marks && <Path data={marks} {...outline} />}
      </Group>
      <Label text={label} at={{ x: 0, y: 0 }} size={0.8} colour={colours.text} bold />
    </>
  );
}

const ICON = { width: 20, height: 20 };

/** Pointing east, the way that gates are best known. */
export function GateIcon({ gate }: { readonly gate: Gate }): ReactNode {
  const { body, marks, leads, label } = symbolOf(gate, ICON);
  return (
    <svg width={24} height={24} viewBox="-2 -2 24 24" aria-hidden="true">
      <g transform="rotate(-90 10 10)" fill="none" stroke="currentColor" strokeWidth={1.2} strokeLinejoin="round">
        <path d={body} fill="var(--surface)" />
        <path d={marks + leads} />
      </g>
      <text x={9} y={13.5} textAnchor="middle" fontSize={10} fill="currentColor">
        {label}
      </text>
    </svg>
  );
}
