import type { PatternBlock } from "../patterns.ts";
import type { Pool } from "./pool.ts";

export interface GenerationProgress {
  readonly phase: "random" | "search" | "compaction";
  /** Those applied so far; during compaction, those of the smallest complete set so far. */
  readonly patterns: number;
  readonly faults: number;
  readonly detected: number;
  readonly redundant: number;
  readonly aborted: number;
}

export interface GenerationOptions {
  /** 1 by default. */
  readonly seed?: number;
  /** How often PODEM may backtrack on one excitation before it gives up. */
  readonly backtracks?: number;
  /** Whether each of the two searches is used; both are by default. */
  readonly podem?: boolean;
  readonly sat?: boolean;
  /** The faults to search tests for. The others are only simulated, and stay `untested` unless a pattern detects them. */
  readonly only?: ArrayLike<number>;
  /** Earlier patterns. They come first in the result, unchanged, but for those that break a mandatory constraint. */
  readonly keep?: Iterable<PatternBlock>;
  /** Without one, all is done on the calling thread. The result is the same. */
  readonly pool?: Pool;
  readonly onProgress?: (progress: GenerationProgress) => void;
  /** Ends the run early, with what is known by then. The run lets the event loop turn often enough to see this. */
  readonly signal?: AbortSignal;
}

export interface GeneratedTests {
  /** For each fault, an index into `STATUSES`. */
  readonly status: Uint8Array;
  /** All blocks but the last are full, so pattern p is bit `p % 32` of block `p >> 5`. */
  readonly patterns: { readonly count: number; readonly blocks: readonly PatternBlock[] };
  /** 1 for a redundant fault that has a test once the mandatory constraints are lifted. */
  readonly restsOnConstraint: Uint8Array;
  /** For each fault, the first pattern that detects it, or -1. */
  readonly detectedBy: Int32Array;
  readonly cancelled: boolean;
}
