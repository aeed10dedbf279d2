import type { Orientation } from "../../calculus/orientation.ts";
import { AXIS_SIDES, type Axis, OPPOSITE, type Side } from "../../calculus/side.ts";
import type { Item } from "../model.ts";
import type { FigureContext } from "../pins.ts";
import { along } from "../plane.ts";
import { sameCount, spelledOut } from "../side-formulas.ts";
import { type SymbolicWidth, sumOf } from "../widths.ts";
import { type Mark, past } from "./ruler.ts";
import { meet, type Sketch, type Tip } from "./sketch.ts";

/** How many bundles on each side are tried for sums that agree. */
const LOOKAHEAD = 6;
const PITCH = 2;

/** By the side that a split's whole is on. The parts are then in reading order. */
const SPLIT_TURNS: Readonly<Record<Side, Orientation>> = { north: 0, south: 6, west: 5, east: 3 };

interface Bundle {
  readonly width: SymbolicWidth;
}

export function totalOf(bundles: readonly Bundle[], { head }: FigureContext): SymbolicWidth {
  return sumOf(
    bundles.map(({ width }) => width),
    head.span,
  );
}

/** Whether the two rows are sure to have as many wires. */
export function agree(ours: readonly Bundle[], theirs: readonly Bundle[], context: FigureContext): boolean {
  const [a, b] = [ours, theirs].map((row) => spelledOut(totalOf(row, context), context));
  return sameCount(a, b, context);
}

/** Cuts two rows of equal length wherever a boundary is sure to lie at the same wire in both. */
export function pairUp<A extends Bundle, B extends Bundle>(
  first: readonly A[],
  second: readonly B[],
  context: FigureContext,
): [A[], B[]][] {
  const [ours, theirs] = [[...first], [...second]];
  const peel = (): [A[], B[]][] => {
    const pairs: [A[], B[]][] = [];
    for (;;) {
      const [many, more] = [ours, theirs].map(({ length }) =>
        Array.from({ length: Math.min(length - 1, LOOKAHEAD) }, (_, index) => index + 1),
      );
      const cut = many
        .flatMap((i) => more.map((j) => [i, j]))
        .find(([i, j]) => agree(ours.slice(0, i), theirs.slice(0, j), context));
      if (!cut) break;
      pairs.push([ours.splice(0, cut[0]), theirs.splice(0, cut[1])]);
    }
    ours.reverse();
    theirs.reverse();
    return pairs;
  };
  const front = peel();
  const back = peel().map(([a, b]): [A[], B[]] => [a.reverse(), b.reverse()]);
  return [...front, [ours, theirs], ...back.reverse()];
}

/** The room between two neighbours along `axis`. */
export interface Channel {
  readonly axis: Axis;
  readonly start: Mark;
  readonly end: Mark;
}

/** Joins paired tips across a channel, through a merge and a split where a side has several. */
export function sew(pairs: readonly (readonly [Tip[], Tip[]])[], channel: Channel, sketch: Sketch): void {
  const { entry, exit } = AXIS_SIDES[channel.axis];
  const across = along(entry);
  const [ruler, depthRuler] = [sketch.rulers[across], sketch.rulers[across === "x" ? "y" : "x"]];
  const joined = pairs.filter((pair) => pair.every((tips) => tips.length > 0));
  let previous: Mark[] = [];
  for (const [before, after] of joined) {
    const [merge, split] = [gather(before, exit, channel, sketch), gather(after, entry, channel, sketch)];
    meet(merge.tip, split.tip);
    depthRuler.order(channel.start, channel.end, merge.depth + split.depth);
    for (const low of previous)
      for (const high of [merge.low, split.low]) sketch.wishes.push(() => ruler.order(low, high, PITCH));
    previous = [merge.high, split.high];
    ruler.align(merge.tip.spot[across], split.tip.spot[across]);
  }
}

/** The tips as one, which runs on towards `way`, and the room that this takes. */
function gather(
  tips: readonly Tip[],
  way: Side,
  channel: Channel,
  sketch: Sketch,
): { tip: Tip; depth: number; low: Mark; high: Mark } {
  const across = along(way);
  const [first, last] = [tips[0], tips[tips.length - 1]].map(({ spot }) => spot[across]);
  if (tips.length === 1) return { tip: tips[0], depth: 0, low: first, high: last };
  const ruler = sketch.rulers[across];
  // Along an even row the split is as long as the row, so that its wires need no room for bends.
  const pitches = tips.slice(1).map(({ spot }, index) => ruler.distance(tips[index].spot[across], spot[across]));
  const even = tips.length > 2 && pitches.every((pitch) => pitch === pitches[0] && pitch >= PITCH);
  const depth = 2 + (even ? 1 : Math.ceil(tips.length / 2));
  const level = way === AXIS_SIDES[channel.axis].exit ? past(channel.start, depth - 2) : past(channel.end, 1 - depth);
  const low = ruler.mark();
  const item: Item = {
    id: sketch.name("split"),
    body: {
      kind: "split",
      parts: tips.map(({ width, source }) => (source === "pin" && width.opaque ? null : width.expr)),
    },
    at: { x: 0, y: 0 },
    size: even ? { width: tips.length * pitches[0], height: 1 } : undefined,
    orientation: SPLIT_TURNS[way],
  };
  const spot = across === "x" ? { x: low, y: level } : { x: level, y: low };
  const placed = sketch.item(item, spot, totalOf(tips, sketch.context));
  const parts = placed.tips.filter(({ side }) => side === OPPOSITE[way]);
  for (const [index, part] of parts.entries()) {
    part.width = tips[index].width;
    meet(tips[index], part);
  }
  ruler.order(first, parts[0].spot[across], 0);
  ruler.order(parts[parts.length - 1].spot[across], last, 0);
  const [tip] = placed.tips.filter(({ side }) => side === way);
  return { tip, depth, low, high: past(low, placed.size[across]) };
}
