import type { Block, Layout, Ribbon } from "../layout/geometry.ts";

/** The width of a wire in grid units, where the pitch is 1. */
export const WIRE_WIDTH = 0.3;

/** What a block holds, however deep. */
export interface Ink {
  readonly wireArea: number;
  /** The part of `wireArea` that lies in the second layer. */
  readonly upperArea: number;
  readonly cellArea: number;
  /** Segments and cells. */
  readonly shapes: number;
}

/** The length of a ribbon's middle wire, which is the mean of all. */
function meanLength({ count, points, steps }: Ribbon): number {
  let length = 0;
  for (let at = 2; at < points.length; at++) {
    length += Math.abs(points[at] - points[at - 2] + ((count - 1) / 2) * (steps[at] - steps[at - 2]));
  }
  return length;
}

const inks = new WeakMap<Block, Ink>();

export function inkOf(layout: Layout, block: Block): Ink {
  const known = inks.get(block);
  if (known) return known;
  // All at once and bottom-up, since a chain of blocks may be deeper than the call stack.
  if (!inks.has(layout.blocks[layout.top])) for (const each of layout.blocks) inks.set(each, measure(layout, each));
  const ink = measure(layout, block);
  inks.set(block, ink);
  return ink;
}

function measure(layout: Layout, block: Block): Ink {
  if (block.kind === "cell") return { wireArea: 0, upperArea: 0, cellArea: block.width * block.height, shapes: 1 };
  let [wireArea, upperArea, cellArea, shapes] = [0, 0, 0, 0];
  for (const ribbon of block.ribbons) {
    const area = ribbon.count * meanLength(ribbon) * WIRE_WIDTH;
    wireArea += area;
    if (ribbon.layer) upperArea += area;
    shapes += ribbon.count * (ribbon.points.length / 2 - 1);
  }
  for (const { block: index, repeat } of block.placements) {
    const inner = inkOf(layout, layout.blocks[index]);
    const copies = repeat?.count ?? 1;
    wireArea += copies * inner.wireArea;
    upperArea += copies * inner.upperArea;
    cellArea += copies * inner.cellArea;
    shapes += copies * inner.shapes;
  }
  return { wireArea, upperArea, cellArea, shapes };
}
