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

/** A family's equations, by which parameters are literal (`01` for the second of two) and then by those literals. */
type Index = Map<string, Map<string, number[]>>;

const indexes = new WeakMap<object, Index>();

function literalsKey(shape: string, values: readonly (Value | undefined)[]): string {
  return values.map((value, at) => (shape[at] === "1" && typeof value === "bigint" ? value.toString(32) : "")).join();
}

function indexOf(equations: readonly { readonly head: Head }[]): Index {
  const index: Index = new Map();
  for (const [position, { head }] of equations.entries()) {
    const literals = head.parameters.map((parameter) => (parameter.kind === "literal" ? parameter.value : undefined));
    const shape = literals.map((literal) => (literal === undefined ? "0" : "1")).join("");
    const alike = index.get(shape) ?? new Map<string, number[]>();
    const key = literalsKey(shape, literals);
    if (!alike.get(key)?.push(position)) alike.set(key, [position]);
    index.set(shape, alike);
  }
  return index;
}

/** Up to here, trying each equation is quicker than the index. */
const FEW_EQUATIONS = 16;

/** Those whose literals fit `args`, in their order. A table of many base cases is not searched for each member. */
function matchingEquations<Equation extends { readonly head: Head }>(
  { equations }: Family<Equation>,
  args: readonly Value[],
): Equation[] {
  if (equations.length <= FEW_EQUATIONS)
    return equations.filter(({ head }) =>
      head.parameters.every((parameter, index) => parameter.kind === "variable" || parameter.value === args[index]),
    );
  const index = indexes.get(equations) ?? indexOf(equations);
  indexes.set(equations, index);
  const positions = [...index].flatMap(([shape, alike]) => alike.get(literalsKey(shape, args)) ?? []);
  return positions.sort((a, b) => a - b).map((position) => equations[position]);
}

const MOST_HEADS_LISTED = 12;

/** The one equation of a family that applies to `args`, and the context for its right side. */
export function chooseEquation<Equation extends { readonly head: Head }>(
  family: Family<Equation>,
  args: readonly Value[],
  definitions: Definitions,
  use: Span,
): { equation: Equation; context: Context } {
  const matching = matchingEquations(family, args);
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
