import type { Random } from "../../random.ts";

/** Each step up halves the share of zeros, and each step down that of ones. Long carries and wide gates need these. */
export const BIASES = [0, 1, -1, 2, -2, 3, 4];

export function biasedWord(bias: number, random: Random): number {
  let rare = random.word();
  for (let halving = Math.abs(bias); halving > 0; halving--) rare &= random.word();
  return bias > 0 ? ~rare : rare;
}
