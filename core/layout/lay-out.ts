import type { Box, Hierarchy, Port } from "../calculus/term.ts";
import { grouped } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { LAYOUT_LIMITS } from "./budget.ts";
import { Drafter } from "./drafter.ts";
import type { Layout, LayoutPort } from "./geometry.ts";

export interface LayoutOptions {
  /** Families (`Col`) or members (`Col[8]`) to dissolve, besides those that the design calls soft. */
  readonly soft?: readonly string[];
  /** Dissolve every net but the top. */
  readonly flat?: boolean;
}

function layoutPort({ name, side, direction, offset, width, reversed }: Port): LayoutPort {
  return { name, side, direction, offset: Number(offset), width: Number(width.length), reversed };
}

/** Tells which boxes are dissolved under these options. */
export function softness({ soft = [], flat = false }: LayoutOptions): (box: Box) => boolean {
  const names = new Set(soft.map((name) => name.replace(/\s/g, "")));
  return (box) => flat || box.soft || names.has(box.family) || names.has(box.name);
}

/** A rectilinear layout with the net's topology. Its cost lies in the distinct boxes and the wires on their sides. */
export function layOut({ top, boxes }: Hierarchy, options: LayoutOptions = {}): Layout {
  if (boxes.length > LAYOUT_LIMITS.boxes) {
    const limit = grouped(LAYOUT_LIMITS.boxes);
    fail(
      `the layout is too intricate: it has ${grouped(boxes.length)} distinct boxes, and the limit is ${limit}`,
      top.origin,
    );
  }
  const isSoft = softness(options);
  const drafter = new Drafter();
  for (const box of boxes.slice(0, -1)) drafter.add(box, isSoft(box));
  const { terminals } = drafter.add(top, false);
  const blocks = drafter.table.usedBlocks();
  return { blocks, top: blocks.length - 1, terminals, ports: top.ports?.map(layoutPort) };
}
