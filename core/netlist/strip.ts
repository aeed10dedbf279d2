/** The wires along one side of a net. It is a tree, so that a long chain of boxes need not copy its sides. */
export type Strip = { readonly length: number } & (
  | { readonly kind: "copies"; readonly first: number; readonly offsets: Int32Array; readonly stride: number }
  | { readonly kind: "concat"; readonly parts: readonly Strip[] }
  | { readonly kind: "reverse"; readonly part: Strip }
);

const NO_STRIP: Strip = { kind: "concat", parts: [], length: 0 };
const ONE_WIRE = Int32Array.of(0);

/** The wires `first + offsets[i]`; then, for each further copy, the same `stride` further on. */
export function stripOf(first: number, offsets: Int32Array, copies = 1, stride = 0): Strip {
  const length = offsets.length * copies;
  return length === 0 ? NO_STRIP : { kind: "copies", first, offsets, stride, length };
}

export function consecutive(first: number, count: number): Strip {
  return stripOf(first, ONE_WIRE, count, 1);
}

export function concatStrips(strips: readonly Strip[]): Strip {
  const parts = strips.filter((strip) => strip.length > 0);
  if (parts.length < 2) return parts[0] ?? NO_STRIP;
  return { kind: "concat", parts, length: parts.reduce((sum, part) => sum + part.length, 0) };
}

export function reverseStrip(part: Strip): Strip {
  if (part.kind === "reverse") return part.part;
  return part.length < 2 ? part : { kind: "reverse", part, length: part.length };
}

export function listStrip(whole: Strip): Int32Array {
  const wires = new Int32Array(whole.length);
  const pending = [{ strip: whole, at: 0, step: 1 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { strip, step } = next;
    let { at } = next;
    if (strip.kind === "reverse") {
      pending.push({ strip: strip.part, at: at + step * (strip.length - 1), step: -step });
    } else if (strip.kind === "concat") {
      for (const part of strip.parts) {
        pending.push({ strip: part, at, step });
        at += step * part.length;
      }
    } else {
      const { offsets, stride } = strip;
      for (let first = strip.first, left = strip.length; left > 0; left -= offsets.length, first += stride) {
        for (let index = 0; index < offsets.length; index++, at += step) wires[at] = first + offsets[index];
      }
    }
  }
  return wires;
}
