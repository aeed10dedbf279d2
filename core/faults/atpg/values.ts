import { AND, INVERTED, XOR } from "../../netlist/logic.ts";

// The 16 values are the sets of these four. Bit `good + 2 * faulty` stands for that pair of values.
export const ZERO = 1;
export const D = 2;
export const D_BAR = 4;
export const ONE = 8;

export const EQUAL = ZERO | ONE;
export const DIFFERENT = D | D_BAR;
export const ANY = EQUAL | DIFFERENT;

/** All the pairs with a given fault-free value. */
export const withGood = (value: number): number => (value ? ONE | D : ZERO | D_BAR);

export const isSingle = (set: number): boolean => (set & (set - 1)) === 0;

const PAIRS = [0, 1, 2, 3];
const members = (set: number): number[] => PAIRS.filter((pair) => (set >> pair) & 1);
const setOf = (pairs: number[]): number => pairs.reduce((set, pair) => set | (1 << pair), 0);

function operate(operation: number, a: number, b: number): number {
  const result = operation >= XOR ? a ^ b : operation >= AND ? a & b : a | b;
  return operation & INVERTED ? result ^ 3 : result;
}

function tabulate(entry: (operation: number, a: number[], b: number[]) => number[]): Uint8Array {
  return new Uint8Array(6 << 8).map((_, at) => setOf(entry(at >> 8, members((at >> 4) & ANY), members(at & ANY))));
}

/** At `operation << 8 | a << 4 | b`: the results of operands from the sets a and b. */
export const FORWARD = tabulate((operation, a, b) => a.flatMap((x) => b.map((y) => operate(operation, x, y))));

/** At `operation << 8 | other << 4 | result`: the operands that give such a result with such another operand. */
export const BACKWARD = tabulate((operation, others, results) =>
  PAIRS.filter((x) => others.some((y) => results.includes(operate(operation, x, y)))),
);

/** By operation, the operand that changes nothing. */
export const NEUTRAL = Uint8Array.of(ZERO, ZERO, ONE, ONE, ZERO, ZERO);

/** What a flipped line carries, given what drives it. */
export const flip = (set: number): number => (set & withGood(1) ? D : 0) | (set & withGood(0) ? D_BAR : 0);

/** What may drive a flipped line, given what it carries. */
export const unflip = (set: number): number => (set & D ? withGood(1) : 0) | (set & D_BAR ? withGood(0) : 0);
