import { sweepValues } from "../../expand/check-cases.ts";
import { expressionToFigure } from "../../figure/from-expression.ts";
import type { Figure } from "../../figure/model.ts";
import type { FigureContext } from "../../figure/pins.ts";
import { figureToExpression } from "../../figure/to-expression.ts";
import type { Design } from "../../language/design.ts";
import { attempt, type Diagnostic, fail, InputError } from "../../language/diagnostic.ts";
import { printHead } from "../../language/print.ts";
import { goalOf } from "../../language/rules.ts";
import type { DerivationStatement, NetEquation, RuleStatement, Statement } from "../../language/syntax.ts";
import type { CheckResult } from "../check.ts";
import { applyStep, type Workpiece } from "./apply.ts";
import { refute, ruleEquation } from "./equation.ts";
import { counterparts } from "./match.ts";
import { Nets } from "./nets.ts";

export function workpieceOf(nets: Nets, figure: Figure, context: FigureContext): Workpiece {
  return { nets, context, host: nets.connections(figure, context) };
}

/** Fails for a figure that stands for no net. */
export function openEquation(nets: Nets, equation: NetEquation): Workpiece {
  const scope = nets.design.main;
  figureToExpression(equation, scope);
  return workpieceOf(nets, expressionToFigure(equation, scope), { head: equation.head, scope });
}

/**
 * Takes each step in turn, and gives the name that they leave to each item of the goal. Fails at the first that cannot
 * be taken, or where they end at another net.
 */
export function replay(nets: Nets, derivation: DerivationStatement): Map<string, string> {
  const { head, start, steps } = derivation;
  const goal = goalOf(derivation, nets.design.main.document);
  let work = openEquation(nets, { ...goal, body: start });
  for (const step of steps) {
    try {
      work = workpieceOf(nets, applyStep(work, step).figure, work.context);
    } catch (error) {
      throw error instanceof InputError ? new InputError({ message: error.message, span: step.span }) : error;
    }
  }
  const { host } = openEquation(nets, goal);
  const parts =
    counterparts(host, work.host, ({ item }) => nets.keyOf(item, work.context)) ??
    fail(`the steps end at another net than ${printHead(head)}`, steps.at(-1)?.span ?? head.span);
  return new Map(host.parts.map(({ item }, index) => [item.id, parts[index].item.id]));
}

function* proveRule(nets: Nets, rule: RuleStatement): Generator<CheckResult> {
  for (const parameters of sweepValues(rule.sweeps, nets.expander)) {
    for (const net of rule.any?.examples ?? [undefined]) {
      const equation = ruleEquation(nets, rule, parameters, net);
      const refutation = refute(nets, equation);
      yield {
        net: `rule ${equation.name}`,
        ok: !refutation,
        method: "proved",
        tried: 0,
        claim: rule.span,
        ...refutation,
      };
    }
  }
}

function checkDerivation(nets: Nets, derivation: DerivationStatement): CheckResult {
  const problems: Diagnostic[] = [];
  attempt(problems, () => replay(nets, derivation));
  const { message: reason, span: claim = derivation.head.span } = problems.at(0) ?? {};
  return { net: `derivation ${printHead(derivation.head)}`, ok: !reason, method: "proved", tried: 0, claim, reason };
}

/** Proves the rules among some statements of the main file for their stated values, and replays the derivations. */
export function* checkTransformations(design: Design, statements: readonly Statement[]): Generator<CheckResult> {
  for (const statement of statements) {
    if (statement.kind === "rule") yield* proveRule(new Nets(design), statement);
    if (statement.kind === "derivation") yield checkDerivation(new Nets(design), statement);
  }
}
