import { sideOrigin, TURNS } from "../calculus/orientation.ts";
import { AXIS_SIDES, type Side } from "../calculus/side.ts";
import type { NetFamily } from "../language/design.ts";
import { attempt } from "../language/diagnostic.ts";
import { printExpr } from "../language/print.ts";
import { substitute } from "../language/substitute.ts";
import type { Expr, Head, NetEquation, NetExpr } from "../language/syntax.ts";
import { mayVanish } from "./draw/vanishing.ts";
import { argumentsOf, type FigureContext, knownSide, parametersOf, writtenWidth } from "./pins.ts";
import { definitionOf } from "./reach.ts";
import { slicedExpression } from "./to-expression.ts";
import { countOf, restOf, reversedIf, type SymbolicWidth, sameLength, sumOf, timesOf, typeNames } from "./widths.ts";

/** A side's width at any arguments. */
type Formula = (args: readonly Expr[], context: FigureContext) => SymbolicWidth;

/** How many families deep a proof may go. */
const DEEPEST = 30;

const formulas = new WeakMap<NetFamily, Map<Side, Formula | undefined>>();

/** `north(Ripple[n])` as `2 * n`, where that can be proved. Its length is exact; it may lack some types. */
export function spelledOut(width: SymbolicWidth, context: FigureContext): SymbolicWidth {
  return attempt([], () => new Prover().plain(width, context)) ?? width;
}

/** A width as a reader would write it: `2 * (n/2)` is `n` where the guard makes `n` even. */
export function simplest(width: SymbolicWidth, context: FigureContext): SymbolicWidth {
  const spelled = spelledOut(width, context);
  const { expr, typed } = spelled;
  if (typed || expr.kind !== "chain" || !context.head.guard) return spelled;
  const { span } = expr;
  const forms = argumentsOf(context.head).flatMap((name): Expr[] => [
    name,
    { kind: "chain", first: name, rest: [{ operator: "/", operand: countOf(2, span).expr }], span },
    ...[1, 2].map((less) => restOf(writtenWidth(name, context), [countOf(less, span)]).expr),
  ]);
  return { ...spelled, expr: forms.find((form) => sameCount({ ...spelled, expr: form }, spelled, context)) ?? expr };
}

class Prover {
  /** The families whose proofs are under way, each with what it assumes. */
  private readonly open = new Map<NetFamily, { side: Side; guess?: Formula }>();

  plain(width: SymbolicWidth, context: FigureContext): SymbolicWidth | undefined {
    if (!width.opaque) return width;
    const { expr } = width;
    const inner = (part: Expr): SymbolicWidth | undefined => this.plain(writtenWidth(part, context), context);
    if (expr.kind === "side") return this.side(expr.net, expr.side, context);
    if (expr.kind === "unary" && expr.operator === "~") {
      const operand = inner(expr.operand);
      return operand && reversedIf(true, operand);
    }
    if (expr.kind !== "chain" || expr.rest.some(({ operator }) => operator !== "+")) return undefined;
    return total([expr.first, ...expr.rest.map(({ operand }) => operand)].map(inner), context);
  }

  private side(net: NetExpr, side: Side, context: FigureContext): SymbolicWidth | undefined {
    if (net.kind === "range") return undefined;
    if (net.kind === "turn") {
      const origin = sideOrigin(TURNS[net.turn], side);
      const width = this.side(net.part, origin.side, context);
      return width && reversedIf(origin.reversed, width);
    }
    if (net.kind === "reference") {
      const family = definitionOf(net, context.scope);
      if (family?.kind === "wiring") {
        const widths = net.args.map((arg) => this.plain(writtenWidth(arg, context), context));
        const args = widths.flatMap((width) => width?.expr ?? []);
        return knownSide(args.length === widths.length ? { ...net, args } : net, side, context);
      }
      if (family?.kind !== "family" || family.ports) return knownSide(net, side, context);
      const formula = net.args.length === family.parameterCount ? this.formula(family, side) : undefined;
      const width = formula?.(net.args, context);
      // A type of another file may go by another name here.
      return width?.typed && family.scope !== context.scope ? undefined : width;
    }
    const { entry, flanks } = AXIS_SIDES[net.axis];
    const parts = net.kind === "compose" ? net.parts : [net.part];
    if (!flanks.includes(side)) {
      const outermost = parts.at(side === entry ? 0 : -1);
      const sure = outermost && !mayVanish(net, context.head) && !mayVanish(outermost, context.head);
      return sure ? this.side(outermost, side, context) : undefined;
    }
    const width = total(
      parts.map((part) => this.side(part, side, context)),
      context,
    );
    return width && net.kind === "repeat" ? timesOf(writtenWidth(net.count, context), width) : width;
  }

  /** Guesses from one equation, and proves the guess for all of them by induction. */
  private formula(family: NetFamily, side: Side): Formula | undefined {
    const open = this.open.get(family);
    if (open || this.open.size > DEEPEST) return open?.side === side ? open.guess : undefined;
    const known = formulas.get(family) ?? new Map<Side, Formula | undefined>();
    if (known.has(side)) return known.get(side);
    // A proof of its own, which assumes nothing about the families that asked for it.
    const assumed = [...this.open];
    for (const [other, { side }] of assumed) this.open.set(other, { side });
    this.open.set(family, { side });
    const { equations, scope } = family;
    const widthOf = (equation: NetEquation): SymbolicWidth | undefined =>
      this.side(slicedExpression(equation, scope), side, { head: equation.head, scope });
    const proved = equations
      .flatMap((equation) => guesses(equation.head, widthOf(equation)))
      .find((guess) => {
        this.open.set(family, { side, guess });
        return equations.every((equation) => {
          const { head } = equation;
          const width = widthOf(equation);
          return width && sameCount(width, guess(argumentsOf(head), { head, scope }), { head, scope });
        });
      });
    this.open.delete(family);
    for (const [other, state] of assumed) this.open.set(other, state);
    formulas.set(family, known.set(side, proved));
    return proved;
  }
}

function total(parts: readonly (SymbolicWidth | undefined)[], { head }: FigureContext): SymbolicWidth | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return sumOf(
    parts.filter(({ expr }) => expr.kind !== "integer" || expr.value !== 0n),
    head.span,
  );
}

/** The width of a base case, as it is or in proportion to a parameter that is a literal there. */
function guesses({ parameters, span }: Head, width: SymbolicWidth | undefined): Formula[] {
  if (!width) return [];
  const { expr } = width;
  const constant: Formula = (args, context) => {
    const values = parameters.flatMap((each, place) =>
      each.kind === "variable" ? [[each.name, args[place]] as const] : [],
    );
    return writtenWidth(substitute(expr, new Map(values)), context);
  };
  const linear = parameters.flatMap((each, place): Formula[] => {
    if (each.kind !== "literal" || each.value < 1n || expr.kind !== "integer" || expr.value % each.value) return [];
    return [(args, context) => timesOf(writtenWidth(args[place], context), countOf(expr.value / each.value, span))];
  });
  return [constant, ...linear];
}

/** Whether the two have as many wires, given what the guard says about the divisors of a parameter. */
export function sameCount(a: SymbolicWidth, b: SymbolicWidth, context: FigureContext): boolean {
  const { guard, parameters, span } = context.head;
  const isAll = guard?.kind === "chain" && guard.rest[0].operator === "&&";
  const facts = (isAll ? [guard.first, ...guard.rest.map(({ operand }) => operand)] : guard ? [guard] : []).map(
    printExpr,
  );
  const multiples = parameters.flatMap((each): [string, Expr][] => {
    if (each.kind === "literal") return [];
    const { name } = each;
    const isPower = facts.includes(`${name} & (${name} - 1) == 0`);
    const divisor = [8, 4, 2].find(
      (by) => facts.includes(`${name} % ${by} == 0`) || (isPower && facts.includes(`${name} > ${by / 2}`)),
    );
    const unit = { ...countOf(1, span), expr: { kind: "name", name, args: [], span } } as const;
    return divisor ? [[name, timesOf(unit, countOf(divisor, span)).expr]] : [];
  });
  const singles = [a, b]
    .flatMap(({ expr }) => typeNames(expr, parametersOf(context.head)))
    .filter((name) => writtenWidth({ kind: "name", name, args: [], span }, context).single);
  const values = new Map([...multiples, ...singles.map((name) => [name, countOf(1, span).expr] as const)]);
  const [ours, theirs] = [a, b].map((width) => ({ ...width, expr: substitute(width.expr, values) }));
  return sameLength(ours, theirs);
}
