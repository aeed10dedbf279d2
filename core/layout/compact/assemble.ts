import { bySide } from "../../calculus/side.ts";
import { type Draft, type DraftPart, draftOf, runsAlongX } from "../draft.ts";
import type { Ribbon } from "../geometry.ts";
import { append, rowOf } from "../rows.ts";
import type { Pair, Plan } from "./plan.ts";

/** The way that each segment points. */
function courseOf(points: readonly number[]): string {
  return points.slice(2).reduce((course, value, at) => course + Math.sign(value - points[at]), "");
}

/** Gathers evenly spaced wires of one course into ribbons. */
function ribbonsOf(wires: readonly (readonly Pair[])[]): Ribbon[] {
  const latest = new Map<string, { count: number; points: number[]; steps: number[] }>();
  const ribbons: Ribbon[] = [];
  for (const points of wires.map((wire) => wire.flat()).sort((one, other) => one[0] - other[0] || one[1] - other[1])) {
    const course = courseOf(points);
    const open = latest.get(course);
    if (open?.count === 1) open.steps = points.map((value, at) => value - open.points[at]);
    if (open?.points.every((value, at) => value + open.count * open.steps[at] === points[at])) {
      open.count++;
    } else {
      const ribbon = { count: 1, points, steps: points.map(() => 0) };
      latest.set(course, ribbon);
      ribbons.push(ribbon);
    }
  }
  return ribbons;
}

/** The draft of a plan that `original` was exploded into, with these parts for its bodies. */
export function assemble({ size, bodies, wires }: Plan, parts: readonly DraftPart[], original: Draft): Draft {
  const positions = bySide((): number[] => []);
  const dots: Pair[][] = [];
  for (const { ends, points } of wires) {
    ends.forEach((anchor, end) => {
      const point = points[end * (points.length - 1)];
      if (anchor.kind === "junction") dots[anchor.index] = [point];
      if (anchor.kind === "terminal") positions[anchor.side][anchor.index] = point[runsAlongX(anchor.side) ? 0 : 1];
    });
  }
  const terminals = bySide((side) =>
    append(
      [],
      positions[side].flatMap((at) => rowOf(at, 1, 1)),
    ),
  );
  const drawn = wires.map(({ points }) => points).filter(([from, to]) => from[0] !== to[0] || from[1] !== to[1]);
  return draftOf(size[0], size[1], terminals, {
    crossings: original.crossings,
    plain: original.plain,
    parts: parts.map((part, at) => ({ ...part, x: bodies[at].corner[0], y: bodies[at].corner[1] })),
    ribbons: ribbonsOf(drawn),
    junctions: ribbonsOf(dots),
  });
}
