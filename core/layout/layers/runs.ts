/** How many of the latest runs a wire may join. Layers often repeat with a short period. */
const LOOK_BACK = 4;

export interface Run<Kind> {
  count: number;
  readonly points: readonly number[];
  steps: readonly number[];
  readonly kind: Kind;
}

/** Adds a single wire or dot to a run of its kind that it continues, or else starts a run with it. */
export function addToRuns<Kind>(runs: Run<Kind>[], points: readonly number[], kind: Kind): void {
  for (let back = runs.length - 1; back >= 0 && back >= runs.length - LOOK_BACK; back--) {
    const run = runs[back];
    if (run.kind !== kind) continue;
    if (run.count === 1) run.steps = points.map((value, at) => value - run.points[at]);
    else if (points.some((value, at) => value !== run.points[at] + run.count * run.steps[at])) continue;
    run.count++;
    return;
  }
  runs.push({ count: 1, points, steps: points.map(() => 0), kind });
}

/** A stretch of a wire, and the segment of the wire in which it starts. */
export interface Stretch {
  readonly segment: number;
  readonly points: number[];
}

/** Cuts a wire at these distances from its start. */
export function cutWire(points: readonly number[], distances: Iterable<number>): Stretch[] {
  const cuts = [...distances].sort((one, other) => other - one);
  let current: Stretch = { segment: 0, points: points.slice(0, 2) };
  const stretches = [current];
  let before = 0;
  for (let at = 2; at < points.length; at += 2) {
    const [dx, dy] = [points[at] - points[at - 2], points[at + 1] - points[at - 1]];
    const length = Math.abs(dx + dy);
    while (cuts.length > 0 && cuts[cuts.length - 1] < before + length) {
      const along = (cuts.pop() ?? 0) - before;
      const point = [points[at - 2] + along * Math.sign(dx), points[at - 1] + along * Math.sign(dy)];
      if (along > 0) current.points.push(...point);
      current = { segment: at / 2 - 1, points: point };
      stretches.push(current);
    }
    current.points.push(points[at], points[at + 1]);
    before += length;
  }
  return stretches;
}
