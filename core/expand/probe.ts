import type { Design } from "../language/design.ts";
import { attempt, type Diagnostic } from "../language/diagnostic.ts";
import type { Expr, NetEquation, Reference } from "../language/syntax.ts";
import { flatten } from "../netlist/flatten.ts";
import { chooseEquation } from "./choose.ts";
import { expandExpression } from "./expand.ts";
import { Expander } from "./expander.ts";

const SMALL_VALUES = [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 16n];
const MOST_MEMBERS = 32;
const MOST_CELLS_FLATTENED = 5000n;

/** Small arguments that fit an equation's literals, the smallest first. */
function smallArguments({ head }: NetEquation): bigint[][] {
  const sum = (args: readonly bigint[]): number => Number(args.reduce((total, arg) => total + arg, 0n));
  let lists: bigint[][] = [[]];
  for (const parameter of head.parameters) {
    const values = parameter.kind === "literal" ? [parameter.value] : SMALL_VALUES;
    const longer = lists.flatMap((args) => values.map((value) => [...args, value]));
    lists = longer.sort((a, b) => sum(a) - sum(b)).slice(0, 4 * MOST_MEMBERS);
  }
  return lists;
}

/** The small members of a family for which `equation` is the one chosen, or ties with another. */
function membersOf(equation: NetEquation, expander: Expander): Reference[] {
  const { name, span } = equation.head;
  const family = expander.design.main.net(name.text, span);
  if (family.kind !== "family" || !family.equations.includes(equation)) return [];
  const applies = (args: readonly bigint[]): boolean => {
    const problems: Diagnostic[] = [];
    const chosen = attempt(problems, () => expander.settle(() => chooseEquation(family, args, expander, span)));
    return chosen ? chosen.equation === equation : !problems[0].missing;
  };
  const integer = (value: bigint): Expr => ({ kind: "integer", value, span });
  const members = smallArguments(equation).filter(applies).slice(0, MOST_MEMBERS);
  return members.map((args) => ({ kind: "reference", name: name.text, args: args.map(integer), span }));
}

/**
 * What goes wrong when an equation is tried at small parameter values: the first problem, as the rest tend to follow.
 * Many families are meant for some values only, so a missing equation counts only where no value works.
 */
export function probeEquation(design: Design, equation: NetEquation): Diagnostic[] {
  const problems: Diagnostic[] = [];
  attempt(problems, () => {
    const expander = new Expander(design);
    let anyWorks = false;
    for (const member of membersOf(equation, expander)) {
      const works = attempt(problems, () => {
        const hierarchy = expandExpression(expander, member);
        return hierarchy.top.body.cellCount > MOST_CELLS_FLATTENED || flatten(hierarchy) !== undefined;
      });
      anyWorks ||= works === true;
      if (problems.some((problem) => !problem.missing)) break;
    }
    const real = problems.filter((problem) => !problem.missing);
    if (anyWorks || real.length > 0) problems.splice(0, problems.length, ...real);
  });
  return problems.slice(0, 1);
}
