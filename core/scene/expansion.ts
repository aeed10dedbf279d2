import type { Layout } from "../layout/geometry.ts";
import { childrenOf, lineageOf, type Place, segmentAt, topPlace } from "./place.ts";

/** Which boxes are open, from one instance down. It grows with the user's clicks, never with the instances. */
export interface Expansion {
  /** How many levels are open: 0 for a closed box, `Infinity` for a fully expanded one. */
  readonly depth: number;
  /** The children that were expanded or collapsed on their own, by path segment. */
  readonly chosen?: ReadonlyMap<string, Expansion>;
}

export const CLOSED: Expansion = { depth: 0 };
export const FULLY_OPEN: Expansion = { depth: Infinity };

export function isSoft({ block, parent }: Place): boolean {
  return block.kind === "box" && block.soft && parent !== undefined;
}

/** The expansion of an instance, given that of the open one that holds it. A soft net is no step, and never closed. */
export function expansionWithin(layout: Layout, outer: Expansion, child: Place): Expansion {
  const chosen = outer.chosen?.get(segmentAt(layout, child));
  if (isSoft(child)) return chosen?.depth ? chosen : { depth: outer.depth };
  return chosen ?? { depth: outer.depth - 1 };
}

/** Changes one instance's expansion, and opens all that hold it. */
export function changeExpansion(
  layout: Layout,
  root: Expansion,
  place: Place,
  change: (old: Expansion) => Expansion,
): Expansion {
  const steps: { outer: Expansion; segment: string }[] = [];
  let expansion = root;
  for (const step of lineageOf(place).slice(1)) {
    const outer = opened(expansion);
    steps.push({ outer, segment: segmentAt(layout, step) });
    expansion = expansionWithin(layout, outer, step);
  }
  return steps.reduceRight(
    (inner, { outer, segment }) => ({ ...outer, chosen: new Map(outer.chosen).set(segment, inner) }),
    change(expansion),
  );
}

/** A net with no more cells than this opens fully. */
const SMALL_NET = 12n;
const WRAPPED_PERCENT = 85n;
const MOST_WRAPPERS = 4;
const MOST_CHILDREN_SEARCHED = 5000;

/** How a net first shows: open by one step, and further through any box that is nearly all of it. */
export function firstExpansion(layout: Layout): Expansion {
  let place = topPlace(layout);
  const { cellCount } = place.block;
  if (cellCount <= SMALL_NET) return FULLY_OPEN;
  let expansion = opened(CLOSED);
  for (let depth = 0; depth < MOST_WRAPPERS; depth++) {
    const inner = boxHolding((cellCount * WRAPPED_PERCENT) / 100n, layout, place);
    if (!inner) break;
    expansion = changeExpansion(layout, expansion, inner, opened);
    place = inner;
  }
  return expansion;
}

function boxHolding(cells: bigint, layout: Layout, parent: Place): Place | undefined {
  let searched = 0;
  for (const child of childrenOf(layout, parent)) {
    if (child.block.cellCount >= cells) return child;
    if (++searched === MOST_CHILDREN_SEARCHED) break;
  }
  return undefined;
}

export function opened(expansion: Expansion): Expansion {
  return expansion.depth > 0 ? expansion : { depth: 1 };
}

/** Opens `steps` more levels, and leaves open what already is. */
export function deepened({ depth, chosen = new Map() }: Expansion, steps: number): Expansion {
  if (steps === Infinity) return FULLY_OPEN;
  const deeper = [...chosen].map(([segment, inner]) => [segment, { ...inner, depth: inner.depth + steps }] as const);
  return { depth: depth + steps, chosen: deeper.length > 0 ? new Map(deeper) : undefined };
}

export function expansionAt(layout: Layout, root: Expansion, place: Place): Expansion {
  const inward = (outer: Expansion, step: Place): Expansion =>
    outer.depth > 0 ? expansionWithin(layout, outer, step) : CLOSED;
  return lineageOf(place).slice(1).reduce(inward, root);
}

/** The innermost instance that shows at a point: a cell, a closed box, or else the open box around the point. */
export function pick(layout: Layout, root: Expansion, x: number, y: number): Place {
  const point = { x, y, width: 0, height: 0 };
  let found = topPlace(layout);
  const pending = [{ place: found, expansion: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { place, expansion } = next;
    if (!isSoft(place)) {
      // Frames overlap only where one is a soft net's, so there is no need to look at any other.
      found = place;
      pending.length = 0;
    }
    if (expansion.depth === 0) continue;
    for (const child of childrenOf(layout, place, point)) {
      pending.push({ place: child, expansion: expansionWithin(layout, expansion, child) });
    }
  }
  return found;
}
