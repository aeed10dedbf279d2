/** Past these the layers come from faster methods, and the vias may not be the fewest. See `docs/layers.md`. */
export interface LayerLimits {
  /** Segments of single wire, crossings, instances and their terminals in one box. */
  readonly boxSize: number;
  /** The same in all distinct boxes together. */
  readonly totalSize: number;
  /** The terminals of a box below the top. */
  readonly terminals: number;
  /** Past any of those three, layers go by rule. Boxes up to this size are still planned. */
  readonly ruledBoxSize: number;
  /** But no more than this size of them in all. */
  readonly ruledTotalSize: number;
  /** The odd faces in one connected part of a box, which a matching takes in cubic time. */
  readonly oddFaces: number;
  /** Entries in the tables of dynamic programming for one such part. */
  readonly tableEntries: number;
}

export const LAYER_LIMITS: LayerLimits = {
  boxSize: 250_000,
  totalSize: 400_000,
  terminals: 2000,
  ruledBoxSize: 600,
  ruledTotalSize: 50_000,
  oddFaces: 1000,
  tableEntries: 2 ** 21,
};
