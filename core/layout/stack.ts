import { UPRIGHT } from "../calculus/orientation.ts";
import { PIN_PITCH } from "./cells.ts";
import type { Channels, Joint } from "./channels.ts";
import { addHorizontals, addVerticals, type Draft, type DraftPart, draftOf, type Wishes } from "./draft.ts";
import type { Ribbon, Row } from "./geometry.ts";
import { append, countOf, lastOf, positionAt, type Rows, reader, shifted } from "./rows.ts";

/** One part of a stack, and how it is joined to the one above. */
interface Storey {
  readonly draft: Draft;
  x: number;
  y: number;
  /** Absent where no wires join the two. */
  joint?: Joint;
}

export interface Layer {
  readonly draft: Draft;
  /** It is one cell or box, with no wiring around it. */
  readonly bare: boolean;
}

/** A channel counts as this much higher than it is, so neighbours abut even where that costs a little area. */
export const CHANNEL_PENALTY = 4;

/** Plain wiring that is not joined may share its margins, which leaves its wires at their pitch. */
export function overlapOf(upper: Draft, lower: Draft): number {
  const joined = lower.terminals.north.length > 0;
  return !joined && upper.plain && lower.plain && upper.height > 0 && lower.height > 0 ? 1 : 0;
}

/** Each of two like links of a chain would step aside by as much again, so a chain stays straight instead. */
function areLinks(upper: Layer, lower: Layer): boolean {
  const joint = countOf(lower.draft.terminals.north);
  const through = countOf(upper.draft.terminals.north) === joint && countOf(lower.draft.terminals.south) === joint;
  return upper.bare && lower.bare && through;
}

/**
 * The offsets worth trying, the best-looking first: a wide fan of wires centred, one wire straight, and the frames
 * centred or flush.
 */
function slidesOf(upper: Draft, lower: Draft): Set<number> {
  const from = upper.terminals.south;
  const to = lower.terminals.north;
  const first = from[0].start - to[0].start;
  const last = lastOf(from) - lastOf(to);
  const half = Math.floor(countOf(from) / 2);
  const middle = positionAt(from, half) - positionAt(to, half);
  const centred = Math.abs(last - first) >= PIN_PITCH ? Math.floor((first + last) / 2) : middle;
  const spare = upper.width - lower.width;
  return new Set([centred, middle, first, last, Math.floor(spare / 2), 0, spare]);
}

/** Parts that wires join, one to the next, each slid to where it adds the least area. Its left edge is 0. */
function slideTrain(layers: readonly Layer[], height: number, channels: Channels): Storey[] {
  const train: Storey[] = [{ draft: layers[0].draft, x: 0, y: 0 }];
  let [left, right] = [0, layers[0].draft.width];
  const widest = layers.reduce((most, { draft }) => Math.max(most, draft.width), 0);
  for (let at = 1; at < layers.length; at++) {
    const upper = train[at - 1];
    const { draft } = layers[at];
    const straight = areLinks(layers[at - 1], layers[at]);
    const storey: Storey = { draft, x: 0, y: 0 };
    let least = Infinity;
    for (const slide of slidesOf(upper.draft, draft)) {
      if (straight && slide * (slide + draft.width - upper.draft.width) > 0) continue;
      const x = upper.x + slide;
      const width = Math.max(widest, Math.max(right, x + draft.width) - Math.min(left, x));
      if (width * height >= least) continue;
      const joint = channels.route(upper.draft.terminals.south, draft.terminals.north, slide);
      const area = width * (height + (joint.river.height && joint.river.height + CHANNEL_PENALTY));
      if (area < least) {
        least = area;
        storey.x = x;
        storey.joint = joint;
      }
    }
    train.push(storey);
    left = Math.min(left, storey.x);
    right = Math.max(right, storey.x + draft.width);
  }
  for (const storey of train) storey.x -= left;
  return train;
}

function widthOf(storeys: readonly Storey[]): number {
  return storeys.reduce((most, { draft, x }) => Math.max(most, x + draft.width), 0);
}

/** Sets each part's x. A narrow train lies at the flank through which more of its wires leave. */
function slideAll(layers: readonly Layer[], channels: Channels): Storey[] {
  const height = layers.reduce((sum, { draft }) => sum + draft.height, 0);
  const trains: Storey[][] = [];
  for (let from = 0, to = 1; to <= layers.length; to++) {
    if (layers[to]?.draft.terminals.north.length) continue;
    trains.push(slideTrain(layers.slice(from, to), height, channels));
    from = to;
  }
  const width = trains.reduce((most, train) => Math.max(most, widthOf(train)), 0);
  for (const train of trains) {
    const pull = train.reduce(
      (sum, { draft }) => sum + countOf(draft.terminals.east) - countOf(draft.terminals.west),
      0,
    );
    const shift = pull > 0 ? width - widthOf(train) : 0;
    for (const storey of train) storey.x += shift;
  }
  return trains.flat();
}

/** Sets each part's y: as high as it can lie, or lower where that brings a flank's wires to where they are wished. */
function spread(storeys: readonly Storey[], wishes: Wishes): void {
  const flank = wishes.west ? "west" : "east";
  const wish = wishes[flank];
  const nextWish = wish && reader(wish);
  let origin: number | undefined;
  storeys.forEach((storey, at) => {
    const upper = storeys[at - 1];
    if (upper)
      storey.y =
        upper.y + upper.draft.height + (storey.joint?.river.height ?? 0) - overlapOf(upper.draft, storey.draft);
    const own = storey.draft.terminals[flank];
    if (!nextWish || own.length === 0) return;
    const wished = nextWish(countOf(own))[0].start - own[0].start;
    origin ??= storey.y - wished;
    storey.y = Math.max(storey.y, origin + wished);
  });
}

/** ⊕ in geometry: one or more parts, each above the next. */
export function stack(layers: readonly Layer[], wishes: Wishes, channels: Channels): Draft {
  const storeys = slideAll(layers, channels);
  spread(storeys, wishes);
  const width = widthOf(storeys);
  const west: Row[] = [];
  const east: Row[] = [];
  const ribbons: Ribbon[] = [];
  const parts: DraftPart[] = [];
  let crossings = 0n;
  storeys.forEach(({ draft, x, y, joint }, at) => {
    const upper = storeys[at - 1];
    const gap = joint ? y - upper.y - upper.draft.height : 0;
    if (joint && gap > 0) {
      const channel = channels.draw(joint, gap);
      parts.push({ draft: channel.draft, x: upper.x + channel.x, y: y - gap, orientation: UPRIGHT });
    }
    const carry = (flank: Row[], own: Rows, left: number, right: number): void => {
      append(flank, own, y);
      if (left < right) addHorizontals(ribbons, shifted(own, y), left, right);
    };
    carry(west, draft.terminals.west, 0, x);
    carry(east, draft.terminals.east, x + draft.width, width);
    parts.push({ draft, x, y, orientation: UPRIGHT });
    crossings += draft.crossings;
  });
  const [top, bottom] = [storeys[0], storeys[storeys.length - 1]];
  const north = shifted(top.draft.terminals.north, top.x);
  const south = shifted(bottom.draft.terminals.south, bottom.x);
  const plain = layers.every(({ draft }) => draft.plain);
  return draftOf(
    width,
    bottom.y + bottom.draft.height,
    { north, west, east, south },
    { crossings, plain, parts, ribbons },
  );
}

/** The draft, with its south side moved down if it is lower than `least`. */
export function heightened(draft: Draft, least: number): Draft {
  if (draft.height >= least) return draft;
  const { width, height, terminals, crossings, plain } = draft;
  const ribbons = addVerticals([], terminals.south, height, least);
  const parts = [{ draft, x: 0, y: 0, orientation: UPRIGHT }];
  return draftOf(width, least, terminals, { crossings, plain, parts, ribbons });
}
