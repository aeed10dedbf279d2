import { transposes } from "../../calculus/orientation.ts";
import { AXIS_SIDES, type Axis } from "../../calculus/side.ts";
import { type Box, type Term, termParts } from "../../calculus/term.ts";

const AXES: readonly Axis[] = ["beside", "above"];

/** As many wires leave it on this axis as enter it. */
export function passesThrough({ sides }: Pick<Term, "sides">, axis: Axis): boolean {
  const { entry, exit } = AXIS_SIDES[axis];
  return sides[entry].length > 0n && sides[entry].length === sides[exit].length;
}

export function holdsBox(term: Term): boolean {
  return term.kind === "box" || termParts(term).some(holdsBox);
}

export function throughAxes(box: Box): Axis[] {
  return AXES.filter((axis) => passesThrough(box, axis));
}

/** The axes on which each box is a link of a chain, or lies in one from side to side. `boxes` is bottom-up. */
export function chainedAxes(boxes: readonly Box[]): Map<Box, readonly Axis[]> {
  const chained = new Map<Box, readonly Axis[]>();
  const visit = (term: Term, outer: readonly Axis[]): void => {
    const axes = AXES.filter((axis) => outer.includes(axis) && passesThrough(term, axis));
    if (term.kind === "box" && axes.length > 0)
      chained.set(term.box, [...new Set([...(chained.get(term.box) ?? []), ...axes])]);
    if (term.kind === "repeat") visit(term.part, [...axes, term.axis]);
    if (term.kind === "orient")
      visit(term.part, transposes(term.orientation) ? axes.map((axis) => AXES[1 - AXES.indexOf(axis)]) : axes);
    if (term.kind !== "compose") return;
    const isLink = (part?: Term): boolean =>
      part !== undefined && part.cellCount > 0n && passesThrough(part, term.axis);
    term.parts.forEach((part, at) => {
      const inChain = isLink(part) && (isLink(term.parts[at - 1]) || isLink(term.parts[at + 1]));
      visit(part, inChain ? [...axes, term.axis] : axes);
    });
  };
  for (const box of boxes.toReversed()) visit(box.body, chained.get(box) ?? []);
  return chained;
}

/** The boxes that hold only wiring and constants, and so can take whatever pins their user wishes. */
export function pliableBoxes(boxes: readonly Box[]): Set<Box> {
  const pliable = new Set<Box>();
  const isPliable = (term: Term): boolean => {
    if (term.kind === "cell") return term.cell.inputs.length === 0;
    if (term.kind === "box") return pliable.has(term.box);
    if (term.kind === "compose") return term.parts.every(isPliable);
    return term.kind === "wiring" || isPliable(term.part);
  };
  for (const box of boxes) if (isPliable(box.body)) pliable.add(box);
  return pliable;
}
