import { AXIS_SIDES, type Axis } from "../../calculus/side.ts";
import type { PlacedItem } from "../placement.ts";
import { boundsOf, edge } from "../plane.ts";

/** Items divided by parallel cuts, in order along `axis`. */
export interface Division {
  readonly axis: Axis;
  readonly groups: readonly (readonly PlacedItem[])[];
}

/**
 * Cuts two or more items apart: into rows if it can, else into columns. A pinwheel has no straight cut, nor have
 * boxes that overlap, so there it takes the one that slides a box the shortest way past its neighbour.
 */
export function divide(items: readonly PlacedItem[]): Division {
  const options = (["above", "beside"] satisfies Axis[]).map((axis) => {
    const { entry, exit } = AXIS_SIDES[axis];
    const middle = ({ rect }: PlacedItem): number => edge(rect, entry) + edge(rect, exit);
    const sorted = items.toSorted((a, b) => middle(a) - middle(b));
    const rects = sorted.map(({ rect }) => rect);
    const cuts = [...rects.keys()].slice(1).map((index) => ({
      index,
      slide: edge(boundsOf(rects.slice(0, index)), exit) - edge(boundsOf(rects.slice(index)), entry),
    }));
    const clean = cuts.filter(({ slide }) => slide <= 0);
    const taken = clean.length > 0 ? clean : cuts.sort((a, b) => a.slide - b.slide).slice(0, 1);
    const starts = [0, ...taken.map(({ index }) => index)];
    const groups = starts.map((start, index) => sorted.slice(start, starts[index + 1]));
    return { axis, groups, slide: Math.max(0, taken[0].slide) };
  });
  return options[options[1].slide < options[0].slide ? 1 : 0];
}
