import type { FlatLayout } from "./flat.ts";
import type { Layer } from "./geometry.ts";

export type Point = readonly [x: number, y: number];

/** A wire from one pin, terminal, junction, via or loose end to the next. Joined wires have the same signal. */
export interface TracedWire {
  readonly signal: number;
  readonly layer: Layer;
  readonly points: readonly Point[];
}

/** Piece p has the ends 2p and 2p + 1. Gives, for each end, the next one at the same point, round a ring. */
function ringsOf(pieces: FlatLayout["pieces"]): Int32Array {
  const xs = new Float64Array(2 * pieces.length);
  const ys = new Float64Array(2 * pieces.length);
  pieces.forEach((points, piece) => {
    [xs[2 * piece], ys[2 * piece]] = points;
    [xs[2 * piece + 1], ys[2 * piece + 1]] = points.slice(-2);
  });
  const compare = (one: number, other: number): number => xs[one] - xs[other] || ys[one] - ys[other];
  const ends = Array.from(xs.keys()).sort(compare);
  const rings = new Int32Array(ends.length);
  let first = 0;
  ends.forEach((end, at) => {
    const more = at + 1 < ends.length && compare(end, ends[at + 1]) === 0;
    rings[end] = ends[more ? at + 1 : first];
    if (!more) first = at + 1;
  });
  return rings;
}

/** Adds a point to a wire, dropping the one before it if the wire goes straight through that. */
function extend(points: Point[], x: number, y: number): void {
  const before = points.at(-2);
  if (before && (before[0] === x || before[1] === y)) points.pop();
  points.push([x, y]);
}

/** Joins pieces into whole wires, and numbers the signals from 0. */
export function traceWires({ pieces, layers }: FlatLayout): TracedWire[] {
  const rings = ringsOf(pieces);
  const passesOn = (end: number): boolean =>
    rings[end] !== end && rings[rings[end]] === end && layers[end >> 1] === layers[rings[end] >> 1];
  const traced = new Uint8Array(pieces.length);
  const wires: TracedWire[] = [];
  let signal = 0;

  const traceSignal = (start: number): void => {
    // At most three ends meet at a point.
    const pending = [start];
    for (let end = pending.pop(); end !== undefined; end = pending.pop()) {
      if (traced[end >> 1]) continue;
      pending.push(rings[end], rings[rings[end]]);
      const layer = layers[end >> 1];
      const points: Point[] = [];
      for (let going = true; going; going = passesOn(end) && !traced[end >> 1]) {
        traced[end >> 1] = 1;
        const piece = pieces[end >> 1];
        for (let done = points.length > 0 ? 2 : 0; done < piece.length; done += 2) {
          const at = end & 1 ? piece.length - 2 - done : done;
          extend(points, piece[at], piece[at + 1]);
        }
        end = rings[end ^ 1];
      }
      pending.push(end, rings[end]);
      wires.push({ signal, layer, points });
    }
    signal++;
  };

  for (let end = 0; end < rings.length; end++) if (!traced[end >> 1] && !passesOn(end)) traceSignal(end);
  // What is left are closed loops.
  for (let end = 0; end < rings.length; end += 2) if (!traced[end >> 1]) traceSignal(end);
  return wires;
}
