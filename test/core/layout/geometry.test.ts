import { expect, test } from "vitest";
import { walkCells } from "../../../core/expand/paths.ts";
import { type Descent, type Layout, MOST_ITEMS, placementBounds, ribbonBounds } from "../../../core/layout/geometry.ts";
import { pathOf } from "../../../core/layout/instances.ts";
import { layOut } from "../../../core/layout/lay-out.ts";
import { expandText } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";

const LONG = "net Cell[i] = not   net Top = beside[i in 1..1100](Cell[i % 3], beside[2](buf, Cell[0])) ; twist[5500]";
const DESIGNS = [LONG, ...Array.from({ length: 60 }, (_, seed) => randomDesign(seed))];

/** Every box and cell below the top, with its path and the number of its first cell. */
function instancesOf(layout: Layout, trail: Descent[] = [], firstCell = 0n): { path: string; cell?: bigint }[] {
  const block = layout.blocks[trail.at(-1)?.placement.block ?? layout.top];
  const path = ["Top", ...pathOf(layout, trail)].join("/");
  if (block.kind === "cell") return [{ path, cell: firstCell }];
  const inside = block.placements.flatMap((placement) =>
    Array.from({ length: placement.repeat?.count ?? 1 }, (_, copy) => {
      const before = placement.firstCell + BigInt(copy) * layout.blocks[placement.block].cellCount;
      return instancesOf(layout, [...trail, { placement, copy }], firstCell + before);
    }).flat(),
  );
  return block.kind === "box" ? [{ path }, ...inside] : inside;
}

test.each([false, true])("placements tell the numbers and paths of the cells (flat: %s)", (flat) => {
  for (const text of DESIGNS) {
    const hierarchy = expandText(text, "Top");
    const cells = instancesOf(layOut(hierarchy, { flat })).filter(({ cell }) => cell !== undefined);
    expect(cells).toEqual([...walkCells(hierarchy.top)].map(({ path }, cell) => ({ path, cell: BigInt(cell) })));
  }
});

test("boxes of wiring alone have paths too", () => {
  const layout = layOut(expandText("net Wire = |   net None = ns[0]   net Top = beside[2](Wire), None, Wire", "Top"));
  expect(instancesOf(layout).map(({ path }) => path)).toEqual([
    "Top",
    "Top/Wire:1",
    "Top/Wire:2",
    "Top/None",
    "Top/Wire:3",
  ]);
});

test("a walk can cull: blocks are short lists that lie within their frames", () => {
  for (const text of DESIGNS) {
    const { blocks } = layOut(expandText(text, "Top"));
    blocks.forEach((block, index) => {
      if (block.kind === "cell") return;
      const { placements, ribbons, junctions, width, height } = block;
      expect(Math.max(placements.length, ribbons.length, junctions.length)).toBeLessThanOrEqual(MOST_ITEMS);
      expect(placements.filter((placement) => placement.block >= index)).toEqual([]);
      const bounds = [
        ...placements.map((placement) => placementBounds(placement, blocks[placement.block])),
        ...[...ribbons, ...junctions].map(ribbonBounds),
      ];
      expect(
        bounds.filter((at) => at.x < 0 || at.y < 0 || at.x + at.width > width || at.y + at.height > height),
      ).toEqual([]);
    });
  }
});
