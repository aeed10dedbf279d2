import { SIDES, type Side } from "../../calculus/side.ts";
import type { BlockTable } from "../block-table.ts";
import { type Draft, type DraftPart, oriented, runsAlongX } from "../draft.ts";
import { type Ribbon, wireOf } from "../geometry.ts";
import { countOf, positionsOf } from "../rows.ts";
import { traceWires } from "../trace.ts";
import { IDENTITY, type Transform, transformFrame, transformPoints, transformWithin } from "../transform.ts";
import type { Anchor, Body, Pair, Plan, Wire } from "./plan.ts";

/** A draft as a planar net, with the part that each body stands for. */
export interface Exploded {
  readonly plan: Plan;
  readonly parts: readonly DraftPart[];
}

interface Loose {
  readonly parts: DraftPart[];
  readonly pieces: number[][];
  readonly dots: number[][];
}

function terminalCount({ terminals }: Draft): number {
  return SIDES.reduce((sum, side) => sum + countOf(terminals[side]), 0);
}

/** The cells, boxes and single wires of a draft, unless it has more than so many pins and pieces. */
function looseParts(root: Draft, table: BlockTable, mostPieces: number): Loose | undefined {
  const loose: Loose = { parts: [], pieces: [], dots: [] };
  let room = mostPieces - terminalCount(root);
  const scatter = (ribbons: readonly Ribbon[], transform: Transform, into: number[][]): void => {
    for (const ribbon of ribbons) {
      room -= ribbon.count;
      for (let wire = 0; room >= 0 && wire < ribbon.count; wire++)
        into.push(transformPoints(transform, wireOf(ribbon, wire)));
    }
  };
  const pending = [{ draft: root, transform: IDENTITY }];
  for (let next = pending.pop(); next && room >= 0; next = pending.pop()) {
    const { transform } = next;
    const draft = next.draft.block === undefined ? next.draft : table.opened(next.draft.block);
    if (draft.block !== undefined) {
      const { x, y } = transformFrame(transform, draft);
      loose.parts.push({ draft, x, y, orientation: transform.orientation });
      room -= 1 + terminalCount(draft);
      continue;
    }
    scatter(draft.ribbons, transform, loose.pieces);
    scatter(draft.junctions, transform, loose.dots);
    for (const part of draft.parts.toReversed()) {
      if (part.repeat) room -= part.repeat.count;
      for (let copy = (part.repeat?.count ?? 1) - 1; room >= 0 && copy >= 0; copy--)
        pending.push({ draft: part.draft, transform: transformWithin(transform, part, part.draft, copy) });
    }
  }
  return room >= 0 ? loose : undefined;
}

function pointsOn({ width, height, terminals }: Draft, side: Side, x: number, y: number): Pair[] {
  return positionsOf(terminals[side]).map((at) =>
    runsAlongX(side) ? [x + at, side === "north" ? y : y + height] : [side === "west" ? x : x + width, y + at],
  );
}

export function explode(draft: Draft, table: BlockTable, mostPieces: number): Exploded | undefined {
  if (!Number.isSafeInteger((draft.width + 1) * (draft.height + 1))) return undefined;
  const loose = looseParts(draft, table, mostPieces);
  if (!loose) return undefined;
  const wires: Wire[] = [];
  const anchors = new Map<number, Anchor>();
  const keyOf = (point: readonly number[]): number => point[0] * (draft.height + 1) + point[1];
  const moor = (point: Pair, anchor: Anchor): void => {
    const abutting = anchors.get(keyOf(point));
    if (abutting) wires.push({ ends: [abutting, anchor], points: [point, point] });
    else anchors.set(keyOf(point), anchor);
  };
  for (const [index, dot] of loose.dots.entries()) anchors.set(keyOf(dot), { kind: "junction", index });
  for (const side of SIDES)
    for (const [index, point] of pointsOn(draft, side, 0, 0).entries()) moor(point, { kind: "terminal", index, side });
  const bodies = loose.parts.map((part, index): Body => {
    const placed = oriented(part.draft, part.orientation);
    for (const side of SIDES)
      for (const point of pointsOn(placed, side, part.x, part.y)) moor(point, { kind: "pin", index, side });
    return { corner: [part.x, part.y], size: [placed.width, placed.height], isCell: table.isCell(part.draft) };
  });
  const anchorAt = (point: Pair): Anchor => anchors.get(keyOf(point)) ?? { kind: "loose" };
  for (const { points } of traceWires({ cells: [], pieces: loose.pieces, layers: [], vias: [] })) {
    const [first, last] = [points[0], points[points.length - 1]];
    if (keyOf(first) === keyOf(last) && !anchors.has(keyOf(first))) return undefined;
    wires.push({ ends: [anchorAt(first), anchorAt(last)], points });
  }
  return { plan: { size: [draft.width, draft.height], bodies, wires }, parts: loose.parts };
}
