/** Past any of these the answer is an error. `docs/language.md` lists them. */
export const LIMITS = {
  recursionDepth: 100_000,
  boxes: 1_000_000,
  nesting: 1_000,
  /** Operators of all kinds within one another: `a | b & (…)` is two for its one bracket. */
  operatorDepth: 3_000,
  integerBits: 2 ** 20,
  flatCells: 20_000_000,
  /** Copies made by all `beside[i in …]` and `above[i in …]` of one expansion whose copies differ. */
  indexedCopies: 5_000_000,
  /** The large arguments and counts of all boxes together, which keeps `F[n] = F[1000 * n]` from filling memory. */
  heldBits: 2 ** 30,
  /** The parameter values of one `check`. */
  checkCases: 100_000,
  /** The errors that one pass over a file reports before it gives up. */
  problems: 100,
} as const;
