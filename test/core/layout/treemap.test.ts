import { expect, test } from "vitest";
import { MOST_ITEMS, type Rectangle } from "../../../core/layout/geometry.ts";
import { treemapLayout } from "../../../core/layout/treemap.ts";
import { importedNaming } from "../../../core/netlist/naming.ts";
import { childrenOf, frameOf, pathAt, placeOfCell, topPlace } from "../../../core/scene/place.ts";
import { ACCUMULATOR, imported } from "../../support/netlists.ts";

const LOPSIDED = `
  module one(input a, output y); not (y, a); endmodule
  module many(input [1499:0] a, output [1499:0] y); assign y = ~a; endmodule
  module top(input [1499:0] a, output [1499:0] y, output z); many m(a, y); one o(a[0], t); not (z, t); endmodule`;

const shared = (a: Rectangle, b: Rectangle): number =>
  Math.max(0, Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)) *
  Math.max(0, Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y));

test.each([ACCUMULATOR, LOPSIDED])("treemap %# is compact, has no overlaps, and has the netlist's paths", (text) => {
  const netlist = imported("circuit.v", text);
  const layout = treemapLayout(netlist);
  const { gatePath } = importedNaming(netlist, netlist.imported);
  for (const gate of netlist.gateCell.keys())
    expect(pathAt(layout, placeOfCell(layout, gate)).join("/")).toBe(gatePath(gate));

  const places = [topPlace(layout)];
  for (const place of places) {
    const children = [...childrenOf(layout, place)];
    const frames = children.map(frameOf);
    expect(frames.filter((frame) => shared(frame, frameOf(place)) < frame.width * frame.height)).toEqual([]);
    expect(frames.filter((frame) => frames.some((other) => other !== frame && shared(frame, other) > 0))).toEqual([]);
    places.push(...children);
  }
  const { width, height } = layout.blocks[layout.top];
  expect((width * height) / netlist.gateCell.length).toBeLessThan(700);
  expect(layout.blocks.filter((block) => block.kind !== "cell" && block.placements.length > MOST_ITEMS)).toEqual([]);
});
