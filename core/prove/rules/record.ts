import { probeEquation } from "../../expand/probe.ts";
import { makeRoom } from "../../figure/edit-make-room.ts";
import type { Figure } from "../../figure/model.ts";
import { printFigure } from "../../figure/print.ts";
import type { Design } from "../../language/design.ts";
import { attempt, fail } from "../../language/diagnostic.ts";
import { insertAfter, rewrite } from "../../language/edit.ts";
import { printHead, printNet } from "../../language/print.ts";
import { rescoped } from "../../language/rename.ts";
import { derivationOf, printStep } from "../../language/rules.ts";
import type { DerivationStatement, NetEquation, Step } from "../../language/syntax.ts";
import { applyStep } from "./apply.ts";
import { Nets } from "./nets.ts";
import { openEquation, replay } from "./replay.ts";

export interface Transformed {
  /** The whole file, with the new figure and the step in its derivation. */
  readonly text: string;
  readonly figure: Figure;
  /** The number of the equation among the statements of the new text. */
  readonly statement: number;
  /** The new items. */
  readonly added: readonly string[];
  /** The equation's derivation no longer led to it, so a new one takes its place. */
  readonly restarts: boolean;
}

/** Takes a step in an equation of the main file, and records it. */
export function transform(design: Design, equation: NetEquation, step: Step): Transformed {
  const work = openEquation(new Nets(design), equation);
  const applied = applyStep(work, step);
  const figure = makeRoom(work.host.figure, applied.figure, work.context, applied.newcomers);
  const statement = design.main.document.statements.indexOf(equation);
  const redrawn = withText(design, rewrite(equation.body.span, printFigure(figure)));
  const goal = redrawn.main.document.statements[statement] as NetEquation;
  const [problem] = probeEquation(redrawn, goal);
  if (problem && probeEquation(design, equation).length === 0) fail(`after this step, ${problem.message}`);

  const done = { figure, statement, added: step.giving };
  const earlier = derivationOf(goal, redrawn.main.document);
  const extended = earlier && withText(design, withStep(earlier, inNamesOf(design, equation, step)));
  if (extended && namesAfter(extended, goal))
    return { ...done, text: extended.main.document.source.text, restarts: false };
  const start = equation.body.kind === "figure" ? printFigure(equation.body.figure) : printNet(equation.body);
  const begun = `derivation ${printHead(goal.head)} from ${start} {\n  ${printStep(step)}\n}`;
  const text = earlier ? rewrite(earlier.span, begun) : insertAfter(goal.span, `\n${begun}`);
  return { ...done, text, restarts: earlier !== undefined };
}

function withText(design: Design, text: string): Design {
  const main = rescoped(design.main, text);
  return { ...design, main, scopes: [main, ...design.scopes.slice(1)] };
}

function withStep({ span }: DerivationStatement, step: Step): string {
  const before = span.source.text.slice(0, span.end - 1);
  const start = before.replace(/[ \t]+$/, "").length;
  return rewrite({ ...span, start }, `${before[start - 1] === "\n" ? "" : "\n"}  ${printStep(step)}\n}`);
}

/** Absent where the equation has no derivation that leads to it. */
function namesAfter(design: Design, goal: NetEquation): Map<string, string> | undefined {
  const derivation = derivationOf(goal, design.main.document);
  return derivation && attempt([], () => replay(new Nets(design), derivation));
}

/** The figure's items may have other names than the derivation gave them. */
function inNamesOf(design: Design, equation: NetEquation, step: Step): Step {
  const names = namesAfter(design, equation) ?? new Map<string, string>();
  const taken = new Set(names.values());
  const unused = (id: string): string => (taken.has(id) ? unused(`${id}_`) : id);
  return {
    ...step,
    place: step.place.map((end) => ({ ...end, node: names.get(end.node) ?? end.node })),
    giving: step.giving.map(unused),
  };
}
