import type { BySide, Side } from "../../calculus/side.ts";
import type { Span } from "../../language/source.ts";
import { readsFromLeft } from "../plane.ts";
import type { Signal } from "../signals.ts";
import { reversedIf, type SymbolicWidth } from "../widths.ts";

/** A connected part of a signal. A region joins all strands and pins of one lead, and no others. */
export interface Lead {
  readonly signal: Signal;
  readonly span: Span;
}

/** A lead where it passes a side of a region. */
export interface Strand {
  readonly lead: Lead;
  /** The wire that is read first there is the signal's last. */
  readonly reversed: boolean;
  /** Roughly where along the side it is drawn. It guides choices and never bears on what is joined. */
  readonly at: number;
}

/** Each side's strands are in reading order. */
export type Border = BySide<readonly Strand[]>;

export function widthOf({ lead, reversed }: Strand): SymbolicWidth {
  return reversedIf(reversed, lead.signal.width);
}

/** Whether the two can be joined first wire to first. */
export function inStep(a: Strand, b: Strand): boolean {
  return a.lead === b.lead && (a.reversed === b.reversed || a.lead.signal.width.single);
}

/** The strand once it has bent, as a flat ribbon, from running one way to running another. */
export function bent(strand: Strand, from: Side, to: Side): Strand {
  return { ...strand, reversed: strand.reversed !== (readsFromLeft(from) !== readsFromLeft(to)) };
}
