// The public types. They name nothing from `core`, which is free to change behind them.

/** A design file with all that it imports. */
export interface Design {
  readonly kind: "design";
  readonly name: string;
  /** The families and cells that the file itself defines. */
  readonly names: readonly string[];
}

/** One net of a design, expanded into shared boxes. */
export interface Net {
  readonly kind: "net";
  /** `Mult[8]` */
  readonly name: string;
  /** How many of each cell it holds, however deep. */
  readonly cells: Readonly<Record<string, bigint>>;
  /** Likewise for the nets defined by equations, itself included. */
  readonly instances: Readonly<Record<string, bigint>>;
  /** How many distinct boxes it has. */
  readonly boxes: number;
  /** How many wires each side has. */
  readonly sides: Readonly<Record<"north" | "south" | "west" | "east", bigint>>;
}

/** A circuit read from a `.bench`, `.blif` or `.v` file. */
export interface Netlist {
  readonly kind: "netlist";
  readonly name: string;
  readonly warnings: readonly string[];
}

export type Circuit = Net | Netlist;

export interface LayoutOptions {
  /** Families (`Col`) or members (`Col[8]`) to dissolve into the boxes that use them. */
  readonly soft?: readonly string[];
  /** Dissolve every net but the top. */
  readonly flat?: boolean;
  /** `compact` by default. */
  readonly method?: "compact" | "river";
}

/** In grid units, where the pitch of wires is 1. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly cellArea: bigint;
  readonly wireLength: bigint;
  readonly crossings: bigint;
  readonly vias: bigint;
  /** If not, some box may have more vias than it needs. */
  readonly viasExact: boolean;
  readonly boxes: Readonly<Record<string, { readonly width: number; readonly height: number; readonly vias: bigint }>>;
}

/** Unsigned integers by the name of their port. An input that is left out is 0. */
export type Inputs = Readonly<Record<string, bigint | number>>;
export type Values = Record<string, bigint>;

export interface CheckOptions {
  /** For the proof of each case, before it falls back on samples; 2 by default. */
  readonly seconds?: number;
  readonly seed?: number;
}

export interface Check {
  readonly net: string;
  readonly ok: boolean;
  readonly method: "exhaustive" | "proved" | "sampled";
  readonly counterexample?: Values;
}

export interface TestOptions {
  /** `stuck-at` by default. */
  readonly model?: "stuck-at" | "cell";
  /** 1 by default. */
  readonly seed?: number;
  readonly backtracks?: number;
  /** Whether a SAT solver takes the faults that the search gives up on; it does by default. */
  readonly sat?: boolean;
  /** How many threads to use; all cores by default. The result does not depend on it. */
  readonly jobs?: number;
  /** Ends the run early, with what is known by then. */
  readonly signal?: AbortSignal;
}

export interface OpenFault {
  readonly path: string;
  readonly pin: string;
  readonly fault: string;
  readonly status: "redundant" | "aborted" | "untested";
}

/** `detected`, `redundant`, `aborted` and `untested` add up to `faults`. */
export interface Tests {
  readonly faults: number;
  readonly detected: number;
  readonly redundant: number;
  readonly aborted: number;
  readonly untested: number;
  readonly patterns: number;
  /** Each fault that is not detected. */
  readonly open: readonly OpenFault[];
  /** The patterns, as the text of a pattern file. */
  readonly patternFile: string;
}

export type Format = "svg" | "gds" | "json" | "v" | "bench" | "blif";

export interface ExportOptions extends LayoutOptions {
  /** The top module's name in Verilog and BLIF; `top` by default. */
  readonly module?: string;
}

/** Something wrong with the input. The message is as the command would print it. */
export class NetloomError extends Error {
  override readonly name: string = "NetloomError";

  constructor(
    message: string,
    /** Where the first fault lies. Lines and columns count from 1. */
    readonly place?: { readonly file: string; readonly line: number; readonly column: number },
  ) {
    super(message);
  }
}
