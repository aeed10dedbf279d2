import type { Family } from "../language/design.ts";
import { fail, InputError } from "../language/diagnostic.ts";
import { printHead } from "../language/print.ts";
import { placeOf, type Span } from "../language/source.ts";
import type { Head } from "../language/syntax.ts";
import { type Context, type Definitions, evaluateInteger } from "./evaluate.ts";
import { instanceName, type Value } from "./value.ts";

export function bindParameters(head: Head, args: readonly Value[]): Map<string, Value> {
  const variables = new Map<string, Value>();
  for (const [index, parameter] of head.parameters.entries()) {
    if (parameter.kind === "variable") variables.set(parameter.name, args[index]);
  }
  return variables;
}

/** More literals win, and then a guard. */
function rankOf({ parameters, guard }: Head): number {
  return 2 * parameters.filter((parameter) => parameter.kind === "literal").length + (guard ? 1 : 0);
}

const MOST_HEADS_LISTED = 12;

/** The one equation of a family that applies to `args`, and the context for its right side. */
export function chooseEquation<Equation extends { readonly head: Head }>(
  family: Family<Equation>,
  args: readonly Value[],
  definitions: Definitions,
  use: Span,
): { equation: Equation; context: Context } {
  const matching = family.equations.filter(({ head }) =>
    head.parameters.every((parameter, index) => parameter.kind === "variable" || parameter.value === args[index]),
  );
  // Best first, so that a guard is never evaluated at a value which a base case has taken over.
  matching.sort((a, b) => rankOf(b.head) - rankOf(a.head));
  let chosen: { equation: Equation; context: Context } | undefined;
  for (const equation of matching) {
    const { head } = equation;
    if (chosen && rankOf(head) < rankOf(chosen.equation.head)) break;
    const context = { scope: family.scope, definitions, variables: bindParameters(head, args) };
    if (head.guard && evaluateInteger(head.guard, context) === 0n) continue;
    if (chosen) {
      const both = `${describe(chosen.equation)} and ${describe(equation)}`;
      fail(`two equations match ${instanceName(family.name, args)} equally well: ${both}`, use);
    }
    chosen = { equation, context };
  }
  if (chosen) return chosen;
  const heads = family.equations.slice(0, MOST_HEADS_LISTED).map((equation) => `there is ${describe(equation)}`);
  const missing = instanceName(family.name, args);
  throw new InputError({
    message: `no equation matches ${missing}`,
    span: use,
    notes: heads,
    missing,
  });
}

function describe({ head }: { readonly head: Head }): string {
  return `${printHead(head)} (${placeOf(head.span)})`;
}
