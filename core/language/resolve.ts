import { BIT } from "../calculus/width.ts";
import { argumentCount } from "../calculus/wiring.ts";
import { figureToExpression } from "../figure/to-expression.ts";
import { counted } from "../integers.ts";
import type { Design, NetDefinition, NetFamily, Scope, TypeFamily } from "./design.ts";
import { attempt, type Diagnostic, fail } from "./diagnostic.ts";
import { formulaOf } from "./formula.ts";
import { LIMITS } from "./limits.ts";
import { findRule, goalOf } from "./rules.ts";
import type { Span } from "./source.ts";
import { substituteInNet } from "./substitute.ts";
import { didYouMean } from "./suggest.ts";
import type { ExprOf, Head, Reference, Statement, Sweep } from "./syntax.ts";
import { freeNames, type Syntax, walk } from "./walk.ts";

/** How many arguments each function takes; `min` and `max` take any number. */
export const FUNCTIONS = { log2: 1, ones: 1, width: 1, min: undefined, max: undefined } as const;

export type FunctionName = keyof typeof FUNCTIONS;

function requireArguments(name: string, given: number, wanted: number, span: Span): void {
  if (given !== wanted)
    fail(`${name} takes ${wanted ? counted(wanted, "argument") : "no arguments"}, but is given ${given}`, span);
}

export function resolveNet({ name, args, span }: Reference, scope: Scope): NetDefinition {
  const definition = scope.net(name, span);
  if (definition.kind === "wiring") {
    // Wiring may leave its arguments out.
    requireArguments(name, args.length, Math.min(args.length, argumentCount(definition.piece)), span);
  } else {
    requireArguments(name, args.length, definition.kind === "family" ? definition.parameterCount : 0, span);
  }
  return definition;
}

/** The type that a name stands for, given that it is none of the `bound` ones; `undefined` for `bit`. */
export function resolveType(
  { name, args, span }: ExprOf<"name">,
  scope: Scope,
  bound: Iterable<string>,
): TypeFamily | undefined {
  const family = scope.type(name, span);
  if (!family && name !== BIT.name) {
    fail(
      `unknown name ${name}${didYouMean(name, [...bound, ...scope.types().map((type) => type.name), BIT.name])}`,
      span,
    );
  }
  requireArguments(name, args.length, family?.parameterCount ?? 0, span);
  return family;
}

export function resolveFunction({ name, args, span }: ExprOf<"call">): FunctionName {
  if (!Object.hasOwn(FUNCTIONS, name))
    fail(`unknown function ${name}${didYouMean(name, Object.keys(FUNCTIONS))}`, span);
  requireArguments(name, args.length, FUNCTIONS[name as FunctionName] ?? args.length, span);
  return name as FunctionName;
}

/** The family that an entry of `soft` names, with all of its arguments or none. */
export function resolveSoft(reference: Reference, scope: Scope): NetFamily {
  const definition = scope.net(reference.name, reference.span);
  if (definition.kind !== "family")
    fail(`only a net defined by equations can be soft, and ${reference.name} is not one`, reference.span);
  if (reference.args.length > 0) resolveNet(reference, scope);
  return definition;
}

export function parameterNames(head: Head): string[] {
  return head.parameters.flatMap((parameter) => (parameter.kind === "variable" ? [parameter.name] : []));
}

/** Looks up every name in an expression, even in the parts that no parameter value reaches. */
export function resolveAll(root: Syntax, scope: Scope, names: readonly string[]): void {
  walk(root, names, (node, bound) => {
    if (node.kind === "reference") resolveNet(node, scope);
    if (node.kind === "call") resolveFunction(node);
    if (node.kind === "name" && !bound.includes(node.name)) resolveType(node, scope, bound);
  });
}

function resolveStatement(statement: Statement, design: Design): void {
  const scope = design.main;
  const names = "head" in statement ? parameterNames(statement.head) : [];
  const resolve = (node: Syntax | undefined): void => node && resolveAll(node, scope, names);
  const sweep = ({ name, ranges }: Sweep): void => {
    for (const { from, to } of ranges) [from, to].forEach(resolve);
    names.push(name.text);
  };
  if ("head" in statement) resolve(statement.head.guard);
  switch (statement.kind) {
    case "type":
      resolve(statement.body);
      break;
    case "net":
      resolve(figureToExpression(statement, scope));
      break;
    case "cell":
      for (const { type, formula } of statement.pins) {
        resolve(type);
        if (formula) formulaOf(formula, statement);
      }
      break;
    case "ports":
      for (const { width } of statement.ports) if (width !== "rest") resolve(width);
      break;
    case "soft":
      for (const reference of statement.nets) {
        resolveSoft(reference, scope);
        reference.args.forEach(resolve);
      }
      break;
    case "check":
      statement.sweeps.forEach(sweep);
      resolve(statement.net);
      // Which of the claim's names are ports is known only once the net is flattened.
      resolveAll(statement.claim, scope, [...freeNames(statement.claim)]);
      break;
    case "rule": {
      const { name, sweeps, any, left, right } = statement;
      findRule(design, name.text, name.span);
      sweeps.forEach(sweep);
      any?.examples.forEach(resolve);
      for (const side of [left, right])
        resolve(substituteInNet(side, new Map(), any && [any.name.text, any.examples[0]]));
      break;
    }
    case "derivation": {
      const { head, start, steps, span } = statement;
      goalOf(statement, scope.document);
      resolve(figureToExpression({ kind: "net", head, body: start, span }, scope));
      for (const step of steps) {
        if (step.kind === "rule") findRule(design, step.rule.name, step.rule.span);
        resolve(step.net);
      }
      break;
    }
  }
}

/** What is wrong in the main file at any parameter value: unknown names, wrong argument counts, unfinished figures. */
export function unresolvedNames(design: Design): Diagnostic[] {
  const problems: Diagnostic[] = [];
  for (const statement of design.main.document.statements)
    if (problems.length < LIMITS.problems) attempt(problems, () => resolveStatement(statement, design));
  return problems;
}
