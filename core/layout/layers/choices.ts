import type { Layer } from "../geometry.ts";

/** A layer that may still be open: twice the number of a choice, plus 1 for the opposite of what is chosen. */
export type Literal = number;

/**
 * Exchanging the layers of a connected piece of wiring costs nothing, so that choice is left open for the boxes that
 * use it. They tie choices together as suits them. Choice 0 is layer 0, so the literals 0 and 1 are the layers.
 */
export class Choices {
  private readonly ties: Literal[] = [0];

  open(): Literal {
    const literal = 2 * this.ties.length;
    this.ties.push(literal);
    return literal;
  }

  /** The same layer, in terms of the oldest choice that it is tied to. */
  resolve(literal: Literal): Literal {
    const { ties } = this;
    let at = literal;
    while (ties[at >> 1] >> 1 !== at >> 1) {
      const above = ties[at >> 1];
      ties[at >> 1] = ties[above >> 1] ^ (above & 1);
      at = ties[at >> 1] ^ (at & 1);
    }
    return at;
  }

  /** Makes two layers the same, unless they are already tied. */
  tie(one: Literal, other: Literal): void {
    const first = this.resolve(one);
    const second = this.resolve(other);
    if (first >> 1 === second >> 1) return;
    const younger = Math.max(first, second);
    this.ties[younger >> 1] = Math.min(first, second) ^ (younger & 1);
  }

  /** Choices that are still open fall on layer 0. */
  layerOf(literal: Literal): Layer {
    return (this.resolve(literal) & 1) as Layer;
  }
}
