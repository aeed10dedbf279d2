import { grouped } from "../../core/integers.ts";
import { fail } from "../../core/language/diagnostic.ts";

/** A field's text as a number from 1 to `most`. */
export function wholeNumber(text: string, most: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : 0;
  return value >= 1 && value <= most ? value : fail(`give a whole number from 1 to ${grouped(most)}`);
}
