// A box's wires as a graph, found by walking the grid. It shares no code with the assignment of layers.
import { flattenLayout } from "../../../core/layout/flat.ts";
import type { Layout, Rectangle } from "../../../core/layout/geometry.ts";
import { IDENTITY, transformFrame, transformWithin } from "../../../core/layout/transform.ts";
import { expandText } from "../../support/designs.ts";

/** A crossing, a junction, a terminal of a hard box, or a pin, port or loose end. */
export interface Knot {
  readonly kind: "crossing" | "meeting" | "end";
  /** The layers of the arms that lie within hard boxes. */
  readonly given: readonly number[];
}

export interface StrandEnd {
  readonly knot: number;
  readonly horizontal: boolean;
}

/** A wire from one knot to the next. */
export interface Strand {
  readonly ends: readonly [StrandEnd, StrandEnd];
  readonly length: number;
}

export interface Strands {
  readonly knots: readonly Knot[];
  readonly strands: readonly Strand[];
}

function hardBoxesIn({ blocks, top }: Layout): Rectangle[] {
  const frames: Rectangle[] = [];
  const open = [{ block: blocks[top], around: IDENTITY }];
  for (const { block, around } of open) {
    for (const placement of block.kind === "cell" ? [] : block.placements) {
      const inner = blocks[placement.block];
      for (let copy = 0; copy < (placement.repeat?.count ?? 1); copy++) {
        const transform = transformWithin(around, placement, inner, copy);
        if (inner.kind === "box" && !inner.soft) frames.push(transformFrame(transform, inner));
        else open.push({ block: inner, around: transform });
      }
    }
  }
  return frames;
}

export function strandsOf(layout: Layout): Strands {
  const { pieces, layers } = flattenLayout(layout, expandText("", "|").top.origin);
  const frames = hardBoxesIn(layout);
  const grid = new Map<string, { arms: { to: string; horizontal: boolean }[]; given: number[] }>();
  pieces.forEach((points, piece) => {
    let [x, y] = points;
    for (let at = 2; at < points.length; at += 2) {
      while (x !== points[at] || y !== points[at + 1]) {
        const [dx, dy] = [Math.sign(points[at] - x), Math.sign(points[at + 1] - y)];
        const [midX, midY] = [x + dx / 2, y + dy / 2];
        const inside = frames.some(
          (box) => midX > box.x && midX < box.x + box.width && midY > box.y && midY < box.y + box.height,
        );
        const ends = [`${x},${y}`, `${x + dx},${y + dy}`];
        ends.forEach((key, end) => {
          const point = grid.get(key) ?? { arms: [], given: [] };
          grid.set(key, point);
          if (inside) point.given.push(layers[piece]);
          else point.arms.push({ to: ends[1 - end], horizontal: dy === 0 });
        });
        [x, y] = [x + dx, y + dy];
      }
    }
  });

  const isJoint = (key: string): boolean => {
    const [x, y] = key.split(",").map(Number);
    return !frames.some((box) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height);
  };
  const knotted = [...grid].filter(([key, { arms, given }]) => (given.length > 0 ? isJoint(key) : arms.length !== 2));
  const numbers = new Map(knotted.map(([key], number) => [key, number]));
  const strands: Strand[] = [];
  knotted.forEach(([start, { arms }], knot) => {
    for (const first of arms) {
      let [from, arm, length] = [start, first, 1];
      for (; !numbers.has(arm.to); length++) {
        const back = from;
        [from, arm] = [arm.to, grid.get(arm.to)?.arms.find(({ to }) => to !== back) ?? arm];
      }
      const other = numbers.get(arm.to) ?? -1;
      if (other > knot || (other === knot && first.to < from))
        strands.push({
          ends: [
            { knot, horizontal: first.horizontal },
            { knot: other, horizontal: arm.horizontal },
          ],
          length,
        });
    }
  });
  const knots = knotted.map(([, { arms, given }]): Knot => {
    const degree = arms.length + given.length;
    return { kind: degree === 4 ? "crossing" : degree === 1 ? "end" : "meeting", given };
  });
  return { knots, strands };
}

/** The layer of a strand at a knot of this colour. At a crossing the colour is that of the vertical wire. */
export function layerAt({ knots }: Strands, { knot, horizontal }: StrandEnd, colour: number): number {
  return knots[knot].kind === "crossing" && horizontal ? 1 - colour : colour;
}

const VIA = 2;

/** Tries every colouring that could beat `bound`. Nothing if that takes more than `mostSteps`. */
export function fewestVias(graph: Strands, bound: number, mostSteps: number): number | undefined {
  const { knots, strands } = graph;
  const inner = strands.filter(({ ends }) => ends.every(({ knot }) => knots[knot].kind !== "end"));
  const strandsAt = knots.map((_, knot) => inner.filter(({ ends }) => ends.some((end) => end.knot === knot)));
  const colours = knots.map(() => -1);
  let steps = 0;
  const costAt = (knot: number): number => {
    if (colours[knot] === VIA) return 1;
    if (knots[knot].given.some((layer) => layer !== colours[knot])) return Infinity;
    let cost = 0;
    for (const { ends, length } of strandsAt[knot]) {
      if (ends.some((end) => colours[end.knot] < 0 || colours[end.knot] === VIA)) continue;
      const [one, other] = ends.map((end) => layerAt(graph, end, colours[end.knot]));
      if (one !== other) cost += length > 1 ? 1 : Infinity;
    }
    return cost;
  };
  const search = (order: readonly number[], at: number, spent: number, best: number): number => {
    if (spent >= best || steps++ > mostSteps) return best;
    if (at === order.length) return spent;
    const knot = order[at];
    let least = best;
    for (const colour of knots[knot].kind === "crossing" ? [0, 1] : [0, 1, VIA]) {
      colours[knot] = colour;
      least = search(order, at + 1, spent + costAt(knot), least);
    }
    colours[knot] = -1;
    return least;
  };

  let total = 0;
  const seen = new Set<number>();
  knots.forEach(({ kind }, start) => {
    if (kind === "end" || seen.has(start)) return;
    const part = new Set([start]);
    for (const knot of part) for (const { ends } of strandsAt[knot]) for (const end of ends) part.add(end.knot);
    for (const knot of part) seen.add(knot);
    total += search([...part], 0, 0, bound + 1);
  });
  return steps > mostSteps ? undefined : total;
}
