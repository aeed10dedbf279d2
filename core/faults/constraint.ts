import type { Span } from "../language/source.ts";

export interface SignalName {
  /** `a[3]`, a whole port `a`, a slice `a[7:4]`, `PATH.pin`, or a signal of an imported netlist. */
  readonly text: string;
  readonly span?: Span;
}

export const VECTOR_KINDS = ["fixed", "restrict", "exclude"] as const;

export interface ConstraintVector {
  readonly kind: (typeof VECTOR_KINDS)[number];
  /** A `0`, `1` or `*` for each bit of the signals. A wide signal has its most significant bit first. */
  readonly bits: string;
  readonly span?: Span;
}

/**
 * The values that some signals may take in the fault-free circuit: those that match every `fixed` vector, at least one
 * `restrict` vector if there are any, and no `exclude` vector.
 */
export interface Constraint {
  /** A mandatory constraint binds every pattern. An optional one only guides the search. */
  readonly mandatory: boolean;
  readonly signals: readonly SignalName[];
  readonly vectors: readonly ConstraintVector[];
}
