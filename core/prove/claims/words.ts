import { bitLength, larger, smaller } from "../../integers.ts";
import { type Aig, type Edge, ONE, ZERO } from "../engine/aig.ts";

/** An integer between two bounds, least significant bit first. It is in two's complement where it may be negative. */
export interface Word {
  readonly bits: readonly Edge[];
  readonly least: bigint;
  readonly most: bigint;
}

function widthFor(least: bigint, most: bigint): number {
  return least < 0n ? bitLength(larger(~least, most)) + 1 : bitLength(most);
}

/** Asks for the bits that the bounds need, in rising order. */
export function wordOf(least: bigint, most: bigint, bit: (index: number) => Edge): Word {
  if (least === most) return constant(least);
  return { least, most, bits: Array.from({ length: widthFor(least, most) }, (_, index) => bit(index)) };
}

export function constant(value: bigint): Word {
  const width = widthFor(value, value);
  const digits = width === 0 ? "" : BigInt.asUintN(width, value).toString(2).padStart(width, "0");
  return { least: value, most: value, bits: Array.from(digits, (digit) => (digit === "1" ? ONE : ZERO)).reverse() };
}

export function unsigned(bits: readonly Edge[]): Word {
  return { least: 0n, most: (1n << BigInt(bits.length)) - 1n, bits };
}

export function signOf({ least, bits }: Word): Edge {
  return least < 0n ? bits[bits.length - 1] : ZERO;
}

export function bitOf(word: Word, index: number): Edge {
  return index < word.bits.length ? word.bits[index] : signOf(word);
}

/** The same integer, where it is known to lie between two bounds. Elsewhere the result means nothing. */
export function within(word: Word, least: bigint, most: bigint): Word {
  const clamp = (value: bigint): bigint => larger(least, smaller(most, value));
  return wordOf(clamp(word.least), clamp(word.most), (index) => bitOf(word, index));
}

/** Times 2^places, rounded down. */
export function scaled(word: Word, places: number): Word {
  const by = BigInt(places);
  return wordOf(word.least << by, word.most << by, (index) => (index < places ? ZERO : bitOf(word, index - places)));
}

/** Exact arithmetic as circuits. `spend` is called for each word that is made, and may throw to end the work. */
export class Arithmetic {
  constructor(
    private readonly aig: Aig,
    private readonly spend: (bits: number) => void,
  ) {}

  isNonZero(word: Word): Edge {
    return word.bits.reduce((any, bit) => this.aig.or(any, bit), ZERO);
  }

  differs(a: Word, b: Word): Edge {
    return this.isNonZero(this.bitwise("xor", a, b));
  }

  isLess(a: Word, b: Word): Edge {
    return signOf(this.subtract(a, b));
  }

  choose(test: Edge, a: Word, b: Word): Word {
    if (test <= ONE) return test === ONE ? a : b;
    return this.word(smaller(a.least, b.least), larger(a.most, b.most), (index) =>
      this.aig.choose(test, bitOf(a, index), bitOf(b, index)),
    );
  }

  min(a: Word, b: Word): Word {
    return within(this.choose(this.isLess(a, b), a, b), smaller(a.least, b.least), smaller(a.most, b.most));
  }

  max(a: Word, b: Word): Word {
    return within(this.choose(this.isLess(a, b), b, a), larger(a.least, b.least), larger(a.most, b.most));
  }

  bitwise(operation: "and" | "or" | "xor", a: Word, b: Word): Word {
    const bit = (index: number): Edge => this.aig[operation](bitOf(a, index), bitOf(b, index));
    const masks = [a, b].filter(({ least }) => least >= 0n).map(({ most }) => most);
    if (operation === "and" && masks.length > 0) return this.word(0n, masks.reduce(smaller), bit);
    const bound = 1n << BigInt(Math.max(a.bits.length, b.bits.length));
    return this.word(masks.length === 2 ? 0n : -bound, bound - 1n, bit);
  }

  add(a: Word, b: Word): Word {
    return this.word(a.least + b.least, a.most + b.most, this.ripple(a, b, ZERO));
  }

  subtract(a: Word, b: Word): Word {
    return this.word(a.least - b.most, a.most - b.least, this.ripple(a, b, ONE));
  }

  negate(word: Word): Word {
    return this.subtract(constant(0n), word);
  }

  multiply(a: Word, b: Word): Word {
    if (a.least === a.most && b.least !== b.most) return this.multiply(b, a);
    let sum = constant(0n);
    for (const [index, bit] of b.bits.entries()) {
      if (bit === ZERO) continue;
      const row = scaled(this.choose(bit, a, constant(0n)), index);
      sum = b.least < 0n && index === b.bits.length - 1 ? this.subtract(sum, row) : this.add(sum, row);
    }
    const corners = [a.least * b.least, a.least * b.most, a.most * b.least, a.most * b.most];
    return within(sum, corners.reduce(smaller), corners.reduce(larger));
  }

  /** Rounds down. Means nothing where `b` is 0. */
  divide(a: Word, b: Word): { quotient: Word; rest: Word } {
    if (b.least === b.most && b.least > 0n && (b.least & (b.least - 1n)) === 0n)
      return { quotient: scaled(a, 1 - b.bits.length), rest: this.bitwise("and", a, constant(b.least - 1n)) };
    // With both signs turned the quotient is the same, and for n < 0 and d > 0, n / d is ~(~n / d).
    const turn = (word: Word): Word => (b.least < 0n ? this.choose(signOf(b), this.negate(word), word) : word);
    const dividend = turn(a);
    const divisor = within(turn(b), 1n, larger(1n, larger(b.most, -b.least)));
    const sign = signOf(dividend);
    const complement = (word: Word): Word => this.bitwise("xor", word, this.negate(unsigned([sign])));
    const digits = complement(dividend).bits;
    const bits = digits.map(() => ZERO);
    let rest = constant(0n);
    for (let index = digits.length - 1; index >= 0; index--) {
      const longer = this.add(scaled(rest, 1), unsigned([digits[index]]));
      const reduced = this.subtract(longer, divisor);
      bits[index] = signOf(reduced) ^ 1;
      rest = within(this.choose(bits[index], reduced, longer), 0n, divisor.most - 1n);
    }
    const positive = this.choose(sign, this.subtract(this.subtract(divisor, constant(1n)), rest), rest);
    return {
      quotient: within(complement(unsigned(bits)), smaller(dividend.least, 0n), larger(dividend.most, 0n)),
      rest: turn(within(positive, 0n, divisor.most - 1n)),
    };
  }

  /** Left for a `direction` of 1 and right for -1. `places` is not negative. */
  shift(word: Word, places: Word, direction: 1 | -1): Word {
    const shifted = places.bits.reduce(
      (moved, bit, index) => (bit === ZERO ? moved : this.choose(bit, scaled(moved, direction * 2 ** index), moved)),
      word,
    );
    const by = direction === 1 ? places.most : 0n;
    return within(shifted, smaller(word.least << by, 0n), larger(word.most << by, 0n));
  }

  /** `exponent` is not negative. */
  power(base: Word, exponent: Word): Word {
    if (base.least === 2n && base.most === 2n) return this.shift(constant(1n), exponent, 1);
    let product = constant(1n);
    let square = base;
    for (const [index, bit] of exponent.bits.entries()) {
      if (index > 0) square = this.multiply(square, square);
      if (bit !== ZERO) product = this.choose(bit, this.multiply(product, square), product);
    }
    return product;
  }

  ones(bits: readonly Edge[]): Word {
    if (bits.length <= 1) return unsigned(bits);
    const half = bits.length >> 1;
    return this.add(this.ones(bits.slice(0, half)), this.ones(bits.slice(half)));
  }

  /** How many bits a word that is not negative takes. */
  length({ bits }: Word): Word {
    return bits.reduce((below, bit, index) => this.choose(bit, constant(BigInt(index + 1)), below), constant(0n));
  }

  /** The bits of a + b in turn, or of a - b where `minus` is `ONE`. */
  private ripple(a: Word, b: Word, minus: Edge): (index: number) => Edge {
    const { aig } = this;
    let carry = minus;
    return (index) => {
      const x = bitOf(a, index);
      const y = bitOf(b, index) ^ minus;
      const half = aig.xor(x, y);
      const sum = aig.xor(half, carry);
      carry = aig.or(aig.and(x, y), aig.and(half, carry));
      return sum;
    };
  }

  private word(least: bigint, most: bigint, bit: (index: number) => Edge): Word {
    this.spend(widthFor(least, most));
    return wordOf(least, most, bit);
  }
}
