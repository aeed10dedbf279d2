import { bySide } from "../../calculus/side.ts";
import type { BlockTable } from "../block-table.ts";
import { type Draft, type DraftPart, draftOf, runsAlongX } from "../draft.ts";
import type { Ribbon } from "../geometry.ts";
import { append, rowOf } from "../rows.ts";
import type { Exploded } from "./explode.ts";
import { nest, type Share } from "./nest.ts";
import type { Pair, Plan } from "./plan.ts";

/** The way that each segment points, and which ends lie on a frame of this size. */
function courseOf(points: readonly number[], size: Pair): string {
  const onFrame = [0, 1, points.length - 2, points.length - 1].map((at) => points[at] % size[at % 2] === 0);
  return points.slice(2).reduce((course, value, at) => course + Math.sign(value - points[at]), onFrame.join());
}

/** Gathers evenly spaced wires of one course into ribbons. */
function ribbonsOf(wires: readonly (readonly Pair[])[], size: Pair): Ribbon[] {
  const latest = new Map<string, { count: number; points: number[]; steps: number[] }>();
  const ribbons: Ribbon[] = [];
  for (const points of wires.map((wire) => wire.flat()).sort((one, other) => one[0] - other[0] || one[1] - other[1])) {
    const course = courseOf(points, size);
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

/** Puts an exploded draft together again, as a plan of it now lies. */
export function assemble(
  { size, bodies, wires }: Plan,
  { parts, owners, wireOwners, junctionOwners }: Exploded,
  { crossings, plain }: Draft,
  table: BlockTable,
): Draft {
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
  const strokes = owners.map(() => ({ wires: [] as (readonly Pair[])[], dots: [] as Pair[][] }));
  for (const [at, { points }] of wires.entries())
    if (points[0][0] !== points[1][0] || points[0][1] !== points[1][1]) strokes[wireOwners[at]].wires.push(points);
  for (const [at, dot] of dots.entries()) strokes[junctionOwners[at]].dots.push(dot);
  const nests: DraftPart[] = [];
  const shareOf = (owner: number): Share => ({
    parts: owners[owner].members.map(({ kind, index }) =>
      kind === "owner" ? nests[index] : { ...parts[index], x: bodies[index].corner[0], y: bodies[index].corner[1] },
    ),
    ribbons: ribbonsOf(strokes[owner].wires, size),
    junctions: ribbonsOf(strokes[owner].dots, size),
  });
  for (let owner = owners.length - 1; owner > 0; owner--) {
    const { net, corner } = owners[owner];
    if (net) nests[owner] = nest(net, shareOf(owner), corner, size, table);
  }
  return draftOf(size[0], size[1], terminals, { crossings, plain, ...shareOf(0) });
}
