import { bottomUp } from "../graph.ts";
import { type Width, widthParts } from "./width.ts";

// A prime with no pattern in its bits, so that the regular numbers of a design do not collide modulo it.
const PRIME = 0x3a6043db3fafa26600c56d68146b1d99n;
const BASE = 0x2b07760b16ba31e166f921ed84b965n;

/** A polynomial hash of a sequence read in each direction, and BASE to the power of its length. */
interface Hash {
  readonly forwards: bigint;
  readonly backwards: bigint;
  readonly shift: bigint;
}

const EMPTY: Hash = { forwards: 0n, backwards: 0n, shift: 1n };

function join(a: Hash, b: Hash): Hash {
  return {
    forwards: (a.forwards * b.shift + b.forwards) % PRIME,
    backwards: (b.backwards * a.shift + a.backwards) % PRIME,
    shift: (a.shift * b.shift) % PRIME,
  };
}

function repeated(hash: Hash, count: bigint): Hash {
  let total = EMPTY;
  for (const digit of count.toString(2)) {
    total = join(total, total);
    if (digit === "1") total = join(total, hash);
  }
  return total;
}

const hashes = new WeakMap<Width, Hash>();

function hashOf(width: Width): Hash {
  const parts = widthParts(width).map((part) => hashes.get(part) ?? EMPTY);
  switch (width.kind) {
    case "run": {
      let code = 1n;
      for (const character of width.type.id)
        code = (code * code + BASE + BigInt(character.codePointAt(0) ?? 0)) % PRIME;
      return repeated({ forwards: code, backwards: code, shift: BASE }, width.length);
    }
    case "concat":
      return parts.reduce(join);
    case "repeat":
      return repeated(parts[0], width.count);
    case "reverse":
      return { ...parts[0], forwards: parts[0].backwards, backwards: parts[0].forwards };
  }
}

/** Equal for equal sequences however they were put together, and else different but for a chance near 2^-100. */
export function widthFingerprint(width: Width): string {
  for (const part of bottomUp(width, (part) => (hashes.has(part) ? [] : widthParts(part)))) {
    if (!hashes.has(part)) hashes.set(part, hashOf(part));
  }
  return integerFingerprint(hashes.get(width)?.forwards ?? 0n);
}

/** A short stand-in for an integer of any size. */
export function integerFingerprint(value: bigint): string {
  return ((value * BASE) % PRIME).toString(36);
}
