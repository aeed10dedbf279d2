import type { Design, NetFamily } from "../language/design.ts";
import { attempt, type Diagnostic } from "../language/diagnostic.ts";
import type { Expr, NetEquation } from "../language/syntax.ts";
import { flatten } from "../netlist/flatten.ts";
import { expandExpression } from "./expand.ts";
import { Expander } from "./expander.ts";
import { smallMembers } from "./members.ts";
import { instanceName } from "./value.ts";

const MOST_MEMBERS = 32;
const MOST_CELLS_FLATTENED = 5000n;

/** What goes wrong with one member, if anything does. */
function tryMember(
  { head: { name, span } }: NetEquation,
  args: readonly bigint[],
  expander: Expander,
): Diagnostic | undefined {
  const problems: Diagnostic[] = [];
  attempt(problems, () => {
    const integers = args.map((value): Expr => ({ kind: "integer", value, span }));
    const hierarchy = expandExpression(expander, { kind: "reference", name: name.text, args: integers, span });
    if (hierarchy.top.body.cellCount <= MOST_CELLS_FLATTENED) flatten(hierarchy);
  });
  // The pin may lie deep in a part that is sound, so the mark goes on that part in the equation at hand.
  return problems[0]?.operand ? { ...problems[0], span: problems[0].operand } : problems[0];
}

/** A recursion that runs away in a family with no base case most likely lacks the one for 1. */
function withBaseCase(problem: Diagnostic, family: NetFamily): Diagnostic {
  const hasBase = family.equations.some(({ head }) => head.parameters.some(({ kind }) => kind === "literal"));
  if (!problem.endless || problem.missing || hasBase || family.parameterCount !== 1) return problem;
  return { ...problem, missing: instanceName(family.name, [1n]) };
}

/**
 * What goes wrong when an equation is tried at small parameter values: the first problem, as the rest tend to follow.
 * Many families are meant for some values only, so a missing equation counts only where no value works.
 */
export function probeEquation(design: Design, equation: NetEquation): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const found = attempt(problems, () => {
    const family = design.main.net(equation.head.name.text, equation.head.span);
    if (family.kind !== "family" || !family.equations.includes(equation)) return undefined;
    const expander = new Expander(design);
    const outcomes: (Diagnostic | undefined)[] = [];
    for (const args of smallMembers(family, equation, expander).slice(0, MOST_MEMBERS)) {
      const problem = tryMember(equation, args, expander);
      if (problem && (problem.endless || !problem.missing)) return withBaseCase(problem, family);
      outcomes.push(problem);
    }
    return outcomes.includes(undefined) ? undefined : outcomes[0];
  });
  return found ? [found] : problems;
}
