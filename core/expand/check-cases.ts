import type { Hierarchy } from "../calculus/term.ts";
import { grouped } from "../integers.ts";
import type { Design } from "../language/design.ts";
import { fail } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import { printNet } from "../language/print.ts";
import { resolveAll } from "../language/resolve.ts";
import { substituteInNet } from "../language/substitute.ts";
import type { CheckStatement, Expr, Statement, Sweep } from "../language/syntax.ts";
import { type Context, evaluate, evaluateInteger } from "./evaluate.ts";
import { expandExpression } from "./expand.ts";
import { Expander } from "./expander.ts";
import type { Value } from "./value.ts";

export type Variables = ReadonlyMap<string, Value>;

/** An expression about ports, which holds where it is not 0. */
export interface Claim {
  readonly expr: Expr;
  readonly expander: Expander;
  readonly parameters: Variables;
}

export interface PortWidth {
  readonly name: string;
  readonly bits: number;
}

export interface BoundClaim {
  readonly context: Context;
  /** Takes a value for each port, in their order. */
  holds(values: readonly bigint[]): boolean;
}

/** A `check` statement at one value of its parameters. */
export interface CheckCase {
  /** `Add[8]` */
  readonly net: string;
  readonly hierarchy: Hierarchy;
  readonly claim: Claim;
}

/** The cases of the main file's checks, or of just one of them, in order. Each is expanded when it is reached. */
export function* checkCases(design: Design, only?: Statement): Generator<CheckCase> {
  for (const statement of only ? [only] : design.main.document.statements) {
    if (statement.kind !== "check") continue;
    const expander = new Expander(design);
    for (const parameters of sweepValues(statement.sweeps, expander)) yield caseOf(statement, parameters, expander);
  }
}

/** Every combination of parameters that some `for` clauses give. */
export function sweepValues(sweeps: readonly Sweep[], expander: Expander): Variables[] {
  return sweeps.reduce<Variables[]>((cases, sweep) => multiply(cases, sweep, expander), [new Map()]);
}

function multiply(cases: readonly Variables[], { name, ranges }: Sweep, expander: Expander): Variables[] {
  const multiplied: Variables[] = [];
  for (const variables of cases) {
    const context = expander.context(variables);
    const add = (value: Value): void => {
      if (multiplied.push(new Map(variables).set(name.text, value)) > LIMITS.checkCases) {
        fail(`this check is past the limit of ${grouped(LIMITS.checkCases)} parameter values`, name.span);
      }
    };
    for (const { from, to } of ranges) {
      if (to) {
        const [first, last] = expander.settle(() => [evaluateInteger(from, context), evaluateInteger(to, context)]);
        for (let value = first; value <= last; value++) add(value);
      } else {
        add(expander.settle(() => evaluate(from, context)));
      }
    }
  }
  return multiplied;
}

function caseOf(statement: CheckStatement, parameters: Variables, expander: Expander): CheckCase {
  const { net, claim } = statement;
  const hierarchy = expandExpression(expander, net, parameters);
  const integers = new Map<string, Expr>();
  for (const [name, value] of parameters)
    if (typeof value === "bigint") integers.set(name, { kind: "integer", value, span: net.span });
  return {
    net: hierarchy.top.name || printNet(substituteInNet(net, integers)),
    hierarchy,
    claim: { expr: claim, expander, parameters },
  };
}

/** Fails where the claim has a name that is neither one of these ports, nor a parameter, nor a type. */
export function bindClaim({ expr, expander, parameters }: Claim, ports: readonly PortWidth[]): BoundClaim {
  const variables = new Map(parameters);
  const context = { ...expander.context(variables), portBits: new Map(ports.map(({ name, bits }) => [name, bits])) };
  resolveAll(expr, context.scope, [...context.portBits.keys(), ...parameters.keys()]);
  const isTrue = (): boolean => evaluateInteger(expr, context) !== 0n;
  return {
    context,
    holds(values) {
      for (let index = 0; index < ports.length; index++) variables.set(ports[index].name, values[index]);
      return expander.settle(isTrue);
    },
  };
}
