import type { Side } from "../calculus/side.ts";
import { printExpr } from "../language/print.ts";
import type { Span } from "../language/source.ts";
import type { Expr, NetExpr, Operation } from "../language/syntax.ts";
import { freeNames, type Syntax, walk } from "../language/walk.ts";

/** A width as an expression, with what is known of it for all values of the parameters. */
export interface SymbolicWidth {
  readonly expr: Expr;
  /** It has at most one wire, so its order does not matter. */
  readonly single: boolean;
  /** It may hold named types, so it may differ from its reverse and takes no part in arithmetic. */
  readonly typed: boolean;
  /** It asks a net for its side or port, which tells a reader little. */
  readonly opaque: boolean;
}

export function countOf(count: number | bigint, span: Span): SymbolicWidth {
  return { expr: { kind: "integer", value: BigInt(count), span }, single: count <= 1, typed: false, opaque: false };
}

export function sideWidth(net: NetExpr, side: Side): SymbolicWidth {
  return { expr: { kind: "side", side, net, span: net.span }, single: false, typed: true, opaque: true };
}

function contains(expr: Expr, sought: (node: Syntax) => boolean): boolean {
  let found = false;
  walk(expr, [], (node) => {
    found ||= sought(node);
  });
  return found;
}

/** The names in `expr` that are not among `parameters`, which makes them types. */
export function typeNames(expr: Expr, parameters: ReadonlySet<string>): string[] {
  return [...freeNames(expr)].filter((name) => !parameters.has(name));
}

export function asksNet(expr: Expr): boolean {
  return contains(expr, ({ kind }) => kind === "side" || kind === "port");
}

export function reversedIf(reversed: boolean, width: SymbolicWidth): SymbolicWidth {
  if (!reversed || width.single || !width.typed) return width;
  const { expr } = width;
  const undone = expr.kind === "unary" && expr.operator === "~";
  return { ...width, expr: undone ? expr.operand : { kind: "unary", operator: "~", operand: expr, span: expr.span } };
}

/** A sum of multiples of expressions that cannot be taken apart, by their text. The constant's text is empty. */
type Terms = Map<string, { readonly atom: Expr; readonly times: bigint }>;

function collect(terms: Terms, expr: Expr, times: bigint): Terms {
  if (expr.kind === "unary" && expr.operator === "~") return collect(terms, expr.operand, times);
  if (expr.kind === "call" && expr.name === "width" && expr.args.length === 1)
    return collect(terms, expr.args[0], times);
  if (expr.kind === "chain") {
    const { first, rest } = expr;
    if (isSum(rest)) {
      collect(terms, first, times);
      for (const { operator, operand } of rest) collect(terms, operand, operator === "+" ? times : -times);
      return terms;
    }
    if (first.kind === "integer" && rest.length === 1 && rest[0].operator === "*")
      return collect(terms, rest[0].operand, times * first.value);
    const [{ operator, operand }] = rest;
    if (rest.length === 1 && operator === "*" && operand.kind === "integer")
      return collect(terms, first, times * operand.value);
    if (rest.length === 1 && operator === "/" && operand.kind === "integer" && operand.value > 0n) {
      const dividend = [...collect(new Map(), first, 1n)];
      if (dividend.every(([, term]) => term.times % operand.value === 0n)) {
        for (const [key, term] of dividend)
          collect(terms, key ? term.atom : countOf(1, expr.span).expr, (times * term.times) / operand.value);
        return terms;
      }
    }
  }
  const [key, more] = expr.kind === "integer" ? ["", times * expr.value] : [printExpr(expr), times];
  return terms.set(key, { atom: expr, times: (terms.get(key)?.times ?? 0n) + more });
}

function isSum(rest: readonly Operation[]): boolean {
  return rest.every(({ operator }) => operator === "+" || operator === "-");
}

/** Whether the two are sure to have as many wires, whatever the parameters. */
export function sameLength(a: SymbolicWidth, b: SymbolicWidth): boolean {
  if (a.expr === b.expr) return true;
  const difference = collect(collect(new Map(), a.expr, 1n), b.expr, -1n);
  return [...difference.values()].every(({ times }) => times === 0n);
}

/** `n/2 + (n - n/2)` becomes `n`. Only for integers, since the order of the terms is lost. */
function simplified(expr: Expr): Expr {
  const { span } = expr;
  const terms = [...collect(new Map(), expr, 1n)].filter(([, { times }]) => times !== 0n);
  const common = terms.length > 1 && terms.every(([key]) => key) ? magnitude(terms[0][1].times) : 1n;
  if (common > 1n && terms.every(([, { times }]) => magnitude(times) === common)) {
    const factor = countOf(common, span).expr;
    const operand = simplified(chain(expr, [{ operator: "/", operand: factor }]));
    return chain(factor, [{ operator: "*", operand }]);
  }
  const rank = ([key, { times }]: (typeof terms)[number]): number => (times < 0n ? 2 : 0) + (key ? 0 : 1);
  const operations = terms
    .sort((a, b) => rank(a) - rank(b))
    .map(([key, { atom, times }]): Operation => {
      const factor = countOf(magnitude(times), span).expr;
      const multiple = times === 1n || times === -1n ? atom : chain(factor, [{ operator: "*", operand: atom }]);
      return { operator: times < 0n ? "-" : "+", operand: key ? multiple : factor };
    });
  const [first, ...rest] = operations;
  return first?.operator === "+" ? chain(first.operand, rest) : chain(countOf(0, span).expr, operations);
}

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function chain(first: Expr, rest: readonly Operation[]): Expr {
  return rest.length > 0 ? { kind: "chain", first, rest, span: first.span } : first;
}

function combined(parts: readonly SymbolicWidth[], operator: "+" | "-" | "*"): SymbolicWidth {
  const [first, ...rest] = parts.map(({ expr }) => expr);
  const typed = parts.some((part) => part.typed);
  const written = chain(
    first,
    rest.map((operand) => ({ operator, operand })),
  );
  // Only `width(…)` makes an integer of a net's side or a type, and simplifying would drop it.
  const measures = contains(written, (part) => part.kind === "call" && part.name === "width");
  const expr = typed || measures ? written : simplified(written);
  return { expr, typed, single: expr.kind === "integer" && expr.value <= 1n, opaque: asksNet(expr) };
}

/** The parts one after the other. */
export function sumOf(parts: readonly SymbolicWidth[], span: Span): SymbolicWidth {
  return parts.length > 1 ? combined(parts, "+") : (parts[0] ?? countOf(0, span));
}

export function timesOf(count: SymbolicWidth, part: SymbolicWidth): SymbolicWidth {
  const { expr } = part;
  if (expr.kind !== "integer") return combined([count, part], "*");
  return expr.value === 1n ? count : combined([part, count], "*");
}

/** As many plain wires as `whole` has beyond `others`. */
export function restOf(whole: SymbolicWidth, others: readonly SymbolicWidth[]): SymbolicWidth {
  const lengthOf = (width: SymbolicWidth): SymbolicWidth => {
    const { expr } = width;
    return width.typed
      ? { ...width, typed: false, expr: { kind: "call", name: "width", args: [expr], span: expr.span } }
      : width;
  };
  return others.length > 0 ? combined([whole, ...others].map(lengthOf), "-") : whole;
}
