import type { Span } from "../language/source.ts";
import type { Cell } from "./cell.ts";
import type { Orientation } from "./orientation.ts";
import type { Axis, BySide, Side } from "./side.ts";
import type { Width } from "./width.ts";
import type { Piece } from "./wiring.ts";

export type Sides = BySide<Width>;

/**
 * A net with every parameter evaluated. Its cells are numbered in the order of the expression, whatever the
 * orientation, so each term and each instance covers one range of numbers. A term is only as deep as the brackets
 * of one equation; a chain of boxes may be far deeper than the call stack.
 */
export type Term = { readonly sides: Sides; readonly cellCount: bigint; readonly origin: Span } & (
  | { readonly kind: "cell"; readonly cell: Cell }
  | { readonly kind: "wiring"; readonly piece: Piece; readonly widths: readonly Width[] }
  | { readonly kind: "box"; readonly box: Box }
  // With no parts, the empty net.
  | { readonly kind: "compose"; readonly axis: Axis; readonly parts: readonly Term[] }
  // At least two copies.
  | { readonly kind: "repeat"; readonly axis: Axis; readonly count: bigint; readonly part: Term }
  | { readonly kind: "orient"; readonly orientation: Orientation; readonly part: Term }
);

export type TermOf<Kind extends Term["kind"]> = Extract<Term, { kind: Kind }>;

export type Direction = "in" | "out" | "inout";

export interface Port {
  readonly name: string;
  readonly side: Side;
  readonly direction: Direction;
  /** How many wires of the side come before it. */
  readonly offset: bigint;
  readonly width: Width;
  /** Its first wire is the least significant bit rather than the most. */
  readonly reversed: boolean;
  readonly origin: Span;
}

/** A named net at one value of its parameters, shared by all of its instances. */
export interface Box {
  /** `Col[8]`. Nets of two files may share it. Empty for a top net that is not just a name. */
  readonly name: string;
  /** `Col` */
  readonly family: string;
  readonly body: Term;
  /** The body's sides, with the types that the ports give them. */
  readonly sides: Sides;
  /** In the order of their declaration; absent where the family has no `ports`. */
  readonly ports?: readonly Port[];
  /** Still an instance in paths and counts, but laid out as part of the boxes that use it. */
  readonly soft: boolean;
  /** The head of the equation that was chosen. */
  readonly origin: Span;
}

export interface Hierarchy {
  readonly top: Box;
  /** Each box that occurs, once, after all that it uses. `top` is last. */
  readonly boxes: readonly Box[];
}

export function termParts(term: Term): readonly Term[] {
  if (term.kind === "compose") return term.parts;
  return term.kind === "repeat" || term.kind === "orient" ? [term.part] : [];
}
