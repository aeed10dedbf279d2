import type { Orientation } from "../calculus/orientation.ts";
import type { Side } from "../calculus/side.ts";
import type { Span } from "../language/source.ts";
import type { Expr, NetExpr } from "../language/syntax.ts";

/** Whole grid units, with y growing downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Size {}

/** What is kept of an element's line of text. An element that was never saved has none of it. */
export interface Line {
  readonly span?: Span;
  /** The comments above the line, each with its `#`. */
  readonly comments?: readonly string[];
  /** The comment at its end. */
  readonly remark?: string;
}

export type ItemBody =
  | { readonly kind: "net"; readonly net: NetExpr }
  // Divides the bundle at its north pin `whole` among its south pins `part1`, `part2`, …, and so also merges them.
  // A part that is `null` takes its width from what is wired to it, or else is the rest.
  | { readonly kind: "split"; readonly parts: readonly (Expr | null)[] };

export interface Item extends Line {
  /** Items, junctions and terminals share one name space. */
  readonly id: string;
  readonly body: ItemBody;
  /** The top left corner as drawn, that is after turning. */
  readonly at: Point;
  /** Before turning. Where absent, the size suits the label and the pins. */
  readonly size?: Size;
  readonly orientation: Orientation;
}

/** Joins the bundles that meet at it, wire for wire. With just one, it is that wire's loose end. */
export interface Junction extends Line {
  readonly id: string;
  readonly at: Point;
}

/** A pin of the frame. The terminals of a side, in reading order, are that side of the net. */
export interface Terminal extends Line {
  readonly id: string;
  readonly side: Side;
  /** x on the north and south sides, y on the others. */
  readonly at: number;
  /** The port that it is; neighbouring terminals that name one port refine it. */
  readonly port?: string;
  readonly width?: Expr;
}

/** A junction, a terminal, or with `pin` an item's pin: a cell's pin, a port, or a whole side of the upright item. */
export interface End {
  readonly node: string;
  readonly pin?: string;
}

/**
 * `kept` joins first wire to first wire, each pin being read on its upright item, and `reversed` first to last.
 * `flat` is whichever of the two lies as a ribbon without crossings.
 */
export type WireOrder = "kept" | "reversed" | "flat";

/** A single wire or a bundle. What it joins depends on its ends alone, never on its route. */
export interface Wire extends Line {
  readonly from: End;
  readonly to: End;
  readonly order: WireOrder;
  /** Needed only where no pin tells it. */
  readonly width?: Expr;
  /** The corners between the ends. A wire whose corners do not lead from end to end is routed afresh. */
  readonly via: readonly Point[];
  /** The designer placed the corners, so they stay when an end moves. */
  readonly shaped: boolean;
}

export interface Frame extends Line, Rect {}

/** A drawn equation. It may be half drawn or broken: names are resolved only when it is shown or converted. */
export interface Figure {
  /** Where absent, it lies round the contents. */
  readonly frame?: Frame;
  readonly items: readonly Item[];
  readonly junctions: readonly Junction[];
  readonly terminals: readonly Terminal[];
  readonly wires: readonly Wire[];
  /** The comments after the last line. */
  readonly comments?: readonly string[];
}

export const EMPTY_FIGURE: Figure = { items: [], junctions: [], terminals: [], wires: [] };

/** `high.east` */
export function endKey({ node, pin }: End): string {
  return pin === undefined ? node : `${node}.${pin}`;
}

/** `high.east to low.west`. It differs from every id, so one set of keys can select elements of all kinds. */
export function wireKey({ from, to }: Wire): string {
  return `${endKey(from)} to ${endKey(to)}`;
}

export function nodesOf(figure: Figure): (Item | Junction | Terminal)[] {
  return [...figure.items, ...figure.junctions, ...figure.terminals];
}

/** The id or wire key of the element in whose line `span` starts. */
export function elementAt(figure: Figure, span: Span): string | undefined {
  const holds = ({ span: line }: Line): boolean =>
    line?.source.id === span.source.id && line.start <= span.start && span.start < line.end;
  const wire = figure.wires.find(holds);
  return wire ? wireKey(wire) : nodesOf(figure).find(holds)?.id;
}
