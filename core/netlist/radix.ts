import { bitLength, counted } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import { FLOATING, type Levels } from "./probe.ts";

export const RADIXES = ["decimal", "hex", "binary"] as const;

export type Radix = (typeof RADIXES)[number];

/** As `readNumber` reads it back. */
export function printNumber(value: bigint, width: number, radix: Radix): string {
  if (radix === "decimal" || width <= 1) return String(value);
  if (radix === "hex") return `0x${value.toString(16).padStart(Math.ceil(width / 4), "0")}`;
  return `0b${value.toString(2).padStart(width, "0")}`;
}

/** `levels` run from the least significant. With a floating one, `z`, they are no number and are given bit by bit. */
export function printLevels(levels: Levels, radix: Radix): string {
  const digits = Array.from(levels, (level) => "01z"[level])
    .reverse()
    .join("");
  if (levels.includes(FLOATING)) return levels.length > 1 ? `0b${digits}` : digits;
  return printNumber(BigInt(`0b0${digits}`), levels.length, radix);
}

/** The value that a user gives to the port `name`. */
export function readNumber(digits: string, name: string, width: number, span?: Span): bigint {
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits)) {
    fail(`the value of ${name} must be an unsigned integer such as 12, 0xc or 0b1100, not "${digits}"`, span);
  }
  const value = BigInt(digits);
  if (bitLength(value) > width) fail(`${digits} does not fit in ${name}, which has ${counted(width, "bit")}`, span);
  return value;
}
