import type { Hierarchy } from "../calculus/term.ts";
import { grouped } from "../integers.ts";
import type { Design } from "../language/design.ts";
import { fail } from "../language/diagnostic.ts";
import { LIMITS } from "../language/limits.ts";
import { printNet } from "../language/print.ts";
import { resolveAll } from "../language/resolve.ts";
import { substituteInNet } from "../language/substitute.ts";
import type { CheckStatement, Expr, Sweep } from "../language/syntax.ts";
import { freeNames } from "../language/walk.ts";
import { evaluate, evaluateInteger } from "./evaluate.ts";
import { expandExpression } from "./expand.ts";
import { Expander } from "./expander.ts";
import type { Value } from "./value.ts";

type Variables = ReadonlyMap<string, Value>;

/** A `check` statement at one value of its parameters. */
export interface CheckCase {
  readonly statement: CheckStatement;
  /** `Add[8]` */
  readonly net: string;
  readonly hierarchy: Hierarchy;
  /** The ports, parameters and types that the claim names. */
  readonly names: ReadonlySet<string>;
  /** The claim as a test of the ports' values, given in the order of `ports`. */
  claimOn(ports: readonly { readonly name: string; readonly bits: number }[]): (values: readonly bigint[]) => boolean;
}

/** The cases of the main file's checks, in order, each expanded when it is reached. */
export function* checkCases(design: Design): Generator<CheckCase> {
  for (const statement of design.main.document.statements) {
    if (statement.kind !== "check") continue;
    const expander = new Expander(design);
    let cases: Variables[] = [new Map()];
    for (const sweep of statement.sweeps) cases = multiply(cases, sweep, expander);
    for (const variables of cases) yield caseOf(statement, variables, expander);
  }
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
    statement,
    net: hierarchy.top.name || printNet(substituteInNet(net, integers)),
    hierarchy,
    names: freeNames(claim),
    claimOn(ports) {
      const variables = new Map(parameters);
      const context = {
        ...expander.context(variables),
        portBits: new Map(ports.map(({ name, bits }) => [name, bits])),
      };
      resolveAll(claim, context.scope, [...context.portBits.keys(), ...parameters.keys()]);
      const holds = (): boolean => evaluateInteger(claim, context) !== 0n;
      return (values) => {
        for (let index = 0; index < ports.length; index++) variables.set(ports[index].name, values[index]);
        return expander.settle(holds);
      };
    },
  };
}
