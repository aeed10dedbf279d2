import { borderBits, type Connections, type Part } from "../../figure/connections.ts";

/** Where a pattern lies in a figure. */
export interface Match {
  /** For each part of the pattern. */
  readonly parts: readonly Part[];
  /** The figure's signal for each of the pattern's. */
  readonly bits: ReadonlyMap<number, number>;
}

/** The parts of the figure that a part of the pattern may be. */
export type Candidates = (part: Part, index: number) => readonly Part[];

/** Keeps a search among many parts that look alike from running for ever. */
const MOST_TRIES = 200_000;

function extended(
  bits: Match["bits"],
  from: readonly number[],
  to: readonly number[],
): Map<number, number> | undefined {
  if (from.length !== to.length || from.some((bit, at) => (bits.get(bit) ?? to[at]) !== to[at])) return undefined;
  const next = new Map(bits);
  for (const [at, bit] of from.entries()) next.set(bit, to[at]);
  return from.every((bit, at) => next.get(bit) === to[at]) ? next : undefined;
}

/** Each way to give every part a part of its own, so that wires which are joined in the pattern are joined there. */
function* embeddings(pattern: readonly Part[], candidates: Candidates, known: Match["bits"]): Generator<Match> {
  const options = pattern.map(candidates);
  const order = connectedOrder(pattern, known);
  const pending = [{ chosen: [] as Part[], bits: known }];
  for (let next = pending.pop(), tries = 0; next && tries < MOST_TRIES; next = pending.pop(), tries++) {
    const { chosen, bits } = next;
    if (chosen.length === order.length) {
      yield { parts: pattern.map((_, index) => chosen[order.indexOf(index)]), bits };
      continue;
    }
    const index = order[chosen.length];
    for (const part of options[index].toReversed()) {
      const more = chosen.includes(part) ? undefined : extended(bits, pattern[index].bits, part.bits);
      if (more) pending.push({ chosen: [...chosen, part], bits: more });
    }
  }
}

/** A part that is wired to those before it has few places to be. */
function connectedOrder(pattern: readonly Part[], known: Match["bits"]): number[] {
  const reached = new Set(known.keys());
  const left = [...pattern.keys()];
  return pattern.map(() => {
    const wired = left.findIndex((index) => pattern[index].bits.some((bit) => reached.has(bit)));
    const [index] = left.splice(Math.max(0, wired), 1);
    for (const bit of pattern[index].bits) reached.add(bit);
    return index;
  });
}

/** The places where a side of a rule lies. Nothing else may use a signal that is inside that side. */
export function* matches(pattern: Connections, host: Connections, candidates: Candidates): Generator<Match> {
  const outer = new Set(borderBits(pattern));
  for (const match of embeddings(pattern.parts, candidates, new Map())) {
    const used = [...host.border, ...host.parts.filter((part) => !match.parts.includes(part))].flatMap(
      ({ bits }) => bits,
    );
    const images = [...match.bits.values()];
    const isPrivate = (bit: number): boolean => !used.includes(bit) && images.indexOf(bit) === images.lastIndexOf(bit);
    if ([...match.bits].every(([bit, image]) => outer.has(bit) || isPrivate(image))) yield match;
  }
}

/** The signals that cross a pattern without meeting any of its parts. */
export function passingBits(pattern: Connections): number[] {
  return [...new Set(borderBits(pattern))].filter((bit) => !pattern.parts.some(({ bits }) => bits.includes(bit)));
}

/** For each part of `a` its part in `b`, where both have the same parts, joined alike to each other and the border. */
export function counterparts(
  a: Connections,
  b: Connections,
  keyOf: (part: Part) => string,
): readonly Part[] | undefined {
  const [sidesOfA, sidesOfB] = [a, b].map(({ border, openWidths }) =>
    border.flatMap(({ anchor, bits }) => bits.map((bit) => `${anchor.facing} ${openWidths.get(bit)}`)).join(),
  );
  const border = extended(new Map(), borderBits(a), borderBits(b));
  if (!border || sidesOfA !== sidesOfB || a.parts.length !== b.parts.length) return undefined;
  const keys = b.parts.map(keyOf);
  const alike = (part: Part): Part[] => {
    const key = keyOf(part);
    return b.parts.filter((_, index) => keys[index] === key);
  };
  for (const { parts, bits } of embeddings(a.parts, alike, border))
    if (new Set(bits.values()).size === bits.size) return parts;
  return undefined;
}
