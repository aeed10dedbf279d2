import type { Turn } from "../calculus/orientation.ts";
import type { Axis, Side } from "../calculus/side.ts";
import type { Direction } from "../calculus/term.ts";
import type { End, Figure } from "../figure/model.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Source, Span } from "./source.ts";

interface Node {
  readonly span: Span;
}

export interface Name extends Node {
  readonly text: string;
}

export type UnaryOperator = "-" | "~" | "!";

/** From loose to tight. `?:` is looser than all of them, and the unary operators lie just before `**`. */
export const OPERATOR_LEVELS = [
  ["||"],
  ["&&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["**"],
] as const;

export type BinaryOperator = (typeof OPERATOR_LEVELS)[number][number];

export interface Operation {
  readonly operator: BinaryOperator;
  readonly operand: Expr;
}

/** A parameter, guard, width, formula or claim. */
export type Expr = Node &
  (
    | { readonly kind: "integer"; readonly value: bigint }
    // A parameter, pin, port or type; with arguments, a type or one bit of a port.
    | { readonly kind: "name"; readonly name: string; readonly args: readonly Expr[] }
    | { readonly kind: "call"; readonly name: string; readonly args: readonly Expr[] }
    // `north(F)`
    | { readonly kind: "side"; readonly side: Side; readonly net: NetExpr }
    // `port(F, name)`: the width of a port
    | { readonly kind: "port"; readonly port: string; readonly net: NetExpr }
    | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expr }
    // Operators of one level, applied left to right. A list, so that a long sum is not a deep tree.
    | { readonly kind: "chain"; readonly first: Expr; readonly rest: readonly Operation[] }
    | { readonly kind: "choice"; readonly test: Expr; readonly ifTrue: Expr; readonly ifFalse: Expr }
  );

export type NetExpr = Node &
  (
    | { readonly kind: "reference"; readonly name: string; readonly args: readonly Expr[] }
    | { readonly kind: "compose"; readonly axis: Axis; readonly parts: readonly NetExpr[] }
    | { readonly kind: "turn"; readonly turn: Turn; readonly part: NetExpr }
    | { readonly kind: "repeat"; readonly axis: Axis; readonly count: Expr; readonly part: NetExpr }
    | {
        readonly kind: "range";
        readonly axis: Axis;
        readonly index: string;
        readonly from: Expr;
        readonly to: Expr;
        readonly part: NetExpr;
      }
  );

export type ExprOf<Kind extends Expr["kind"]> = Extract<Expr, { kind: Kind }>;
export type NetExprOf<Kind extends NetExpr["kind"]> = Extract<NetExpr, { kind: Kind }>;

/** A net by name. A glyph such as `┌` is a name that no design can take for itself. */
export type Reference = NetExprOf<"reference">;

export type Parameter = Node &
  ({ readonly kind: "literal"; readonly value: bigint } | { readonly kind: "variable"; readonly name: string });

/** `Name[parameters] if guard` */
export interface Head extends Node {
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly guard?: Expr;
}

/** `figure { … }` */
export interface FigureBody extends Node {
  readonly kind: "figure";
  readonly figure: Figure;
}

export interface NetEquation extends Node {
  readonly kind: "net";
  readonly head: Head;
  readonly body: NetExpr | FigureBody;
}

export interface TypeEquation extends Node {
  readonly kind: "type";
  readonly head: Head;
  /** Absent for a named single wire. */
  readonly body?: Expr;
}

export interface PinDeclaration extends Node {
  readonly name: Name;
  readonly side: Side;
  readonly type?: Expr;
  /** Outputs have one and inputs do not. */
  readonly formula?: Expr;
}

export interface CellStatement extends Node {
  readonly kind: "cell";
  readonly name: Name;
  readonly pins: readonly PinDeclaration[];
  readonly size?: SizeDeclaration;
}

export interface SizeDeclaration extends Node {
  readonly width: number;
  readonly height: number;
}

export interface PortDeclaration extends Node {
  readonly name: Name;
  readonly side: Side;
  readonly direction: Direction;
  /** Absent for one wire; `rest` is `_`. */
  readonly width?: Expr | "rest";
  readonly reversed: boolean;
}

export interface PortsStatement extends Node {
  readonly kind: "ports";
  readonly head: Head;
  readonly ports: readonly PortDeclaration[];
}

export interface SoftStatement extends Node {
  readonly kind: "soft";
  readonly nets: readonly Reference[];
}

/** `for n in 1..9, 32` */
export interface Sweep {
  readonly name: Name;
  readonly ranges: readonly { readonly from: Expr; readonly to?: Expr }[];
}

export interface CheckStatement extends Node {
  readonly kind: "check";
  readonly net: NetExpr;
  readonly sweeps: readonly Sweep[];
  readonly claim: Expr;
}

/** `rule Name for n in 1..4 for any F in and, or if assumption { left = right }` */
export interface RuleStatement extends Node {
  readonly kind: "rule";
  readonly name: Name;
  /** Its parameters, with the values that it is proved and offered for. */
  readonly sweeps: readonly Sweep[];
  /** A name that stands for any net. `check` proves the rule for the examples, and a step for the net at hand. */
  readonly any?: { readonly name: Name; readonly examples: readonly Reference[] };
  readonly assumption?: Expr;
  readonly left: NetExpr;
  readonly right: NetExpr;
}

/** A rule with its arguments and the net that its `any` stands for, or a box that equals its cells. */
export type Action =
  | { readonly kind: "rule"; readonly rule: Reference; readonly net?: Reference }
  | { readonly kind: "box"; readonly net: NetExpr };

/** One replacement in a derivation. */
export type Step = Node &
  Action & {
    /** From right to left; for a box, from its cells to the box. */
    readonly backwards: boolean;
    /** The items in the order of the rule's side, then an end of each wire that only passes through that side. */
    readonly place: readonly End[];
    /** The names of the new items. */
    readonly giving: readonly string[];
  };

/** `derivation Head from start { steps }`: how the equation with that head came about. */
export interface DerivationStatement extends Node {
  readonly kind: "derivation";
  readonly head: Head;
  readonly start: NetExpr | FigureBody;
  readonly steps: readonly Step[];
}

export interface ImportStatement extends Node {
  readonly kind: "import";
  readonly path: string;
}

export interface VersionStatement extends Node {
  readonly kind: "version";
  readonly version: bigint;
}

export type Statement =
  | VersionStatement
  | ImportStatement
  | TypeEquation
  | CellStatement
  | NetEquation
  | PortsStatement
  | SoftStatement
  | CheckStatement
  | RuleStatement
  | DerivationStatement;

/** One parsed file. A statement that does not parse is left out and has a problem instead. */
export interface Document {
  readonly source: Source;
  readonly statements: readonly Statement[];
  readonly problems: readonly Diagnostic[];
}
