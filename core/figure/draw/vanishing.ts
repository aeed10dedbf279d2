import type { Expr, Head, NetExpr } from "../../language/syntax.ts";

const UNBOUNDED = Number.NEGATIVE_INFINITY;

/** Whether it can have no copies at some values that the equation's guard allows. */
export function mayVanish(net: NetExpr, head: Head): boolean {
  switch (net.kind) {
    case "reference":
      return false;
    case "compose":
      return net.parts.every((part) => mayVanish(part, head));
    case "turn":
      return mayVanish(net.part, head);
    case "repeat":
      return least(net.count, head.guard) < 1 || mayVanish(net.part, head);
    case "range":
      // The index may hide a parameter, so the guard says nothing about the part.
      return (
        net.from.kind !== "integer" ||
        least(net.to, head.guard) < net.from.value ||
        mayVanish(net.part, { ...head, guard: undefined })
      );
  }
}

/** A value that `expr` is never below while `guard` holds. */
function least(expr: Expr, guard: Expr | undefined): number {
  if (expr.kind === "integer") return expr.value < 2n ** 20n ? Number(expr.value) : UNBOUNDED;
  if (expr.kind === "name") return guard ? leastByGuard(expr.name, guard) : UNBOUNDED;
  if (expr.kind !== "chain") return UNBOUNDED;
  return expr.rest.reduce(
    (bound, { operator, operand }) => {
      const other = least(operand, guard);
      const exact = operand.kind === "integer" && other > 0;
      if (operator === "+") return bound + other;
      if (operator === "-" && exact) return bound - other;
      if (operator === "/" && exact) return Math.floor(bound / other);
      if (operator === "*" && bound >= 0 && other >= 0) return Math.min(bound * other, 2 ** 20);
      return operator === "**" && bound >= 1 ? 1 : UNBOUNDED;
    },
    least(expr.first, guard),
  );
}

function leastByGuard(name: string, guard: Expr): number {
  if (guard.kind !== "chain") return UNBOUNDED;
  const { first, rest } = guard;
  const [{ operator, operand }] = rest;
  if (operator === "&&")
    return Math.max(...[first, ...rest.map((each) => each.operand)].map((part) => leastByGuard(name, part)));
  if (first.kind !== "name" || first.name !== name || ![">", ">=", "=="].includes(operator)) return UNBOUNDED;
  return least(operand, undefined) + (operator === ">" ? 1 : 0);
}
