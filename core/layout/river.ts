import type { Ribbon } from "./geometry.ts";
import { eachPair, type Rows } from "./rows.ts";

/** Evenly spaced wires that all go straight, all east or all west, from the top of a channel to its bottom. */
interface Stream {
  readonly count: number;
  readonly top: number;
  readonly topPitch: number;
  readonly bottom: number;
  readonly bottomPitch: number;
  /** Each wire passes the place where the next one enters, so each needs a track of its own. */
  readonly nested: boolean;
  /** The track of the leading wire, which is the one farthest in their direction. The top track is 1. */
  track: number;
}

/** A planar routing in which each wire has at most one horizontal stretch. */
export interface River {
  readonly streams: readonly Stream[];
  /** 0 where all wires go straight. */
  readonly height: number;
}

/** The steps of a lone wire, which all such ribbons share. */
const STILL_LINE = [0, 0, 0, 0];
const STILL_JOG = [...STILL_LINE, ...STILL_LINE];

/** How many wires, from one with this jog on, make one stream, when each one's jog is `growth` more than the last's. */
function streamLength(jog: number, growth: number, pitch: number): number {
  if (growth === 0) return Infinity;
  if (jog === 0) return 1;
  const size = Math.abs(jog);
  const widens = jog > 0 === growth > 0;
  if (widens && size >= pitch) return Infinity;
  const room = widens ? pitch - 1 - size : size - (size >= pitch ? pitch : 1);
  return Math.floor(room / Math.abs(growth)) + 1;
}

function streamsOf(from: Rows, to: Rows, slide: number): Stream[] {
  const streams: Stream[] = [];
  eachPair(from, to, (wires, firstTop, topPitch, firstBottom, bottomPitch) => {
    for (let done = 0; done < wires; ) {
      const top = firstTop + done * topPitch;
      const bottom = firstBottom + slide + done * bottomPitch;
      const count = Math.min(wires - done, streamLength(bottom - top, bottomPitch - topPitch, topPitch));
      streams.push({ count, top, topPitch, bottom, bottomPitch, nested: Math.abs(bottom - top) >= topPitch, track: 1 });
      done += count;
    }
  });
  return streams;
}

function lowestTrack({ track, nested, count }: Stream): number {
  return nested ? track + count - 1 : track;
}

/** Routes wires down from `from` to `to` moved by `slide`. A wire turns below those that it passes. */
export function routeRiver(from: Rows, to: Rows, slide: number): River {
  const streams = streamsOf(from, to, slide);
  for (let at = 1; at < streams.length; at++) {
    const ahead = streams[at - 1];
    if (streams[at].bottom <= ahead.top + (ahead.count - 1) * ahead.topPitch)
      streams[at].track = lowestTrack(ahead) + 1;
  }
  let tracks = 0;
  for (let at = streams.length - 1; at >= 0; at--) {
    const stream = streams[at];
    if (at + 1 < streams.length && stream.bottom + (stream.count - 1) * stream.bottomPitch >= streams[at + 1].top)
      stream.track = lowestTrack(streams[at + 1]) + 1;
    if (stream.top !== stream.bottom) tracks = Math.max(tracks, lowestTrack(stream));
  }
  return { streams, height: tracks && tracks + 1 };
}

/** Draws a river, moved east by `shift`, in the middle of a channel of this height. */
export function riverRibbons(river: River, shift: number, height: number): Ribbon[] {
  const above = Math.floor((height - river.height) / 2);
  return river.streams.map((stream) => {
    const { count, topPitch, bottomPitch, nested } = stream;
    const top = stream.top + shift;
    const bottom = stream.bottom + shift;
    if (top === bottom)
      return { count, points: [top, 0, top, height], steps: count > 1 ? [topPitch, 0, topPitch, 0] : STILL_LINE };
    const y = above + (bottom > top ? lowestTrack(stream) : stream.track);
    const fall = nested ? Math.sign(top - bottom) : 0;
    const steps = count > 1 ? [topPitch, 0, topPitch, fall, bottomPitch, fall, bottomPitch, 0] : STILL_JOG;
    return { count, points: [top, 0, top, y, bottom, y, bottom, height], steps };
  });
}
