import { ribbonThrough } from "./draft.ts";
import type { Ribbon, Row } from "./geometry.ts";
import { endOf, type RowPair } from "./rows.ts";

/** Neighbouring wires that all go straight, all east or all west, from the top of a channel to its bottom. */
interface Stream {
  readonly from: Row;
  readonly to: Row;
  readonly heading: number;
  /** Each wire passes the place where the next one enters, so each needs a track of its own. */
  readonly nested: boolean;
  /** The track of the leading wire: the one farthest in the direction of `heading`. The top track is 1. */
  track: number;
}

/** A planar routing in which each wire has at most one horizontal stretch. */
export interface River {
  readonly streams: readonly Stream[];
  /** 0 where all wires go straight. */
  readonly height: number;
}

/** Cuts a pair of rows where its wires change their heading, or begin to be nested. */
function addStreams(streams: Stream[], { from, to }: RowPair, slide: number): void {
  const { pitch, count } = from;
  const growth = count > 1 ? to.pitch - pitch : 0;
  for (let done = 0; done < count; ) {
    const jog = to.start + slide - from.start + done * growth;
    const heading = Math.sign(jog);
    const nested = Math.abs(jog) >= pitch;
    // The size of jog at which this kind of stream ends, in the direction in which the jogs change.
    const widening = heading * growth >= 0;
    const edge = widening ? (nested ? Infinity : heading ? pitch - 1 : 0) : nested ? pitch : 1;
    const alike = growth === 0 ? count : Math.floor(Math.abs((edge - Math.abs(jog)) / growth)) + 1;
    const share = Math.min(alike, count - done);
    streams.push({
      from: { start: from.start + done * pitch, pitch, count: share },
      to: { start: to.start + slide + done * to.pitch, pitch: to.pitch, count: share },
      heading,
      nested,
      track: 1,
    });
    done += share;
  }
}

function lowestTrack({ track, nested, from }: Stream): number {
  return nested ? track + from.count - 1 : track;
}

/** Routes the wires of `pairs`, with their lower ends moved by `slide`. A wire turns below those that it passes. */
export function routeRiver(pairs: readonly RowPair[], slide: number): River {
  const streams: Stream[] = [];
  for (const pair of pairs) addStreams(streams, pair, slide);
  for (let at = 1; at < streams.length; at++) {
    const [ahead, stream] = [streams[at - 1], streams[at]];
    if (stream.to.start <= endOf(ahead.from)) stream.track = lowestTrack(ahead) + 1;
  }
  for (let at = streams.length - 2; at >= 0; at--) {
    const [stream, ahead] = [streams[at], streams[at + 1]];
    if (endOf(stream.to) >= ahead.from.start) stream.track = lowestTrack(ahead) + 1;
  }
  const tracks = streams.reduce((most, stream) => (stream.heading ? Math.max(most, lowestTrack(stream)) : most), 0);
  return { streams, height: tracks && tracks + 1 };
}

/** Draws a river in the middle of the channel from `top` to `bottom`, with its upper ends moved by `shift`. */
export function addRiver(ribbons: Ribbon[], river: River, shift: number, top: number, bottom: number): Ribbon[] {
  if (top === bottom) return ribbons;
  const above = top + Math.floor((bottom - top - river.height) / 2);
  for (const stream of river.streams) {
    const { heading, nested } = stream;
    const { count } = stream.from;
    const from = { ...stream.from, start: stream.from.start + shift };
    const to = { ...stream.to, start: stream.to.start + shift };
    const track = {
      start: above + (heading > 0 ? lowestTrack(stream) : stream.track),
      pitch: nested ? -heading : 0,
      count,
    };
    ribbons.push(
      heading
        ? ribbonThrough(count, from, top, from, track, to, track, to, bottom)
        : ribbonThrough(count, from, top, from, bottom),
    );
  }
  return ribbons;
}
