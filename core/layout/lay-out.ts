import type { Box, Hierarchy, Port } from "../calculus/term.ts";
import { countAll } from "../expand/counts.ts";
import { BoxPool } from "../expand/pool.ts";
import { grouped } from "../integers.ts";
import { attempt, fail } from "../language/diagnostic.ts";
import { LAYOUT_LIMITS } from "./budget.ts";
import { Compactor, type Memory, policiesFor } from "./compact/compactor.ts";
import { Drafter } from "./drafter.ts";
import type { Layout, LayoutPort } from "./geometry.ts";
import { assignLayers, type LayerOptions } from "./layers/assign.ts";

export interface LayoutOptions extends LayerOptions {
  /** Families (`Col`) or members (`Col[8]`) to dissolve, besides those that the design calls soft. */
  readonly soft?: readonly string[];
  /** Dissolve every net but the top. */
  readonly flat?: boolean;
  /** `river` is plain river routing, the baseline. The default is `compact`. */
  readonly method?: "compact" | "river";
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
export function layOut(hierarchy: Hierarchy, options: LayoutOptions = {}): Layout {
  return finished(layOutWith(new Drafter(), hierarchy, options), hierarchy, options, new Map());
}

function finished(river: Layout, hierarchy: Hierarchy, options: LayoutOptions, memory: Memory): Layout {
  return assignLayers(options.method === "river" ? river : compacted(river, hierarchy, options, memory), options);
}

function areaOf({ blocks, top }: Layout): number {
  return blocks[top].width * blocks[top].height;
}

/** Where the instances of one box take this share of a layout, a policy that makes that box larger is given up. */
const DECISIVE_SHARE = 0.8;

/** The area of each hard box that decides the area of a layout, by name. */
function decisiveAreas(layout: Layout, hierarchy: Hierarchy): Map<string, number> {
  const { instances } = countAll(hierarchy);
  const areas = new Map<string, number>();
  for (const block of layout.blocks) {
    if (block.kind !== "box" || block.soft) continue;
    const area = block.width * block.height;
    if (area * Number(instances.get(block.name)) >= DECISIVE_SHARE * areaOf(layout)) areas.set(block.name, area);
  }
  return areas;
}

/** The smallest layout that any policy gives, and never a larger one than river routing. */
function compacted(river: Layout, hierarchy: Hierarchy, options: LayoutOptions, memory: Memory): Layout {
  let best: Layout | undefined;
  for (const policy of policiesFor(hierarchy.boxes)) {
    const compactor = new Compactor(policy, hierarchy.top, memory, best && decisiveAreas(best, hierarchy));
    const layout = attempt([], () => layOutWith(new Drafter(compactor), hierarchy, options));
    if (layout && (!best || areaOf(layout) < areaOf(best))) best = layout;
  }
  return best && areaOf(best) <= areaOf(river) ? best : river;
}

/** Past so many boxes, what is kept from earlier layouts is dropped. */
const MOST_KEPT = 5000;
const MOST_REMEMBERED = 1000;

/** Lays out one version of a design after another, each time only the boxes that have changed. */
export class LayoutSeries {
  private pool = new BoxPool();
  private drafter = new Drafter();
  private memory: Memory = new Map();
  private layouts = 0;
  /** How many of the last layout's boxes were taken over from earlier ones. */
  reused = 0;

  next(hierarchy: Hierarchy, options: Omit<LayoutOptions, "soft" | "flat"> = {}): Layout {
    if (this.pool.size + ++this.layouts > MOST_KEPT)
      [this.pool, this.drafter, this.layouts] = [new BoxPool(), new Drafter(), 0];
    if (this.memory.size > MOST_REMEMBERED) this.memory = new Map();
    const pooled = this.pool.intern(hierarchy);
    this.reused = pooled.boxes.filter((box) => this.drafter.has(box)).length;
    return finished(layOutWith(this.drafter, pooled, {}), pooled, options, this.memory);
  }
}

function layOutWith(drafter: Drafter, { top, boxes }: Hierarchy, options: LayoutOptions): Layout {
  if (boxes.length > LAYOUT_LIMITS.boxes) {
    const limit = grouped(LAYOUT_LIMITS.boxes);
    fail(
      `the layout is too intricate: it has ${grouped(boxes.length)} distinct boxes, and the limit is ${limit}`,
      top.origin,
    );
  }
  const isSoft = softness(options);
  for (const box of boxes.slice(0, -1)) if (!drafter.has(box)) drafter.add(box, isSoft(box));
  const { terminals, blocks } = drafter.finish(top, boxes);
  return { blocks, top: blocks.length - 1, terminals, ports: top.ports?.map(layoutPort) };
}
