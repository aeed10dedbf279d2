import { bySide, SIDES, type Side } from "../calculus/side.ts";
import type { Scope } from "../language/design.ts";
import type { NetEquation, NetExpr, Statement } from "../language/syntax.ts";
import { type Block, checked } from "./convert/block.ts";
import { type Drawing, slotAt, statedAt } from "./convert/item-block.ts";
import { straight } from "./convert/pieces.ts";
import { Slicer } from "./convert/slicer.ts";
import { tidied } from "./convert/tidy.ts";
import { validate } from "./convert/validate.ts";
import { type PlacedTerminal, placeFigure } from "./placement.ts";
import { signalsOf } from "./signals.ts";
import { portTerminals } from "./terminals.ts";
import { sumOf } from "./widths.ts";

interface Conversion {
  readonly scope: Scope;
  readonly sliced: NetExpr;
  tidied?: NetExpr;
}

export const conversions = new WeakMap<Statement, Conversion>();

/**
 * The one expression that a drawn equation stands for at all values of its parameters. Each node has its place in
 * the line of an item or a wire, from which `elementAt` finds the element.
 */
export function figureToExpression(equation: NetEquation, scope: Scope): NetExpr {
  const { head, body } = equation;
  if (body.kind !== "figure") return body;
  const conversion = conversionOf(equation, scope);
  const own = body.figure.items.flatMap((item) => (item.body.kind === "net" ? item.body.net : []));
  conversion.tidied ??= tidied(conversion.sliced, new Set(own), { head, scope });
  return conversion.tidied;
}

/** The expression before it is tidied. It needs no formula for a side, so the proofs of those can start from it. */
export function slicedExpression(equation: NetEquation, scope: Scope): NetExpr {
  return conversionOf(equation, scope).sliced;
}

function conversionOf(equation: NetEquation, scope: Scope): Conversion {
  const known = conversions.get(equation);
  const conversion = known?.scope === scope ? known : { scope, sliced: slice(equation, scope) };
  conversions.set(equation, conversion);
  return conversion;
}

function slice({ head, body }: NetEquation, scope: Scope): NetExpr {
  if (body.kind !== "figure") return body;
  const placement = placeFigure(body.figure, { head, scope });
  const drawing: Drawing = { head, scope, span: body.span, signals: signalsOf(placement, { head, scope }) };
  validate(body.figure, placement, drawing);
  const terminals = bySide((side) => placement.terminals.filter(({ terminal }) => terminal.side === side));
  const slicer = new Slicer(drawing);
  const border = bySide((side) => terminals[side].map((terminal) => slicer.strandAt(terminal)));
  const block = slicer.figure(placement.items, border);
  if (!block) return straight("above", [], body.span);
  return SIDES.reduce((inner, side) => framed(inner, side, terminals[side], drawing), block).net;
}

/** Holds a side to the widths that its wires, its terminals and their ports state. */
function framed(block: Block, side: Side, terminals: readonly PlacedTerminal[], drawing: Drawing): Block {
  const ofWires = terminals.map((placed) => statedAt(placed, drawing));
  const ofTerminals = terminals.map((placed) => placed.terminal.width && slotAt(placed, placed.terminal.span, drawing));
  const inner = checked(checked(block, side, ofWires), side, ofTerminals);
  const ports = portTerminals(terminals, drawing)?.filter(({ named }) => named) ?? [];
  // Neighbouring terminals of one port count as one bundle.
  const groups: { port?: (typeof ports)[number]; indices: number[] }[] = [];
  for (const [index, placed] of terminals.entries()) {
    const port = ports.find((each) => each.terminals.includes(placed));
    if (port && port === groups.at(-1)?.port) groups[groups.length - 1].indices.push(index);
    else groups.push({ port, indices: [index] });
  }
  const slots = groups.map(({ indices }) => {
    const { terminal } = terminals[indices[0]];
    const { span } = slotAt(terminals[indices[0]], terminal.span, drawing);
    const widths = indices.map((index) => inner.sides[side][index].width);
    return { width: sumOf(widths, span), span };
  });
  const ofPorts = groups.map(
    ({ port, indices }, index) =>
      (port?.width && port.terminals.length === indices.length && { ...slots[index], width: port.width }) || undefined,
  );
  return checked({ ...inner, sides: { ...inner.sides, [side]: slots } }, side, ofPorts);
}
