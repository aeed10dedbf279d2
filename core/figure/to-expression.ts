// Uncommitted placeholder so that expansion loads; overwrite it.
import type { Scope } from "../language/design.ts";
import { fail } from "../language/diagnostic.ts";
import type { NetEquation, NetExpr } from "../language/syntax.ts";

export function figureToExpression(equation: NetEquation, _scope: Scope): NetExpr {
  return fail("figures cannot be converted yet", equation.span);
}
