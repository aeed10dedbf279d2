import { SIDES } from "../../calculus/side.ts";
import type { Layout, Rectangle, Ribbon } from "../../layout/geometry.ts";
import { grown } from "../camera.ts";
import { type Expansion, expansionWithin, isSoft } from "../expansion.ts";
import { copiesWithin, localArea, placeWithin, spansWithin, stepsWithin, topPlace } from "../place.ts";
import { pointOnSide } from "./continuity.ts";
import type { DrawnWire, Terminal } from "./tracer.ts";

/** The wire nearest to a point, if one within `reach` shows. Those in closed boxes and `hidden` layers do not. */
export function pickWire(
  layout: Layout,
  root: Expansion,
  x: number,
  y: number,
  reach: number,
  hidden: readonly boolean[] = [],
): DrawnWire | undefined {
  const point = { x, y, width: 0, height: 0 };
  let [found, least]: [DrawnWire | undefined, number] = [undefined, reach];
  const pending = [{ place: topPlace(layout), expansion: root }];
  for (const { place, expansion } of pending) {
    const { block } = place;
    const local = localArea(place.transform, point);
    if (block.kind === "cell") {
      if (local.x > 0 && local.x < block.width && local.y > 0 && local.y < block.height) return undefined;
      continue;
    }
    if (block.kind === "box" && !isSoft(place) && expansion.depth === 0) continue;
    for (const [ribbon, wires] of block.ribbons.entries()) {
      if (wires.layer !== undefined && hidden[wires.layer]) continue;
      for (const [wire, distance] of wiresNear(wires, local, reach))
        if (distance < least) [found, least] = [{ place, ribbon, wire }, distance];
    }
    for (const placement of block.placements) {
      const inner = layout.blocks[placement.block];
      const [first, last] = copiesWithin(placement, inner, grown(local, reach));
      for (let copy = first; copy <= last; copy++) {
        const child = placeWithin(place, placement, inner, copy);
        pending.push({
          place: child,
          expansion: inner.kind === "box" ? expansionWithin(layout, expansion, child) : expansion,
        });
      }
    }
  }
  return found;
}

function* wiresNear({ count, points, steps }: Ribbon, { x, y }: Rectangle, reach: number): Generator<[number, number]> {
  for (let at = 0; at + 2 < points.length; at += 2) {
    const [fixed, free, across, along] = points[at] === points[at + 2] ? [at, at + 1, x, y] : [at + 1, at, y, x];
    const beside = stepsWithin(points[fixed], steps[fixed], count, across - reach, across + reach);
    const span = [points[free], steps[free], points[free + 2], steps[free + 2]];
    const level = spansWithin(span, count, along - reach, along + reach);
    const [first, last] = [Math.max(beside[0], level[0]), Math.min(beside[1], level[1])];
    for (let wire = first; wire <= last; wire++) {
      const [from, to] = [points[free] + wire * steps[free], points[free + 2] + wire * steps[free + 2]];
      const beyond = Math.max(0, Math.min(from, to) - along, along - Math.max(from, to));
      yield [wire, Math.hypot(points[fixed] + wire * steps[fixed] - across, beyond)];
    }
  }
}

/** The top's terminal nearest to a point, if one is within `reach`. */
export function pickTerminal(
  { blocks, top, terminals }: Layout,
  x: number,
  y: number,
  reach: number,
): Terminal | undefined {
  let [found, least]: [Terminal | undefined, number] = [undefined, reach];
  for (const side of SIDES) {
    const along = side === "north" || side === "south" ? x : y;
    let before = 0;
    for (const { start, pitch, count } of terminals[side]) {
      const nearest = Math.max(0, Math.min(count - 1, Math.round((along - start) / (pitch || 1))));
      const point = pointOnSide(blocks[top], side, start + nearest * pitch);
      const distance = Math.hypot(point[0] - x, point[1] - y);
      if (distance < least) [found, least] = [{ side, index: before + nearest }, distance];
      before += count;
    }
  }
  return found;
}
