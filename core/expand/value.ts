import { integerFingerprint, widthFingerprint } from "../calculus/fingerprint.ts";
import { concat, isPlain, repeat, type Width, wires } from "../calculus/width.ts";
import { describeWidth, spellWidth } from "../calculus/width-text.ts";
import { bitLength, grouped, larger, smaller } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import type { FunctionName } from "../language/resolve.ts";
import type { Span } from "../language/source.ts";
import type { BinaryOperator } from "../language/syntax.ts";

/** An integer, or a width with a named type in it. A width of plain bits is always the integer that counts them. */
export type Value = bigint | Width;

export function widthValue(width: Width): Value {
  return isPlain(width) ? width.length : width;
}

export function asWidth(value: Value, span: Span): Width {
  if (typeof value !== "bigint") return value;
  return value < 0n ? fail(`a width cannot be negative, and this one is ${valueName(value)}`, span) : wires(value);
}

export function asInteger(value: Value, span: Span): bigint {
  if (typeof value === "bigint") return value;
  return fail(
    `an integer is needed here, but this is a bundle of ${describeWidth(value)}; width(…) counts its wires`,
    span,
  );
}

const CEILING = 1n << BigInt(LIMITS.integerBits);
const FLOOR = -CEILING;

function failTooLarge(span: Span): never {
  return fail(`an integer here grows past the limit of ${grouped(LIMITS.integerBits)} bits`, span);
}

export function withinLimit(value: bigint, span: Span): bigint {
  return value < CEILING && value > FLOOR ? value : failTooLarge(span);
}

const LONGEST_SPELLED = 1n << 4096n;
const LOWEST_SPELLED = -LONGEST_SPELLED;

/** As it stands in an instance's name: without spaces, and abridged where it would be very long. */
export function valueName(value: Value): string {
  if (typeof value !== "bigint")
    return spellWidth(value) ?? `${valueName(value.length)}wires_${widthFingerprint(value)}`;
  if (value < LONGEST_SPELLED && value > LOWEST_SPELLED) return String(value);
  return `${bitLength(value)}bits_${integerFingerprint(value)}`;
}

/** Equal just for equal values. */
export function valueKey(value: Value): string {
  return typeof value === "bigint" ? valueName(value) : `~${widthFingerprint(value)}`;
}

/** `Columns[32,4]` */
export function instanceName(family: string, args: readonly Value[]): string {
  return args.length > 0 ? `${family}[${args.map(valueName).join(",")}]` : family;
}

export type StrictOperator = Exclude<BinaryOperator, "&&" | "||">;

export function applyOperator(operator: StrictOperator, a: Value, b: Value, span: Span): Value {
  if (typeof a === "bigint" && typeof b === "bigint") return withinLimit(onIntegers(operator, a, b, span), span);
  if (operator === "==" || operator === "!=") return truth((valueKey(a) === valueKey(b)) === (operator === "=="));
  const width = onWidths(operator, a, b, span);
  withinLimit(width.length, span);
  return widthValue(width);
}

export function truth(holds: boolean): bigint {
  return holds ? 1n : 0n;
}

function onWidths(operator: StrictOperator, a: Value, b: Value, span: Span): Width {
  if (operator === "+") return concat([asWidth(a, span), asWidth(b, span)]);
  if (operator !== "*") fail(`'${operator}' needs integers, not a bundle with types; width(…) counts its wires`, span);
  const [times, bundle] = typeof a === "bigint" ? [a, b] : [asInteger(b, span), a];
  if (times < 0n) fail(`a bundle cannot be repeated ${valueName(times)} times`, span);
  return repeat(asWidth(bundle, span), times);
}

function onIntegers(operator: StrictOperator, a: bigint, b: bigint, span: Span): bigint {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return (a - modulo(a, b, span)) / b;
    case "%":
      return modulo(a, b, span);
    case "**":
      return power(a, b, span);
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
    case ">>":
      return shift(operator, a, b, span);
    case "==":
      return truth(a === b);
    case "!=":
      return truth(a !== b);
    case "<":
      return truth(a < b);
    case "<=":
      return truth(a <= b);
    case ">":
      return truth(a > b);
    case ">=":
      return truth(a >= b);
  }
}

/** Has the sign of `b`, as division rounds down. */
function modulo(a: bigint, b: bigint, span: Span): bigint {
  if (b === 0n) fail("division by zero", span);
  const rest = a % b;
  return rest !== 0n && rest < 0n !== b < 0n ? rest + b : rest;
}

function power(base: bigint, exponent: bigint, span: Span): bigint {
  if (exponent < 0n) fail(`a power cannot be negative, and this one is ${valueName(exponent)}`, span);
  if (exponent === 0n) return 1n;
  if (base >= -1n && base <= 1n) return exponent % 2n === 0n ? base * base : base;
  if ((bitLength(base) - 1) * Number(exponent) > LIMITS.integerBits) failTooLarge(span);
  return base ** exponent;
}

function shift(operator: "<<" | ">>", value: bigint, places: bigint, span: Span): bigint {
  if (places < 0n) fail(`a shift cannot be negative, and this one is ${valueName(places)}`, span);
  // A longer shift gives the same result, or the same error.
  const bounded = smaller(places, BigInt(LIMITS.integerBits));
  return operator === "<<" ? value << bounded : value >> bounded;
}

export function applyFunction(name: FunctionName, args: readonly Value[], span: Span): bigint {
  if (name === "width") return asWidth(args[0], span).length;
  const integers = args.map((arg) => asInteger(arg, span));
  if (name === "min" || name === "max") return integers.reduce(name === "min" ? smaller : larger);
  const [value] = integers;
  const least = name === "log2" ? 1n : 0n;
  if (value < least) fail(`${name} needs at least ${least}, and is given ${valueName(value)}`, span);
  return BigInt(name === "log2" ? bitLength(value - 1n) : value.toString(2).replaceAll("0", "").length);
}
