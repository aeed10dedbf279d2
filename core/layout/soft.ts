import { SIDES, type Side } from "../calculus/side.ts";
import { type Draft, runsAlongX, type Wishes } from "./draft.ts";
import { linesUp, misfitOf, spanOf } from "./rows.ts";

export function sameWishes(one: Wishes, other: Wishes): boolean {
  return SIDES.every((side) =>
    one[side] && other[side] ? linesUp(one[side], other[side]) : one[side] === other[side],
  );
}

export function grants({ terminals }: Draft, wishes: Wishes): boolean {
  return SIDES.every((side) => linesUp(wishes[side] ?? [], terminals[side]));
}

/**
 * Whether a soft net should take its stretched shape. That must come much nearer to what is wished, and grow no more
 * than the wishes call for: otherwise each net in a row would be stretched a little more than the one before.
 */
export function isWorthStretching(stretched: Draft, natural: Draft, wishes: Wishes): boolean {
  const misfit = ({ terminals }: Draft): number =>
    SIDES.reduce((sum, side) => sum + misfitOf(wishes[side] ?? [], terminals[side]), 0);
  const staysSmall = (side: Side): boolean => {
    const wish = wishes[side];
    if (!wish) return true;
    const length = runsAlongX(side) ? "width" : "height";
    return (
      stretched[length] - natural[length] <=
      Math.max(0, spanOf(wish) - spanOf(natural.terminals[side])) + misfitOf(wish, stretched.terminals[side])
    );
  };
  return 2 * misfit(stretched) <= misfit(natural) && SIDES.every(staysSmall);
}
