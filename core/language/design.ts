import type { Cell } from "../calculus/cell.ts";
import type { Piece } from "../calculus/wiring.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Source, Span } from "./source.ts";
import type { CellStatement, Document, NetEquation, PortsStatement, TypeEquation } from "./syntax.ts";

/** All equations of one name. */
export interface Family<Equation> {
  readonly name: string;
  readonly parameterCount: number;
  readonly equations: readonly Equation[];
  /** Where the names in its equations are looked up. */
  readonly scope: Scope;
}

export interface NetFamily extends Family<NetEquation> {
  readonly kind: "family";
  readonly ports?: PortsStatement;
}

export type TypeFamily = Family<TypeEquation>;

export interface CellDefinition {
  readonly kind: "cell";
  readonly name: string;
  readonly statement: CellStatement;
  readonly scope: Scope;
}

export type NetDefinition =
  | NetFamily
  | CellDefinition
  | { readonly kind: "gate"; readonly name: string; readonly cell: Cell }
  | { readonly kind: "wiring"; readonly name: string; readonly piece: Piece };

/** The names that one file sees: its own, then its imports', then the built-in ones. */
export interface Scope {
  readonly document: Document;
  /** Fails at `span` where the name is unknown, or two imports define it. */
  net(name: string, span: Span): NetDefinition;
  /** Likewise, but `undefined` for an unknown name, which may be `bit`. */
  type(name: string, span: Span): TypeFamily | undefined;
  /** What each visible name stands for, nearest first and without the glyphs. */
  nets(): NetDefinition[];
  types(): TypeFamily[];
}

/** A file and all that it imports. */
export interface Design {
  readonly main: Scope;
  /** One for each file, `main` first. */
  readonly scopes: readonly Scope[];
  /** Errors of syntax, imports and declarations. What is left of the design can be used in spite of them. */
  readonly problems: readonly Diagnostic[];
}

/** Reads the file that `from` imports as `path`, or rejects with an error whose message says why it cannot. */
export type Importer = (path: string, from: Source) => Promise<Source>;
