import type { NetFamily } from "../language/design.ts";
import { attempt, type Diagnostic } from "../language/diagnostic.ts";
import type { NetEquation } from "../language/syntax.ts";
import { chooseEquation } from "./choose.ts";
import type { Expander } from "./expander.ts";

type Arguments = readonly bigint[];

const SMALL_VALUES = [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 16n];
const MOST_CANDIDATES = 128;

/** The equation for some arguments: `none` where none matches, and `error` for a tie or a guard that fails. */
export function equationAt(family: NetFamily, args: Arguments, expander: Expander): NetEquation | "none" | "error" {
  const problems: Diagnostic[] = [];
  const { span } = family.equations[0];
  const chosen = attempt(problems, () => expander.settle(() => chooseEquation(family, args, expander, span)));
  return chosen?.equation ?? (problems[0].missing ? "none" : "error");
}

/** The small arguments at which an equation is the one chosen, or at which the choice fails; the smallest first. */
export function smallMembers(family: NetFamily, equation: NetEquation, expander: Expander): Arguments[] {
  const sum = (args: Arguments): number => Number(args.reduce((total, arg) => total + arg, 0n));
  let lists: Arguments[] = [[]];
  for (const parameter of equation.head.parameters) {
    const values = parameter.kind === "literal" ? [parameter.value] : SMALL_VALUES;
    const longer = lists.flatMap((args) => values.map((value) => [...args, value]));
    lists = longer.sort((a, b) => sum(a) - sum(b)).slice(0, MOST_CANDIDATES);
  }
  return lists.filter((args) => [equation, "error"].includes(equationAt(family, args, expander)));
}

const LARGEST_OFFERED = 64;

/** The values, in order, that one parameter can take while the others stay as they are. */
export function valuesFor(family: NetFamily, args: Arguments, index: number, expander: Expander): bigint[] {
  const literals = family.equations.flatMap(({ head: { parameters } }) => {
    const parameter = parameters[index];
    return parameter.kind === "literal" ? [parameter.value] : [];
  });
  const values = new Set([
    args[index],
    ...literals,
    ...Array.from({ length: LARGEST_OFFERED }, (_, at) => BigInt(at + 1)),
  ]);
  const exists = (value: bigint): boolean => equationAt(family, args.with(index, value), expander) !== "none";
  return [...values].filter(exists).sort((a, b) => Number(a - b));
}

const TYPICAL = 4n;

/** The member of a family that is nearest to `wanted`, or else to a size that shows the recursion. */
export function nearestMember(family: NetFamily, wanted: Arguments | undefined, expander: Expander): Arguments {
  const aim = wanted?.length === family.parameterCount ? wanted : Array<bigint>(family.parameterCount).fill(TYPICAL);
  if (equationAt(family, aim, expander) !== "none") return aim;
  const distance = (args: Arguments): number =>
    args.reduce((sum, arg, index) => sum + Math.abs(Number(arg - aim[index])), 0);
  const members = family.equations.flatMap((equation) => smallMembers(family, equation, expander));
  return members.sort((a, b) => distance(a) - distance(b))[0] ?? aim;
}
