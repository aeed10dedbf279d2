import { SIDES, type Side } from "../../calculus/side.ts";
import type { BlockTable } from "../block-table.ts";
import { type Draft, type DraftPart, oriented, runsAlongX } from "../draft.ts";
import { type BoxBlock, type Ribbon, wireOf } from "../geometry.ts";
import { countOf, positionsOf } from "../rows.ts";
import { traceWires } from "../trace.ts";
import { IDENTITY, type Transform, transformFrame, transformPoints, transformWithin } from "../transform.ts";
import type { Anchor, Body, Pair, Plan, Wire } from "./plan.ts";

/** The box itself, which comes first, or one use of a soft net that is dissolved in it. */
export interface Owner {
  readonly net?: BoxBlock;
  readonly parent: number;
  readonly corner: Pair;
  /** In the order of the expression. Each is an index into the bodies or the owners. */
  readonly members: { readonly kind: "body" | "owner"; readonly index: number }[];
}

/** A draft as a planar net, with the part that each body stands for. */
export interface Exploded {
  readonly plan: Plan;
  readonly parts: readonly DraftPart[];
  /** Each before its members. */
  readonly owners: readonly Owner[];
  readonly wireOwners: readonly number[];
  readonly junctionOwners: readonly number[];
}

interface Stroke {
  readonly points: number[];
  readonly owner: number;
}

interface Loose {
  readonly parts: DraftPart[];
  readonly owners: Owner[];
  readonly pieces: Stroke[];
  readonly dots: Stroke[];
}

function terminalCount({ terminals }: Draft): number {
  return SIDES.reduce((sum, side) => sum + countOf(terminals[side]), 0);
}

/** The cells, boxes and single wires of a draft, unless it has more than so many pins and pieces. */
function looseParts(root: Draft, table: BlockTable, mostPieces: number, dissolve: boolean): Loose | undefined {
  const loose: Loose = { parts: [], owners: [{ parent: 0, corner: [0, 0], members: [] }], pieces: [], dots: [] };
  let room = mostPieces - terminalCount(root);
  const scatter = (ribbons: readonly Ribbon[], transform: Transform, owner: number, into: Stroke[]): void => {
    for (const ribbon of ribbons) {
      room -= ribbon.count;
      for (let wire = 0; room >= 0 && wire < ribbon.count; wire++)
        into.push({ points: transformPoints(transform, wireOf(ribbon, wire)), owner });
    }
  };
  const pending = [{ draft: root, transform: IDENTITY, owner: 0 }];
  for (let next = pending.pop(); next && room >= 0; next = pending.pop()) {
    const { transform } = next;
    const draft = next.draft.block === undefined ? next.draft : table.opened(next.draft.block, dissolve);
    const { members } = loose.owners[next.owner];
    const { x, y } = transformFrame(transform, draft);
    if (draft.block !== undefined) {
      members.push({ kind: "body", index: loose.parts.length });
      loose.parts.push({ draft, x, y, orientation: transform.orientation });
      room -= 1 + terminalCount(draft);
      continue;
    }
    const net = table.softNet(next.draft);
    const owner = net ? loose.owners.push({ net, parent: next.owner, corner: [x, y], members: [] }) - 1 : next.owner;
    if (net) {
      members.push({ kind: "owner", index: owner });
      room -= 1;
    }
    scatter(draft.ribbons, transform, owner, loose.pieces);
    scatter(draft.junctions, transform, owner, loose.dots);
    for (const part of draft.parts.toReversed()) {
      if (part.repeat) room -= part.repeat.count;
      for (let copy = (part.repeat?.count ?? 1) - 1; room >= 0 && copy >= 0; copy--)
        pending.push({ draft: part.draft, transform: transformWithin(transform, part, part.draft, copy), owner });
    }
  }
  return room >= 0 ? loose : undefined;
}

function pointsOn({ width, height, terminals }: Draft, side: Side, x: number, y: number): Pair[] {
  return positionsOf(terminals[side]).map((at) =>
    runsAlongX(side) ? [x + at, side === "north" ? y : y + height] : [side === "west" ? x : x + width, y + at],
  );
}

/** A wire goes to a net of plain wiring in which it turns, or else to the innermost one that holds all its points. */
function commonOwner(visited: readonly number[], owners: readonly Owner[]): number {
  const plain = visited.slice(1, -1).find((owner) => owners[owner].net?.cellCount === 0n);
  if (plain !== undefined) return plain;
  let common = visited[0];
  for (let other of visited) {
    while (other !== common) {
      if (other > common) other = owners[other].parent;
      else common = owners[common].parent;
    }
  }
  return common;
}

/** Gives nothing where there are too many pieces, or where a wire is a closed loop. */
export function explode(draft: Draft, table: BlockTable, mostPieces: number, dissolve: boolean): Exploded | undefined {
  if (!Number.isSafeInteger((draft.width + 1) * (draft.height + 1))) return undefined;
  const loose = looseParts(draft, table, mostPieces, dissolve);
  if (!loose) return undefined;
  const wires: Wire[] = [];
  const anchors = new Map<number, Anchor>();
  const keyOf = (point: readonly number[]): number => point[0] * (draft.height + 1) + point[1];
  const moor = (point: Pair, anchor: Anchor): void => {
    const abutting = anchors.get(keyOf(point));
    if (abutting) wires.push({ ends: [abutting, anchor], points: [point, point] });
    else anchors.set(keyOf(point), anchor);
  };
  for (const [index, dot] of loose.dots.entries()) anchors.set(keyOf(dot.points), { kind: "junction", index });
  for (const side of SIDES)
    for (const [index, point] of pointsOn(draft, side, 0, 0).entries()) moor(point, { kind: "terminal", index, side });
  const bodies = loose.parts.map((part, index): Body => {
    const placed = oriented(part.draft, part.orientation);
    for (const side of SIDES)
      for (const point of pointsOn(placed, side, part.x, part.y)) moor(point, { kind: "pin", index, side });
    return { corner: [part.x, part.y], size: [placed.width, placed.height], isCell: table.isCell(part.draft) };
  });
  const anchorAt = (point: Pair): Anchor => anchors.get(keyOf(point)) ?? { kind: "loose" };
  const ownerAt = new Map<number, number>();
  for (const { points, owner } of loose.pieces) {
    for (let at = 0; owner > 0 && at < points.length; at += 2) {
      const key = keyOf([points[at], points[at + 1]]);
      ownerAt.set(key, Math.max(owner, ownerAt.get(key) ?? 0));
    }
  }
  const wireOwners = wires.map(() => 0);
  const pieces = loose.pieces.map(({ points }) => points);
  for (const { points } of traceWires({ cells: [], pieces, layers: [], vias: [] })) {
    const [first, last] = [points[0], points[points.length - 1]];
    if (keyOf(first) === keyOf(last) && !anchors.has(keyOf(first))) return undefined;
    wires.push({ ends: [anchorAt(first), anchorAt(last)], points });
    wireOwners.push(
      commonOwner(
        points.map((point) => ownerAt.get(keyOf(point)) ?? 0),
        loose.owners,
      ),
    );
  }
  return {
    plan: { size: [draft.width, draft.height], bodies, wires },
    parts: loose.parts,
    owners: loose.owners,
    wireOwners,
    junctionOwners: loose.dots.map(({ owner }) => owner),
  };
}
