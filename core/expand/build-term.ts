import type { Cell } from "../calculus/cell.ts";
import { boxTerm, cellTerm, compose, emptyTerm, misfit, orient, repeatTerm, wiringTerm } from "../calculus/compose.ts";
import { TURNS } from "../calculus/orientation.ts";
import { AXIS_SIDES, type Axis, SIDES } from "../calculus/side.ts";
import type { Box, Term } from "../calculus/term.ts";
import { type Width, wires } from "../calculus/width.ts";
import { describeWidth, spellWidth } from "../calculus/width-text.ts";
import { argumentCount } from "../calculus/wiring.ts";
import type { CellDefinition, NetFamily } from "../language/design.ts";
import { fail, InputError } from "../language/diagnostic.ts";
import { requireMemory } from "../language/memory.ts";
import { printNet } from "../language/print.ts";
import { resolveNet } from "../language/resolve.ts";
import type { Span } from "../language/source.ts";
import type { NetExpr, NetExprOf, Reference } from "../language/syntax.ts";
import { freeNames } from "../language/walk.ts";
import { WAITING } from "./agenda.ts";
import { type Context, evaluate, evaluateAll, evaluateInteger } from "./evaluate.ts";
import { asWidth, type Value, valueName, withinLimit } from "./value.ts";

/** Where a term gets its boxes and cells; `undefined` for one that is not ready yet. */
export interface Parts {
  box(family: NetFamily, args: readonly Value[], span: Span): Box | undefined;
  cell(definition: CellDefinition, span: Span): Cell | undefined;
  /** Told before so many copies are made one by one, and may refuse. */
  willCopy(count: bigint, span: Span): void;
}

/** No copies of something, which drop out of the composition around them. */
const NOTHING = Symbol("nothing");

// One pass goes on past a part that is waiting, so that it asks for all of the missing boxes at once.
type Built = Term | typeof NOTHING | typeof WAITING;

/** Evaluates a net expression. Throws `WAITING` where it needs a box that is not ready. */
export function buildTerm(net: NetExpr, context: Context, parts: Parts): Term {
  const built = build(net, context, parts);
  if (built === WAITING) throw WAITING;
  return built === NOTHING ? emptyTerm(net.span) : built;
}

function build(net: NetExpr, context: Context, parts: Parts): Built {
  try {
    switch (net.kind) {
      case "reference":
        return buildReference(net, context, parts);
      case "turn": {
        const part = build(net.part, context, parts);
        return typeof part === "symbol" ? part : orient(TURNS[net.turn], part, net.span);
      }
      case "compose": {
        const row: Built[] = [];
        for (const part of net.parts) row.push(build(part, context, parts));
        return join(net, row, (index) => net.parts[index]);
      }
      case "repeat": {
        const count = evaluateInteger(net.count, context);
        if (count < 0n)
          fail(`the number of copies cannot be negative, and here it is ${valueName(count)}`, net.count.span);
        return count === 0n ? NOTHING : copy(net, count, build(net.part, context, parts));
      }
      case "range":
        return buildRange(net, context, parts);
    }
  } catch (thrown) {
    if (thrown === WAITING) return WAITING;
    throw thrown;
  }
}

function buildReference(reference: Reference, context: Context, parts: Parts): Built {
  const { args, span } = reference;
  const definition = resolveNet(reference, context.scope);
  if (definition.kind === "wiring") {
    const widths: Width[] = [];
    for (const arg of args) widths.push(asWidth(evaluate(arg, context), arg.span));
    while (widths.length < argumentCount(definition.piece)) widths.push(wires(1n));
    return wiringTerm(definition.piece, widths, span);
  }
  if (definition.kind === "family") {
    const box = parts.box(definition, evaluateAll(args, context), span);
    return box ? boxTerm(box, span) : WAITING;
  }
  const cell = definition.kind === "gate" ? definition.cell : parts.cell(definition, span);
  return cell ? cellTerm(cell, span) : WAITING;
}

const usesIndex = new WeakMap<NetExpr, boolean>();

function buildRange(net: NetExprOf<"range">, context: Context, parts: Parts): Built {
  const from = evaluateInteger(net.from, context);
  const count = evaluateInteger(net.to, context) - from + 1n;
  if (count <= 0n) return NOTHING;
  if (!usesIndex.has(net)) usesIndex.set(net, freeNames(net.part).has(net.index));
  if (!usesIndex.get(net)) return copy(net, count, build(net.part, context, parts));
  parts.willCopy(count, net.span);
  const variables = new Map(context.variables);
  const inner = { ...context, variables };
  const row: Built[] = [];
  for (let index = from; row.length < count; index++) {
    requireMemory(net.span);
    variables.set(net.index, index);
    row.push(build(net.part, inner, parts));
  }
  return join(
    net,
    row,
    () => net.part,
    (index) => ` at ${net.index} = ${valueName(from + BigInt(index))}`,
  );
}

function copy(net: NetExprOf<"repeat" | "range">, count: bigint, part: Built): Built {
  if (typeof part === "symbol") return part;
  const { entry, exit } = AXIS_SIDES[net.axis];
  if (count > 1n && misfit(part.sides[exit], part.sides[entry])) {
    failMisfit(net.axis, [part, part], [label(net.part, part), "the next copy"], net.span);
  }
  return limited(repeatTerm(net.axis, count, part, net.span));
}

function join(
  { axis, span }: NetExprOf<"compose" | "range">,
  row: readonly Built[],
  netAt: (index: number) => NetExpr,
  suffixAt = (_index: number): string => "",
): Built {
  if (row.includes(WAITING)) return WAITING;
  const { entry, exit } = AXIS_SIDES[axis];
  const terms: Term[] = [];
  let lastIndex = 0;
  for (const [index, term] of row.entries()) {
    if (typeof term === "symbol") continue;
    const last = terms.at(-1);
    if (last && misfit(last.sides[exit], term.sides[entry])) {
      const labels = [label(netAt(lastIndex), last) + suffixAt(lastIndex), label(netAt(index), term) + suffixAt(index)];
      failMisfit(axis, [last, term], labels, netAt(index).span);
    }
    terms.push(term);
    lastIndex = index;
  }
  return terms.length > 0 ? limited(compose(axis, terms, span)) : NOTHING;
}

function limited(term: Term): Term {
  withinLimit(term.cellCount, term.origin);
  for (const side of SIDES) withinLimit(term.sides[side].length, term.origin);
  return term;
}

const LONGEST_LABEL = 60;

function label(net: NetExpr, term: Term): string {
  const text = net.kind === "reference" && term.kind === "box" ? term.box.name : printNet(net);
  const short = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text;
  return net.kind === "compose" ? `(${short})` : short;
}

function failMisfit(axis: Axis, [first, second]: readonly Term[], labels: readonly string[], span: Span): never {
  const { entry, exit } = AXIS_SIDES[axis];
  const [a, b] = [first.sides[exit], second.sides[entry]];
  const cause =
    a.length === b.length ? misfit(a, b) : `${exit} has ${describeWidth(a)}, but ${entry} has ${describeWidth(b)}`;
  const notes = [
    `${exit} side of ${labels[0]}: ${describeWidth(a)}`,
    `${entry} side of ${labels[1]}: ${describeWidth(b)}`,
  ];
  const brief = (width: Width): string => (a.length === b.length && spellWidth(width)) || String(width.length);
  throw new InputError({ message: `the sides do not fit: ${cause}`, span, notes, misfit: [brief(a), brief(b)] });
}
