import type { Turn } from "../../calculus/orientation.ts";
import type { Axis, Side } from "../../calculus/side.ts";
import { GLYPHS, type Piece } from "../../calculus/wiring.ts";
import type { Scope } from "../../language/design.ts";
import type { Span } from "../../language/source.ts";
import type { NetExpr } from "../../language/syntax.ts";
import { reversedIf, type SymbolicWidth, sumOf } from "../widths.ts";

export const ACROSS: Readonly<Record<Axis, Axis>> = { beside: "above", above: "beside" };

/** A design can take a piece's name for a net of its own, but not its glyph. Of two glyphs the plain one is first. */
const GLYPH_OF = new Map([...GLYPHS].reverse().map(([glyph, name]) => [name, glyph]));

function piece(name: Piece, widths: readonly SymbolicWidth[], span: Span): NetExpr {
  const args = widths.map(({ expr }) => expr);
  const plain = args.every((arg) => arg.kind === "integer" && arg.value === 1n);
  return { kind: "reference", name: GLYPH_OF.get(name) ?? name, args: plain ? [] : args, span };
}

export function straight(axis: Axis, widths: readonly SymbolicWidth[], span: Span): NetExpr {
  return piece(axis === "above" ? "ns" : "we", [sumOf(widths, span)], span);
}

export function composed(axis: Axis, parts: readonly NetExpr[], span: Span): NetExpr {
  return parts.length === 1 ? parts[0] : { kind: "compose", axis, parts, span };
}

export function turned(turns: readonly Turn[], net: NetExpr, span: Span): NetExpr {
  return turns.reduce((part, turn): NetExpr => ({ kind: "turn", turn, part, span }), net);
}

export function pieceCount(net: NetExpr): number {
  if (net.kind === "compose") return net.parts.reduce((count, part) => count + pieceCount(part), 0);
  return net.kind === "turn" ? pieceCount(net.part) + 0.5 : 1;
}

const TRANSPOSED: Partial<Record<Piece, Piece>> = {
  ns: "we",
  nw: "nw",
  se: "se",
  ne: "sw",
  sw: "ne",
  nse: "wes",
  wes: "nse",
  nsw: "wen",
  wen: "nsw",
};

const END_TURNS: Readonly<Record<Side, readonly Turn[]>> = {
  north: [],
  south: ["flip"],
  west: ["rot90"],
  east: ["rot270"],
};
const TRANSPOSED_SIDE: Readonly<Record<Side, Side>> = { north: "west", west: "north", east: "south", south: "east" };

/** Writes wiring that is thought of as rows, one above the other. With `axis` beside, the rows come out as columns. */
export class Pen {
  constructor(
    readonly axis: Axis,
    private readonly scope: Scope,
  ) {}

  /** Where a side that is named as for rows really is. */
  side(side: Side): Side {
    return this.axis === "above" ? side : TRANSPOSED_SIDE[side];
  }

  /** The axis along a row. */
  get across(): Axis {
    return ACROSS[this.axis];
  }

  row(parts: readonly NetExpr[]): NetExpr {
    return composed(this.across, parts, parts[0].span);
  }

  piece(name: Piece, widths: readonly SymbolicWidth[], span: Span): NetExpr {
    if (!GLYPH_OF.has(name) && this.scope.net(name, span).kind !== "wiring") return this.standIn(name, widths, span);
    if (this.axis === "above") return piece(name, widths, span);
    if (name === "cross") return piece(name, widths.toReversed(), span);
    const image = TRANSPOSED[name];
    if (image) return piece(image, widths, span);
    return turned(["rot90"], piece(name, widths.map((width) => reversedIf(true, width)).reverse(), span), span);
  }

  /** A bundle that comes in at `side` and ends. */
  end(side: Side, width: SymbolicWidth, span: Span): NetExpr {
    const real = this.side(side);
    const upright = new Pen("above", this.scope).piece("end", [reversedIf(real === "west", width)], span);
    return turned(END_TURNS[real], upright, span);
  }

  /** For a piece whose name the design has taken. */
  private standIn(name: Piece, [width, other]: readonly SymbolicWidth[], span: Span): NetExpr {
    const level = reversedIf(true, width);
    const down = this.piece("sw", [level], span);
    if (name === "fork") return this.row([this.piece("nse", [width], span), down]);
    if (name === "swap")
      return this.row([this.piece("ne", [width], span), this.piece("cross", [other, level], span), down]);
    const plain = (piece: Piece): NetExpr => this.piece(piece, [width], span);
    // A bundle that enters a tee from the east leaves it by the south in reverse.
    if (name === "twist") return this.row([this.end("east", width, span), plain("wes"), plain("nw")]);
    // It ends in a ring, in which each wire meets only itself.
    const ring = [
      this.row([plain("se"), plain("wen"), plain("sw")]),
      this.row([plain("ne"), this.piece("nw", [level], span)]),
    ];
    return composed(this.axis, ring, span);
  }
}
