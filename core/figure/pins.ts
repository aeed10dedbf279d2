import { AXIS_SIDES, SIDES, type Side } from "../calculus/side.ts";
import type { Direction } from "../calculus/term.ts";
import { strandsOn } from "../calculus/wiring.ts";
import type { NetFamily, Scope } from "../language/design.ts";
import { attempt } from "../language/diagnostic.ts";
import { parameterNames } from "../language/resolve.ts";
import { substitute } from "../language/substitute.ts";
import type { Expr, Head, NetExpr, PortDeclaration } from "../language/syntax.ts";
import { integerParameters } from "./integer-parameters.ts";
import type { ItemBody } from "./model.ts";
import { definitionOf, isRepetition, MANY, mayDropOut, NONE, ONE, reachOf } from "./reach.ts";
import { asksNet, countOf, reversedIf, type SymbolicWidth, sumOf, timesOf, typeNames } from "./widths.ts";

/** The equation that a figure is the body of. */
export interface FigureContext {
  readonly head: Head;
  readonly scope: Scope;
}

/** A pin of an upright item. */
export interface ItemPin {
  readonly name: string;
  readonly side: Side;
  readonly direction: Direction;
  /** Absent where a split leaves it open. */
  readonly width?: SymbolicWidth;
  /** It is an end of a repetition, which with no copies lets any bundle pass to the other end. */
  readonly elastic?: boolean;
}

export const WHOLE = "whole";

export function partName(index: number): string {
  return `part${index + 1}`;
}

export function parametersOf(head: Head): Set<string> {
  return new Set(parameterNames(head));
}

/** The head as a call of its own family. */
export function argumentsOf({ parameters, span }: Head): Expr[] {
  return parameters.map((each) =>
    each.kind === "literal" ? countOf(each.value, span).expr : { kind: "name", name: each.name, args: [], span },
  );
}

/** A width that is written in the figure's own equation. */
export function writtenWidth(expr: Expr, { head, scope }: FigureContext): SymbolicWidth {
  if (expr.kind === "integer") return { ...countOf(expr.value, expr.span), expr };
  const parameters = parametersOf(head);
  const opaque = asksNet(expr);
  const type =
    expr.kind === "name" && !parameters.has(expr.name) && attempt([], () => scope.type(expr.name, expr.span));
  const single = type ? type.equations.every(({ body }) => !body) : false;
  return { expr, single, opaque, typed: opaque || typeNames(expr, integerParameters(head, scope)).length > 0 };
}

/** Each side's pins are in reading order. A side in `wholeSides` is one pin, whatever pins or ports it has. */
export function pinsOf(body: ItemBody, context: FigureContext, wholeSides: ReadonlySet<Side> = new Set()): ItemPin[] {
  if (body.kind === "split") {
    const parts = body.parts.map(
      (part, index): ItemPin => ({
        name: partName(index),
        side: "south",
        direction: "inout",
        width: part ? writtenWidth(part, context) : undefined,
      }),
    );
    return [{ name: WHOLE, side: "north", direction: "inout" }, ...parts];
  }
  const { net } = body;
  const named = namedPins(net, context);
  const reach = reachOf(net, context.scope);
  return SIDES.flatMap((side): ItemPin[] => {
    if (!wholeSides.has(side)) {
      if (named) return named.filter((pin) => pin.side === side);
      if (reach[side] === NONE) return [];
    }
    const expr: Expr = { kind: "side", side, net, span: net.span };
    const width =
      knownSide(net, side, context) ??
      (reach[side] === ONE ? countOf(1, net.span) : { expr, single: reach[side] < MANY, typed: true, opaque: true });
    const elastic = isRepetition(net) && !AXIS_SIDES[net.axis].flanks.includes(side);
    return [{ name: side, side, direction: "inout", width, elastic }];
  });
}

/** A cell's pins or a family's ports. */
function namedPins(net: NetExpr, context: FigureContext): (ItemPin & { width: SymbolicWidth })[] | undefined {
  const definition = definitionOf(net, context.scope);
  if (!definition || net.kind !== "reference" || definition.kind === "wiring") return undefined;
  const one = countOf(1, net.span);
  if (definition.kind === "gate")
    return definition.cell.pins.map(({ name, side, formula }) => ({
      name,
      side,
      direction: formula ? "out" : "in",
      width: one,
    }));
  if (definition.kind === "cell")
    return definition.statement.pins.map(({ name, side, formula, type }) => ({
      name: name.text,
      side,
      direction: formula ? "out" : "in",
      width:
        type && meansTheSame(type, new Set(), definition.scope, context)
          ? { ...writtenWidth(type, context), single: true }
          : one,
    }));
  return definition.ports?.ports.map((port) => {
    const expr: Expr = { kind: "port", port: port.name.text, net, span: net.span };
    const width = portWidth(definition, port, net.args, context) ?? { expr, single: false, typed: true, opaque: true };
    return { name: port.name.text, side: port.side, direction: port.direction, width };
  });
}

/** The declared width at the arguments `args`, where it can be written in the figure's equation. */
export function portWidth(
  family: NetFamily,
  { width, span }: PortDeclaration,
  args: readonly Expr[],
  context: FigureContext,
): SymbolicWidth | undefined {
  if (!width) return countOf(1, span);
  const head = family.ports?.head;
  if (width === "rest" || head?.parameters.length !== args.length) return undefined;
  if (!meansTheSame(width, parametersOf(head), family.scope, context)) return undefined;
  const values = new Map(
    head.parameters.flatMap((parameter, index) =>
      parameter.kind === "variable" ? [[parameter.name, args[index]]] : [],
    ),
  );
  return writtenWidth(substitute(width, values), context);
}

/** Whether the types that `expr` names in `home` go by the same names in the figure's equation. */
function meansTheSame(expr: Expr, parameters: ReadonlySet<string>, home: Scope, context: FigureContext): boolean {
  const hidden = parametersOf(context.head);
  const same = (name: string): boolean =>
    !hidden.has(name) && attempt([], () => home.type(name, expr.span) === context.scope.type(name, expr.span)) === true;
  return !asksNet(expr) && typeNames(expr, parameters).every(same);
}

/** The side's width where the declarations tell it. At the ends of a repetition it is that of one copy. */
export function knownSide(net: NetExpr, side: Side, context: FigureContext): SymbolicWidth | undefined {
  if (net.kind === "repeat" && AXIS_SIDES[net.axis].flanks.includes(side)) {
    const part = mayDropOut(net.part) ? undefined : knownSide(net.part, side, context);
    return part && timesOf(writtenWidth(net.count, context), part);
  }
  if (net.kind === "repeat") return knownSide(net.part, side, context);
  const definition = definitionOf(net, context.scope);
  const parts =
    definition?.kind === "wiring" && net.kind === "reference"
      ? strandsOn(definition.piece, side).map(({ argument, reversed }) =>
          reversedIf(reversed, writtenWidth(net.args[argument] ?? countOf(1, net.span).expr, context)),
        )
      : namedPins(net, context)?.flatMap((pin) => (pin.side === side ? [pin.width] : []));
  return parts?.every(({ opaque }) => !opaque) ? sumOf(parts, net.span) : undefined;
}
