import type { Expr, NetExpr } from "./syntax.ts";
import { freeNames } from "./walk.ts";

export type Substitution = ReadonlyMap<string, Expr>;

/** A name that stands for a net, and that net. */
export type NetBinding = readonly [name: string, net: NetExpr];

/** Puts expressions in the place of parameters, all at once. */
export function substitute(expr: Expr, values: Substitution, bound?: NetBinding): Expr {
  const inner = (part: Expr): Expr => substitute(part, values, bound);
  switch (expr.kind) {
    case "integer":
      return expr;
    case "name":
      return (expr.args.length === 0 && values.get(expr.name)) || { ...expr, args: expr.args.map(inner) };
    case "call":
      return { ...expr, args: expr.args.map(inner) };
    case "side":
    case "port":
      return { ...expr, net: substituteInNet(expr.net, values, bound) };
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

export function substituteInNet(net: NetExpr, values: Substitution, bound?: NetBinding): NetExpr {
  switch (net.kind) {
    case "reference":
      if (net.name === bound?.[0] && net.args.length === 0) return bound[1];
      return { ...net, args: net.args.map((arg) => substitute(arg, values, bound)) };
    case "compose":
      return { ...net, parts: net.parts.map((part) => substituteInNet(part, values, bound)) };
    case "turn":
      return { ...net, part: substituteInNet(net.part, values, bound) };
    case "repeat":
      return { ...net, count: substitute(net.count, values, bound), part: substituteInNet(net.part, values, bound) };
    case "range": {
      // The index is renamed where it would capture a name that is being put in.
      const others = [...freeNames(net.part)].filter((name) => name !== net.index);
      const taken = new Set(others.flatMap((name) => [...freeNames(values.get(name) ?? named(name, net))]));
      let index = net.index;
      while (taken.has(index)) index += "_";
      const part = substituteInNet(net.part, new Map([...values, [net.index, named(index, net)]]), bound);
      return { ...net, index, from: substitute(net.from, values, bound), to: substitute(net.to, values, bound), part };
    }
  }
}

function named(name: string, { span }: NetExpr): Expr {
  return { kind: "name", name, args: [], span };
}
