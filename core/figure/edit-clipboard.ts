import { attempt } from "../language/diagnostic.ts";
import { parseDocument } from "../language/parse.ts";
import { sourceOf } from "../language/source.ts";
import { freshId, settle, withOrdersFixed } from "./edit.ts";
import { EMPTY_FIGURE, type End, type Figure, nodesOf, type Point, type Rect } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { placeFigure } from "./placement.ts";
import { boundsOf, overlap, padded, rectAt, shifted } from "./plane.ts";

/** The items and junctions among `ids`, and the wires between them. */
export function excerptOf(figure: Figure, context: FigureContext, ids: readonly string[]): Figure {
  const fixed = withOrdersFixed(figure, context, () => true);
  const items = fixed.items.filter(({ id }) => ids.includes(id));
  const junctions = fixed.junctions.filter(({ id }) => ids.includes(id));
  const inside = new Set([...items, ...junctions].map(({ id }) => id));
  const wires = fixed.wires.filter(({ from, to }) => inside.has(from.node) && inside.has(to.node));
  return { ...EMPTY_FIGURE, items, junctions, wires };
}

/** The first figure in `text`, which is a `figure { … }` or whole statements. */
export function figureIn(text: string): Figure | undefined {
  const written = /^\s*figure\b/.test(text) ? `net Pasted = ${text}` : text;
  const statements = attempt([], () => parseDocument(sourceOf("clipboard", written)))?.statements ?? [];
  return statements.flatMap((s) => (s.kind === "net" && s.body.kind === "figure" ? [s.body.figure] : []))[0];
}

/** What the items and junctions cover. */
export function extentOf(figure: Figure, context: FigureContext): Rect {
  const rects = placeFigure(figure, context).items.map(({ rect }) => rect);
  return boundsOf([...rects, ...figure.junctions.map(({ at }) => rectAt(at))]);
}

/** Adds the items and junctions of `clip` where they were, or in the first free place to the right of that. */
export function paste(figure: Figure, context: FigureContext, clip: Figure): { figure: Figure; ids: string[] } {
  const all = [...clip.items, ...clip.junctions].map(({ id }) => id);
  const { items, junctions, wires } = excerptOf(clip, context, all);
  if (all.length === 0) return { figure, ids: [] };
  const by = wayClear(figure, context, extentOf(clip, context));
  const names = new Map<string, string>();
  let next = figure;
  const adopted = <T extends { id: string; at: Point }>(node: T): T => {
    const isTaken = nodesOf(next).some(({ id }) => id === node.id);
    const id = isTaken ? freshId(next, node.id.replace(/_?\d+$/, "") || node.id) : node.id;
    names.set(node.id, id);
    return { ...node, id, at: shifted(node.at, by), span: undefined };
  };
  for (const item of items) next = { ...next, items: [...next.items, adopted(item)] };
  for (const junction of junctions) next = { ...next, junctions: [...next.junctions, adopted(junction)] };
  const end = (old: End): End => ({ ...old, node: names.get(old.node) ?? old.node });
  const added = wires.map((wire) => ({
    ...wire,
    from: end(wire.from),
    to: end(wire.to),
    via: wire.via.map((corner) => shifted(corner, by)),
  }));
  return { figure: settle({ ...next, wires: [...next.wires, ...added] }, context, figure), ids: [...names.values()] };
}

/** Room for wires between what is pasted and what was there. */
const PASTE_GAP = 4;

function wayClear(figure: Figure, context: FigureContext, area: Rect): Point {
  const rects = placeFigure(figure, context).items.map(({ rect }) => rect);
  let { x } = area;
  for (const rect of rects.toSorted((a, b) => a.x - b.x))
    if (overlap(padded(rect, 1), { ...area, x })) x = rect.x + rect.width + PASTE_GAP;
  return { x: x - area.x, y: 0 };
}
