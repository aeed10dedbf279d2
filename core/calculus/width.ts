import { smaller } from "../integers.ts";

/** A named kind of single wire. Types are told apart by `id`, since two files may use one name. */
export interface WireType {
  readonly name: string;
  readonly id: string;
}

/** The default type, which fits any other. */
export const BIT: WireType = { name: "bit", id: "bit" };

/** A sequence of wire types, kept as the expression that made it so that 2^60 wires take no room. */
export type Width = { readonly length: bigint } & (
  | { readonly kind: "run"; readonly type: WireType }
  | { readonly kind: "concat"; readonly parts: readonly Width[] }
  | { readonly kind: "repeat"; readonly part: Width; readonly count: bigint }
  | { readonly kind: "reverse"; readonly part: Width }
);

/** Neighbouring wires of one type. */
export type Run = Extract<Width, { kind: "run" }>;

export const NO_WIRES: Width = { kind: "run", type: BIT, length: 0n };

export function wires(length: bigint, type: WireType = BIT): Width {
  return length === 0n ? NO_WIRES : { kind: "run", type, length };
}

/** Whether no wire has a named type. The constructors make every such width one run. */
export function isPlain(width: Width): boolean {
  return width.kind === "run" && width.type.id === BIT.id;
}

export function concat(widths: readonly Width[]): Width {
  const parts: Width[] = [];
  let length = 0n;
  for (const width of widths) {
    if (width.length === 0n) continue;
    length += width.length;
    const last = parts.at(-1);
    if (last?.kind === "run" && width.kind === "run" && last.type.id === width.type.id) {
      parts[parts.length - 1] = wires(last.length + width.length, width.type);
    } else {
      parts.push(width);
    }
  }
  return parts.length > 1 ? { kind: "concat", parts, length } : (parts[0] ?? NO_WIRES);
}

export function repeat(part: Width, count: bigint): Width {
  if (count === 0n) return NO_WIRES;
  if (count === 1n) return part;
  const length = part.length * count;
  return part.kind === "run" ? wires(length, part.type) : { kind: "repeat", part, count, length };
}

export function reverse(part: Width): Width {
  if (part.kind === "run") return part;
  return part.kind === "reverse" ? part.part : { kind: "reverse", part, length: part.length };
}

/** The wires from `from` on, in order, as runs. Neighbouring runs may have the same type. */
export function* runsOf(width: Width, from = 0n): Generator<Run> {
  const pending = [{ width, backwards: false, copies: 1n }];
  if (from >= width.length) return;
  let skip = from;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { width, backwards } = next;
    let { copies } = next;
    if (skip > 0n) {
      const whole = smaller(skip / width.length, copies);
      skip -= whole * width.length;
      copies -= whole;
      if (copies === 0n) continue;
    }
    if (copies > 1n) pending.push({ width, backwards, copies: copies - 1n });
    if (width.kind === "run") {
      yield skip ? { ...width, length: width.length - skip } : width;
      skip = 0n;
    } else if (width.kind === "concat") {
      for (const part of backwards ? width.parts : width.parts.toReversed())
        pending.push({ width: part, backwards, copies: 1n });
    } else if (width.kind === "repeat") {
      pending.push({ width: width.part, backwards, copies: width.count });
    } else {
      pending.push({ width: width.part, backwards: !backwards, copies: 1n });
    }
  }
}

/** The type of each wire. The caller sees to it that there are few enough to list. */
export function typesOf(width: Width): WireType[] {
  const types: WireType[] = [];
  for (const run of runsOf(width)) for (let left = Number(run.length); left > 0; left--) types.push(run.type);
  return types;
}

export function widthParts(width: Width): readonly Width[] {
  if (width.kind === "run") return [];
  return width.kind === "concat" ? width.parts : [width.part];
}
