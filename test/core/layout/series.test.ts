import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { LayoutSeries, layOut } from "../../../core/layout/lay-out.ts";
import { EXAMPLES, expandText } from "../../support/designs.ts";

const read = (name: string) => readFileSync(`${EXAMPLES}${name}.ltn`, "utf8");
const TEXT = read("tree-multiplier").replace('import "ripple.ltn"', read("ripple"));

test("an edit lays out again only the boxes that it changes, and gives the layout of a fresh start", () => {
  const series = new LayoutSeries();
  const next = (text: string) => {
    const hierarchy = expandText(text, "Mult[32]");
    const layout = series.next(hierarchy);
    expect(layoutFigures(layout)).toEqual(layoutFigures(layOut(hierarchy)));
    for (const block of layout.blocks)
      if (block.kind === "box") expect(hierarchy.boxes[block.box].name).toBe(block.name);
    return hierarchy.boxes.length - series.reused;
  };
  next(TEXT);
  expect(next(`# only a comment\n${TEXT}`)).toBe(1);
  // Col[4] to Col[32], the seven Columns, and the top.
  expect(next(TEXT.replace("CSA4to2, ┼[a, 2 * r]", "CSA4to2, ┼[a, 2 * r] ; buf, |[2]"))).toBe(4 + 7 + 1);
  // The seven Ripples and the top.
  expect(
    next(
      TEXT.replace("cell FA {", "cell FA { north in spare").replace("Ripple[1] = FA", "Ripple[1] = zero, |[2] ; FA"),
    ),
  ).toBe(7 + 1);
});
