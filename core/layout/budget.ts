import { grouped } from "../integers.ts";
import { heedInterrupt } from "../interrupt.ts";
import { fail } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";

/** Past any of these the answer is an error. `docs/layout.md` explains them. */
export const LAYOUT_LIMITS = {
  /** Of any side. Sums of a few such lengths are still exact in a double. */
  length: 2 ** 50,
  /** Each takes a few kilobytes, however simple it is. */
  boxes: 400_000,
  /** Terms, ribbons and rows of terminals made for one layout, which bounds its time and memory. */
  pieces: 16_000_000,
  /** Instances and pieces of single wire in a flat geometry. */
  flatPieces: 3_000_000,
} as const;

/** Counts the work of one layout, and refuses at the term that goes past a limit. */
export class Budget {
  /** The term in hand. */
  place?: Span;
  private spent = 0;

  spend(pieces: number): void {
    heedInterrupt();
    this.spent += pieces;
    if (this.spent > LAYOUT_LIMITS.pieces) {
      const limit = grouped(LAYOUT_LIMITS.pieces);
      fail(`the layout is too intricate: its distinct boxes need more than ${limit} pieces of geometry`, this.place);
    }
  }

  /** For the next layout of a series. */
  reset(): void {
    this.spent = 0;
  }

  checkLength(length: number): void {
    if (length > LAYOUT_LIMITS.length)
      fail(
        `the layout is too large: a side would be longer than 2^${Math.log2(LAYOUT_LIMITS.length)} units`,
        this.place,
      );
  }
}
