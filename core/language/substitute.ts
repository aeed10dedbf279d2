import type { Expr, NetExpr } from "./syntax.ts";
import { freeNames } from "./walk.ts";

export type Substitution = ReadonlyMap<string, Expr>;

/** Puts expressions in the place of parameters, all at once. */
export function substitute(expr: Expr, values: Substitution): Expr {
  const inner = (part: Expr): Expr => substitute(part, values);
  switch (expr.kind) {
    case "integer":
      return expr;
    case "name":
      return (expr.args.length === 0 && values.get(expr.name)) || { ...expr, args: expr.args.map(inner) };
    case "call":
      return { ...expr, args: expr.args.map(inner) };
    case "side":
    case "port":
      return { ...expr, net: substituteInNet(expr.net, values) };
    case "unary":
      return { ...expr, operand: inner(expr.operand) };
    case "chain":
      return {
        ...expr,
        first: inner(expr.first),
        rest: expr.rest.map(({ operator, operand }) => ({ operator, operand: inner(operand) })),
      };
    case "choice":
      return { ...expr, test: inner(expr.test), ifTrue: inner(expr.ifTrue), ifFalse: inner(expr.ifFalse) };
  }
}

export function substituteInNet(net: NetExpr, values: Substitution): NetExpr {
  switch (net.kind) {
    case "reference":
      return { ...net, args: net.args.map((arg) => substitute(arg, values)) };
    case "compose":
      return { ...net, parts: net.parts.map((part) => substituteInNet(part, values)) };
    case "turn":
      return { ...net, part: substituteInNet(net.part, values) };
    case "repeat":
      return { ...net, count: substitute(net.count, values), part: substituteInNet(net.part, values) };
    case "range": {
      // The index is renamed where it would capture a name that is being put in.
      const others = [...freeNames(net.part)].filter((name) => name !== net.index);
      const taken = new Set(others.flatMap((name) => [...freeNames(values.get(name) ?? named(name, net))]));
      let index = net.index;
      while (taken.has(index)) index += "_";
      const part = substituteInNet(net.part, new Map([...values, [net.index, named(index, net)]]));
      return { ...net, index, from: substitute(net.from, values), to: substitute(net.to, values), part };
    }
  }
}

function named(name: string, { span }: NetExpr): Expr {
  return { kind: "name", name, args: [], span };
}
