import { grouped } from "../../core/integers.ts";
import { fail } from "../../core/language/diagnostic.ts";

/** A field's text as a number from `least` to `most`. */
export function wholeNumber(text: string, most: number, least = 1): number {
  const value = /^\d+$/.test(text) ? Number(text) : -1;
  return value >= least && value <= most ? value : fail(`give a whole number from ${least} to ${grouped(most)}`);
}
