import { fail } from "../language/diagnostic.ts";
import type { Expr } from "../language/syntax.ts";
import { type Added, newWire, settle, touches, withOrdersFixed } from "./edit.ts";
import { splitEnd } from "./edit-wires.ts";
import { type End, endKey, type Figure, type Wire, wireKey } from "./model.ts";
import { type FigureContext, partName, WHOLE } from "./pins.ts";
import { placeFigure } from "./placement.ts";
import { distance } from "./plane.ts";
import { signalsOf } from "./signals.ts";
import { countOf, type SymbolicWidth, sameLength } from "./widths.ts";

/** Two splits and their stubs need this much of a wire. */
const LEAST_LENGTH = 6;

function widthAt(figure: Figure, context: FigureContext, end: End): SymbolicWidth | undefined {
  const placement = placeFigure(figure, context);
  const anchor = placement.anchors.get(endKey(end));
  return anchor && signalsOf(placement, context).widthAt(anchor);
}

/** The terms of a sum of types, or else a half and the rest. */
function partsOf({ expr, typed, single }: SymbolicWidth): (Expr | null)[] {
  const { span } = expr;
  if (single) fail("A single wire has no parts.");
  if (typed && expr.kind === "chain" && expr.rest.every(({ operator }) => operator === "+"))
    return [expr.first, ...expr.rest.map(({ operand }) => operand)];
  if (expr.kind === "integer") return [countOf(expr.value / 2n, span).expr, null];
  const first: Expr = typed ? { kind: "call", name: "width", args: [expr], span } : expr;
  return [{ kind: "chain", first, rest: [{ operator: "/", operand: countOf(2, span).expr }], span }, null];
}

const wiresAt = ({ wires }: Figure, end: End): Wire[] =>
  wires.filter(({ from, to }) => [from, to].some((other) => endKey(other) === endKey(end)));

const farEnd = ({ from, to }: Wire, id: string): End => (from.node === id ? to : from);

/** Divides a loose pin, or else the bundle that leaves it. */
export function splitPin(figure: Figure, context: FigureContext, end: End): Added | undefined {
  const [wire] = wiresAt(figure, end);
  if (wire) return splitWire(figure, context, wireKey(wire));
  const width = widthAt(figure, context, end);
  return width && splitEnd(figure, context, end, partsOf(width));
}

/** Runs a bundle as its parts, between two new splits, so that it joins what it joined. Gives the first split. */
export function splitWire(figure: Figure, context: FigureContext, key: string): Added | undefined {
  const fixed = withOrdersFixed(figure, context, (wire) => wireKey(wire) === key);
  const placed = placeFigure(fixed, context).wires.find(({ wire }) => wireKey(wire) === key);
  const width = placed && widthAt(fixed, context, placed.wire.from);
  if (!placed || !width) return undefined;
  const { wire, from, to } = placed;
  const parts = partsOf(width);
  if (distance(from.point, to.point) < LEAST_LENGTH)
    fail("Move the bundle’s ends further apart to make room for its parts.");
  // The splits are only placed on a figure without wires; the wires are laid here, each with its order.
  const first = splitEnd({ ...fixed, wires: [] }, context, wire.from, parts);
  const open = parts.map(() => null);
  const second = first && splitEnd(first.figure, context, wire.to, open);
  if (!first || !second) return undefined;
  const pin = ({ id }: Added, name: string): End => ({ node: id, pin: name });
  const wires = [
    ...fixed.wires.filter((other) => other !== wire),
    { ...wire, to: pin(first, WHOLE), order: "kept" as const, via: [], shaped: false },
    ...parts.map((_, index) => newWire(pin(first, partName(index)), pin(second, partName(index)))),
    { ...newWire(pin(second, WHOLE), wire.to), order: wire.order },
  ];
  return { id: first.id, figure: settle({ ...second.figure, wires }, context, figure) };
}

/** Makes one bundle again of the split `id` and the split to which all its parts run in order. Gives its wire key. */
export function rejoin(figure: Figure, context: FigureContext, id: string): Added | undefined {
  const countAt = (node: string): number | undefined => {
    const body = figure.items.find((item) => item.id === node)?.body;
    return body?.kind === "split" ? body.parts.length : undefined;
  };
  const [lead] = wiresAt(figure, { node: id, pin: partName(0) });
  const other = lead && farEnd(lead, id).node;
  const count = countAt(id);
  if (!other || other === id || !count || countAt(other) !== count) return undefined;
  const isInvolved = (wire: Wire): boolean => touches(wire, id) || touches(wire, other);
  const fixed = withOrdersFixed(figure, context, isInvolved);
  const runsStraight = (pin: string): boolean =>
    wiresAt(fixed, { node: id, pin }).some(
      (wire) => wire.order === "kept" && endKey(farEnd(wire, id)) === endKey({ node: other, pin }),
    );
  const [near, far] = [id, other].map((node) => wiresAt(fixed, { node, pin: WHOLE }).at(0));
  const isPlain = Array.from({ length: count }, (_, index) => partName(index)).every(runsStraight);
  if (!near || !far || !isPlain || fixed.wires.filter(isInvolved).length !== count + 2) return undefined;
  const ends = newWire(farEnd(near, id), farEnd(far, other));
  const joinedWith = (width: Expr | undefined): Figure => ({
    ...fixed,
    items: fixed.items.filter((item) => item.id !== id && item.id !== other),
    wires: [
      ...fixed.wires.filter((wire) => !isInvolved(wire)),
      { ...ends, width, order: near.order === far.order ? "kept" : "reversed" },
    ],
  });
  // Where only the splits told the width, the wire has to.
  const joined = joinedWith(near.width ?? far.width);
  const [before, after] = [fixed, joined].map((each) => widthAt(each, context, ends.from));
  const isTold = !before || !after || sameLength(before, after);
  return { id: wireKey(ends), figure: settle(isTold ? joined : joinedWith(before.expr), context, figure) };
}

/** Each of the wires `keys` joins first to last where it joined first to first, and the other way round. */
export function reverseWires(figure: Figure, context: FigureContext, keys: readonly string[]): Figure {
  const isChosen = (wire: Wire): boolean => keys.includes(wireKey(wire));
  const fixed = withOrdersFixed(figure, context, isChosen);
  const reversed = (wire: Wire): Wire => ({ ...wire, order: wire.order === "kept" ? "reversed" : "kept" });
  return { ...fixed, wires: fixed.wires.map((wire) => (isChosen(wire) ? reversed(wire) : wire)) };
}
