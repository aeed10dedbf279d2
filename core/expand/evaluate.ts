import type { Term } from "../calculus/term.ts";
import { reverse, type Width, wires } from "../calculus/width.ts";
import type { Scope, TypeFamily } from "../language/design.ts";
import { fail } from "../language/diagnostic.ts";
import { resolveFunction, resolveType } from "../language/resolve.ts";
import type { Span } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Expr, ExprOf, NetExpr } from "../language/syntax.ts";
import { applyFunction, applyOperator, asInteger, truth, type Value, valueName, widthValue } from "./value.ts";

/** How a value reaches the types and nets that it names. */
export interface Definitions {
  type(family: TypeFamily, args: readonly Value[], span: Span): Value;
  term(net: NetExpr, context: Context): Term;
}

export interface Context {
  readonly scope: Scope;
  readonly definitions: Definitions;
  /** Parameters, and in a claim the ports. */
  readonly variables: ReadonlyMap<string, Value>;
  /** In a claim, how many bits each port has. */
  readonly portBits?: ReadonlyMap<string, number>;
}

export function evaluateInteger(expr: Expr, context: Context): bigint {
  return asInteger(evaluate(expr, context), expr.span);
}

export function evaluate(expr: Expr, context: Context): Value {
  switch (expr.kind) {
    case "integer":
      return expr.value;
    case "name":
      return evaluateName(expr, context);
    case "call": {
      const name = resolveFunction(expr);
      const bits = name === "width" ? bitsOf(expr.args[0], context) : undefined;
      return bits === undefined ? applyFunction(name, evaluateAll(expr.args, context), expr.span) : BigInt(bits);
    }
    case "side":
      return widthValue(context.definitions.term(expr.net, context).sides[expr.side]);
    case "port":
      return widthValue(portWidth(context.definitions.term(expr.net, context), expr));
    case "unary":
      return applyUnary(expr, evaluate(expr.operand, context), context);
    case "choice":
      return evaluate(evaluateInteger(expr.test, context) ? expr.ifTrue : expr.ifFalse, context);
    case "chain": {
      let value = evaluate(expr.first, context);
      for (const { operator, operand } of expr.rest) {
        if (operator === "&&" || operator === "||") {
          const holds = asInteger(value, expr.first.span) !== 0n;
          if (holds === (operator === "||")) return truth(holds);
          value = truth(evaluateInteger(operand, context) !== 0n);
        } else {
          value = applyOperator(operator, value, evaluate(operand, context), expr.span);
        }
      }
      return value;
    }
  }
}

export function evaluateAll(exprs: readonly Expr[], context: Context): Value[] {
  const values: Value[] = [];
  for (const expr of exprs) values.push(evaluate(expr, context));
  return values;
}

function evaluateName(expr: ExprOf<"name">, context: Context): Value {
  const { name, args, span } = expr;
  const value = context.variables.get(name);
  if (value === undefined) {
    const family = resolveType(expr, context.scope, context.variables.keys());
    return family ? context.definitions.type(family, evaluateAll(args, context), span) : 1n;
  }
  if (args.length === 0) return value;
  const bits = context.portBits?.get(name);
  if (bits === undefined) fail(`${name} is a parameter here, and takes no arguments`, span);
  if (args.length > 1) fail(`a bit of the port ${name} has one index, as in ${name}[0]`, span);
  const index = evaluateInteger(args[0], context);
  if (index < 0n || index >= bits)
    fail(`${name}[${valueName(index)}] is outside the port, which is ${bits} wide`, span);
  return (asInteger(value, span) >> index) & 1n;
}

function applyUnary({ operator, operand }: ExprOf<"unary">, value: Value, context: Context): Value {
  if (operator === "-") return -asInteger(value, operand.span);
  if (operator === "!") return truth(asInteger(value, operand.span) === 0n);
  if (typeof value !== "bigint") return reverse(value);
  const bits = bitsOf(operand, context);
  return bits === undefined ? value : BigInt.asUintN(bits, ~value);
}

/** The width of a port in a claim, or of `~ & | ^` of ports; `undefined` for any other expression. */
export function bitsOf(expr: Expr, context: Pick<Context, "portBits">): number | undefined {
  if (expr.kind === "unary") return expr.operator === "~" ? bitsOf(expr.operand, context) : undefined;
  if (expr.kind === "name") {
    const bits = context.portBits?.get(expr.name);
    return bits !== undefined && expr.args.length > 0 ? 1 : bits;
  }
  if (expr.kind !== "chain" || !["&", "|", "^"].includes(expr.rest[0].operator)) return undefined;
  let widest = bitsOf(expr.first, context);
  for (const { operand } of expr.rest) {
    const bits = bitsOf(operand, context);
    widest = widest === undefined || bits === undefined ? undefined : Math.max(widest, bits);
  }
  return widest;
}

function portWidth(term: Term, { port, span }: ExprOf<"port">): Width {
  const widths = new Map<string, Width>();
  if (term.kind === "box") for (const { name, width } of term.box.ports ?? []) widths.set(name, width);
  if (term.kind === "cell") for (const { name, type } of term.cell.pins) widths.set(name, wires(1n, type));
  return widths.get(port) ?? fail(`this net has no port ${port}${didYouMean(port, widths.keys())}`, span);
}
