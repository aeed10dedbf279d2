import { heedInterrupt } from "../interrupt.ts";

/** How long `check` tries to prove each case, unless it is told otherwise. */
export const CHECK_SECONDS = 2;

export interface Budget {
  /** No limit where it is left out. */
  readonly seconds?: number;
  /** Of the random patterns; 1 where it is left out. */
  readonly seed?: number;
}

/** A budget that has begun to run. */
export interface Effort {
  readonly seed: number;
  isOver(): boolean;
}

export function begin({ seconds = Infinity, seed = 1 }: Budget): Effort {
  const end = performance.now() + 1000 * seconds;
  const isOver = (): boolean => {
    heedInterrupt();
    return performance.now() >= end;
  };
  return { seed, isOver };
}
