import { type BySide, bySide, SIDES, type Side } from "../../calculus/side.ts";
import { grouped } from "../../integers.ts";
import { fail } from "../../language/diagnostic.ts";
import type { Block, Layout, Ribbon } from "../../layout/geometry.ts";
import { IDENTITY, transformPoints, transformRibbon, transformWithin } from "../../layout/transform.ts";

/**
 * Which wires of a layout are joined, found once for each hard box from coordinates alone. It is plain data.
 *
 * A *slot* is something that can be joined: a wire, a junction, a pin, or a strand of a hard box inside. Groups and
 * soft boxes may be touched anywhere, so their slots count as those of the hard box around them. A *strand* is a set
 * of one hard box's slots that are joined within it.
 */
export interface Continuity {
  /** By block. Wires come first, then junctions, then placements: where the slots of each start, and the last ends. */
  readonly starts: readonly (readonly number[])[];
  /** By block: how many slots one copy takes in the block that places it. */
  readonly sizes: readonly number[];
  /** By block, for the top and the hard boxes. */
  readonly scopes: readonly (Scope | undefined)[];
}

export interface Scope {
  /** The strands numbered below this reach the frame. */
  readonly openCount: number;
  readonly slotStrand: Int32Array;
  /** A strand's slots are a list, which ends in `NONE`. */
  readonly firstSlot: Int32Array;
  readonly nextSlot: Int32Array;
  /** One pin on each strand, however deep: its cell's number within the box, or `NONE`, and its index. */
  readonly cell: Float64Array;
  readonly pin: Int32Array;
  /** In reading order. */
  readonly terminals: BySide<{ readonly positions: Float64Array; readonly strands: Int32Array }>;
}

export const NONE = -1;

const MOST_SLOTS = 8_000_000;

export function pointOnSide({ width, height }: Block, side: Side, along: number): [number, number] {
  if (side === "north" || side === "south") return [along, side === "north" ? 0 : height];
  return [side === "west" ? 0 : width, along];
}

/** Takes time in the wires of each distinct hard box and on the sides of those that it places. */
export function continuityOf(layout: Layout): Continuity {
  const known = { starts: [] as number[][], sizes: [] as number[], scopes: [] as (Scope | undefined)[] };
  let slots = 0;
  layout.blocks.forEach((block, index) => {
    const counts =
      block.kind === "cell"
        ? [block.pins.length]
        : [
            ...[...block.ribbons, ...block.junctions].map(({ count }) => count),
            ...block.placements.map(({ block: inner, repeat }) => known.sizes[inner] * (repeat?.count ?? 1)),
          ];
    const starts = [0];
    for (const count of counts) starts.push(starts[starts.length - 1] + count);
    known.starts.push(starts);
    const size = starts[counts.length];
    const isScope = index === layout.top || (block.kind === "box" && !block.soft);
    if (isScope) slots += size;
    if (slots > MOST_SLOTS) fail(`its distinct boxes hold more than ${grouped(MOST_SLOTS)} wires and pins`);
    if (!Number.isSafeInteger((block.width + 1) * (block.height + 1))) fail("its area is too large");
    const scope = isScope ? scopeOf(layout, known, index, size) : undefined;
    known.scopes.push(scope);
    known.sizes.push(scope?.openCount ?? size);
  });
  return known;
}

/** Tells where the ends of a hard box's slots lie, and which slots lead to a pin. */
function visitSlots(
  { blocks }: Layout,
  { starts, sizes, scopes }: Continuity,
  root: number,
  onEnd: (slot: number, x: number, y: number) => void,
  onPin: (slot: number, cell: number, pin: number) => void,
): void {
  const onWires = (first: number, { count, points, steps }: Ribbon): void => {
    for (const at of [0, points.length - 2])
      for (let wire = 0; wire < count; wire++)
        onEnd(first + wire, points[at] + wire * steps[at], points[at + 1] + wire * steps[at + 1]);
  };
  const pending = [{ index: root, transform: IDENTITY, first: 0, cell: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { index, transform, first, cell } = next;
    const [block, scope] = [blocks[index], scopes[index]];
    const onPoint = (slot: number, point: readonly number[]): void => {
      const moved = transformPoints(transform, point);
      onEnd(slot, moved[0], moved[1]);
    };
    if (scope) {
      for (const side of SIDES) {
        const { positions, strands } = scope.terminals[side];
        for (let at = 0; at < strands.length; at++)
          onPoint(first + strands[at], pointOnSide(block, side, positions[at]));
      }
      for (let strand = 0; strand < scope.openCount; strand++)
        if (scope.cell[strand] !== NONE) onPin(first + strand, cell + scope.cell[strand], scope.pin[strand]);
    } else if (block.kind === "cell") {
      block.pins.forEach(({ x, y }, pin) => {
        onPoint(first + pin, [x, y]);
        onPin(first + pin, cell, pin);
      });
    } else {
      let item = 0;
      for (const ribbon of [...block.ribbons, ...block.junctions])
        onWires(first + starts[index][item++], transformRibbon(transform, ribbon));
      for (const placement of block.placements) {
        const [inner, size, start] = [blocks[placement.block], sizes[placement.block], starts[index][item++]];
        for (let copy = 0; size > 0 && copy < (placement.repeat?.count ?? 1); copy++) {
          pending.push({
            index: placement.block,
            transform: transformWithin(transform, placement, inner, copy),
            first: first + start + copy * size,
            cell: cell + Number(placement.firstCell) + copy * Number(inner.cellCount),
          });
        }
      }
    }
  }
}

function scopeOf(layout: Layout, known: Continuity, index: number, size: number): Scope {
  const { width, height } = layout.blocks[index];
  const leaders = new Int32Array(size).map((_, slot) => slot);
  const leaderOf = (start: number): number => {
    let slot = start;
    for (; leaders[slot] !== slot; slot = leaders[slot]) leaders[slot] = leaders[leaders[slot]];
    return slot;
  };
  const slotAt = new Map<number, number>();
  const onFrame = bySide((): { along: number; slot: number }[] => []);
  const [slotCell, slotPin] = [new Float64Array(size).fill(NONE), new Int32Array(size)];
  const onEnd = (slot: number, x: number, y: number): void => {
    const point = x * (height + 1) + y;
    const other = slotAt.get(point);
    if (other !== undefined) {
      leaders[leaderOf(slot)] = leaderOf(other);
      return;
    }
    slotAt.set(point, slot);
    if (y === 0 || y === height) onFrame[y === 0 ? "north" : "south"].push({ along: x, slot });
    else if (x === 0 || x === width) onFrame[x === 0 ? "west" : "east"].push({ along: y, slot });
  };
  visitSlots(layout, known, index, onEnd, (slot, cell, pin) => {
    slotCell[slot] = cell;
    slotPin[slot] = pin;
  });

  const slotStrand = new Int32Array(size).fill(NONE);
  let count = 0;
  const strandOf = (slot: number): number => {
    const leader = leaderOf(slot);
    if (slotStrand[leader] === NONE) slotStrand[leader] = count++;
    return slotStrand[leader];
  };
  const terminals = bySide((side) => {
    const ends = onFrame[side].sort((a, b) => a.along - b.along);
    return {
      positions: Float64Array.from(ends.map(({ along }) => along)),
      strands: Int32Array.from(ends.map(({ slot }) => strandOf(slot))),
    };
  });
  const openCount = count;
  for (let slot = 0; slot < size; slot++) slotStrand[slot] = strandOf(slot);

  const [firstSlot, nextSlot] = [new Int32Array(count).fill(NONE), new Int32Array(size)];
  const [cell, pin] = [new Float64Array(count).fill(NONE), new Int32Array(count)];
  slotStrand.forEach((strand, slot) => {
    nextSlot[slot] = firstSlot[strand];
    firstSlot[strand] = slot;
    if (slotCell[slot] === NONE) return;
    cell[strand] = slotCell[slot];
    pin[strand] = slotPin[slot];
  });
  return { openCount, slotStrand, firstSlot, nextSlot, cell, pin, terminals };
}
