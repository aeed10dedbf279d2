import { combine, type Orientation, SPELLINGS, sideImage, UPRIGHT } from "../../calculus/orientation.ts";
import { AXIS_SIDES, type Axis, type Side } from "../../calculus/side.ts";
import type { Term } from "../../calculus/term.ts";
import { GLYPHS } from "../../calculus/wiring.ts";
import { axisThrough } from "../../figure/convert/block.ts";
import { newWire } from "../../figure/edit.ts";
import { EMPTY_FIGURE, type Figure, type Item } from "../../figure/model.ts";
import type { FigureContext } from "../../figure/pins.ts";
import { type PlacedPin, placeItem } from "../../figure/placement.ts";
import { figureToExpression } from "../../figure/to-expression.ts";
import { fail } from "../../language/diagnostic.ts";
import { parseAll, parseNet } from "../../language/parse-expression.ts";
import { type Span, sourceOf } from "../../language/source.ts";
import type { NetExpr } from "../../language/syntax.ts";

/** Cells and pieces of wiring. More would not make a figure that anyone can read. */
const MOST_TERMS = 600;

/** A term as an expression without parameters or repetitions; with `opened`, without boxes too. */
export function spell(whole: Term, opened: boolean, span: Span): NetExpr {
  let count = 0;
  const named = (name: string, ...args: bigint[]): NetExpr => ({
    kind: "reference",
    name,
    args: args.map((value) => ({ kind: "integer", value, span })),
    span,
  });
  // Turns go down to the leaves, since a figure would draw a turned composition as one item.
  const inner = (term: Term, orientation: Orientation): NetExpr => {
    count += term.kind === "repeat" ? Number(term.count) : 1;
    if (count > MOST_TERMS) fail("this net is too large to draw part by part", span);
    const turned = (leaf: NetExpr): NetExpr =>
      SPELLINGS[orientation].reduce<NetExpr>((part, turn) => ({ kind: "turn", turn, part, span }), leaf);
    const row = (axis: Axis, terms: readonly Term[]): NetExpr => {
      const { side } = sideImage(orientation, AXIS_SIDES[axis].entry);
      const parts = terms.map((part) => inner(part, orientation));
      const image = axisThrough(side);
      return { kind: "compose", axis: image, parts: side === AXIS_SIDES[image].entry ? parts : parts.reverse(), span };
    };
    switch (term.kind) {
      case "cell":
        return turned(named(term.cell.name));
      case "wiring": {
        const glyph = [...GLYPHS].find(([, piece]) => piece === term.piece)?.[0];
        return turned(named(glyph ?? term.piece, ...term.widths.map(({ length }) => length)));
      }
      case "box": {
        const { name, body } = term.box;
        return opened ? inner(body, orientation) : turned({ ...parseAll(sourceOf(name, name), parseNet), span });
      }
      case "compose":
        return row(term.axis, term.parts);
      case "repeat":
        return row(term.axis, Array<Term>(Number(term.count)).fill(term.part));
      case "orient":
        return inner(term.part, combine(orientation, term.orientation));
    }
  };
  return inner(whole, UPRIGHT);
}

/** A figure of one item, each of whose pins is led to the side that `sideOf` gives. */
export function itemFigure(net: NetExpr, context: FigureContext, sideOf = (pin: PlacedPin): Side => pin.side): Figure {
  const item: Item = { id: "box", body: { kind: "net", net }, at: { x: 0, y: 0 }, orientation: UPRIGHT };
  const { pins } = placeItem(item, context);
  const terminals = pins.map((pin, at) => ({ id: `t${at}`, side: sideOf(pin), at }));
  const wires = pins.map(({ end }, at) => newWire(end, { node: terminals[at].id }));
  return { ...EMPTY_FIGURE, items: [item], terminals, wires };
}

/** The net with its inputs led to the north and its outputs to the south, as a rule for any net takes it. */
export function downwards(net: NetExpr, context: FigureContext): NetExpr {
  const sideOf = ({ direction, side }: PlacedPin): Side =>
    direction === "in" || (direction === "inout" && (side === "north" || side === "west")) ? "north" : "south";
  const { span } = net;
  const body = { kind: "figure", figure: itemFigure(net, context, sideOf), span } as const;
  return figureToExpression({ kind: "net", head: context.head, body, span }, context.scope);
}
