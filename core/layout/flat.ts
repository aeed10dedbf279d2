import { grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import type { Span } from "../language/source.ts";
import { LAYOUT_LIMITS } from "./budget.ts";
import { type CellBlock, type Layer, type Layout, wireOf } from "./geometry.ts";
import { IDENTITY, type Transform, transformPoints, transformWithin } from "./transform.ts";

export interface FlatLayout {
  /** In the order of their numbers. */
  readonly cells: readonly { readonly block: CellBlock; readonly transform: Transform }[];
  /** Single wires as flat coordinates, in the pieces in which the blocks hold them. */
  readonly pieces: readonly (readonly number[])[];
  /** The layer of each piece. */
  readonly layers: readonly Layer[];
  /** Each is x and y. */
  readonly vias: readonly (readonly number[])[];
}

/** For each block, the instances and pieces of wire in it, itself included; 0 where it has no cell and no wire. */
function weightsOf({ blocks }: Layout): number[] {
  const weights: number[] = [];
  for (const block of blocks) {
    let inside = 0;
    if (block.kind !== "cell") {
      for (const { count } of [...block.ribbons, ...(block.vias ?? [])]) inside += count;
      for (const placement of block.placements) inside += weights[placement.block] * (placement.repeat?.count ?? 1);
    }
    weights.push(block.kind === "cell" || inside > 0 ? inside + 1 : 0);
  }
  return weights;
}

/** Every cell and wire in the top's coordinates. Too many are an error at `place`. */
export function flattenLayout(layout: Layout, place: Span): FlatLayout {
  const { blocks, top } = layout;
  const { cellCount } = blocks[top];
  if (cellCount > LIMITS.flatCells)
    fail(`the net has ${grouped(cellCount)} cells; at most ${grouped(LIMITS.flatCells)} can be flattened`, place);
  const weights = weightsOf(layout);
  if (weights[top] > LAYOUT_LIMITS.flatPieces)
    fail(
      `the flat geometry would have more than ${grouped(LAYOUT_LIMITS.flatPieces)} instances and pieces of wire`,
      place,
    );

  const cells: FlatLayout["cells"][number][] = [];
  const pieces: number[][] = [];
  const layers: Layer[] = [];
  const vias: number[][] = [];
  const pending = [{ block: blocks[top], transform: IDENTITY }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { block, transform } = next;
    if (block.kind === "cell") {
      cells.push({ block, transform });
      continue;
    }
    for (const ribbon of block.ribbons) {
      for (let wire = 0; wire < ribbon.count; wire++) {
        pieces.push(transformPoints(transform, wireOf(ribbon, wire)));
        layers.push(ribbon.layer ?? 0);
      }
    }
    for (const run of block.vias ?? [])
      for (let via = 0; via < run.count; via++) vias.push(transformPoints(transform, wireOf(run, via)));
    for (const placement of block.placements.toReversed()) {
      if (weights[placement.block] === 0) continue;
      const inner = blocks[placement.block];
      for (let copy = (placement.repeat?.count ?? 1) - 1; copy >= 0; copy--)
        pending.push({ block: inner, transform: transformWithin(transform, placement, inner, copy) });
    }
  }
  return { cells, pieces, layers, vias };
}
