import type { Box, Hierarchy, Port } from "../calculus/term.ts";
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

/** A rectilinear layout with the net's topology. Its cost lies in the distinct boxes and the wires on their sides. */
export function layOut({ top, boxes }: Hierarchy, { soft = [], flat = false }: LayoutOptions = {}): Layout {
  const softNames = new Set(soft.map((name) => name.replace(/\s/g, "")));
  const isSoft = (box: Box): boolean => flat || box.soft || softNames.has(box.family) || softNames.has(box.name);
  const drafter = new Drafter();
  for (const box of boxes.slice(0, -1)) drafter.add(box, isSoft(box));
  const { terminals } = drafter.add(top, false);
  const blocks = drafter.table.usedBlocks();
  return { blocks, top: blocks.length - 1, terminals, ports: top.ports?.map(layoutPort) };
}
