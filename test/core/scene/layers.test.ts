import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { layOut } from "../../../core/layout/lay-out.ts";
import { circuitShapes } from "../../../core/scene/circuit-shapes.ts";
import { jointsIn } from "../../../core/scene/figure-overlays.ts";
import { type LayerColours, TWO_COLOURS, viasOf } from "../../../core/scene/layers.ts";
import { LIGHT_PALETTE } from "../../../core/scene/palette.ts";
import { pathAt } from "../../../core/scene/place.ts";
import { searchInstances } from "../../../core/scene/search.ts";
import { Tile } from "../../../core/scene/tile.ts";
import { expandText, loadExample } from "../../support/designs.ts";

test("each layer is drawn in its colour or not at all, and each via once", async () => {
  const layout = layOut(expandNet(await loadExample("tree-multiplier"), "Mult[4]"));
  const top = layout.blocks[layout.top];
  const camera = { x: -1, y: -1, width: (top.width + 2) * 8, height: (top.height + 2) * 8, scale: 8 };
  const drawn = (layers: LayerColours) => circuitShapes(layout, camera, { budget: Infinity, pixelRatio: 1, layers });
  const lengths = (layers: LayerColours) =>
    TWO_COLOURS.map((colour) =>
      drawn(layers)
        .flatMap((shape) => (shape.kind === "lines" && shape.stroke === colour ? shape.segments : []))
        .reduce((sum, value, at) => sum + (at % 4 < 2 ? -value : value) / 8, 0),
    );
  const [first, second] = lengths(TWO_COLOURS);
  expect(first * second).toBeGreaterThan(0);
  expect(first + second).toBe(Number(layoutFigures(layout).wireLength));
  expect(lengths([undefined, "layer2"])).toEqual([0, second]);
  const marks = (fill: string) =>
    BigInt(
      drawn(TWO_COLOURS).flatMap((shape) => (shape.kind === "squares" && shape.fill === fill ? shape.centres : []))
        .length / 2,
    );
  expect([marks("text"), marks("joint")]).toEqual([viasOf(layout)?.total, jointsIn(layout, top)]);
});

test("a tile takes the colours of the layers that show", () => {
  const tile = new Tile({ x: 0, y: 0, width: 2, height: 1 }, 1);
  tile.add(0, 0, 1, 1, 1, 0, 0);
  tile.add(1, 0, 2, 1, 0, 1, 0);
  const palette = { ...LIGHT_PALETTE, layer1: "#0000ff", layer2: "#ff0000" };
  expect([...tile.pixels(palette, TWO_COLOURS)]).toEqual([0, 0, 255, 191, 255, 0, 0, 191]);
  expect([...tile.pixels(palette, ["layer1", undefined])]).toEqual([0, 0, 255, 191, 0, 0, 0, 0]);
});

test("a search finds names and paths among a billion instances", () => {
  const layout = layOut(expandText("net T[0] = not  net T[n] = T[n - 1]; T[n - 1]", "T[30]"));
  const found = (text: string) => searchInstances(layout, text, 5).map((place) => pathAt(layout, place).join("/"));
  expect(found("t[28]")).toEqual(["T[30]/T[29]:1/T[28]:1"]);
  expect(found("not")[0].split("/")).toHaveLength(32);
  expect(found("T[30]/T[29]:2/T[28]:2")).toEqual(["T[30]/T[29]:2/T[28]:2"]);
  expect(found("T[29]:2/T[2")).toEqual(["T[30]/T[29]:2/T[28]:1", "T[30]/T[29]:2/T[28]:2"]);
  expect(found("T[29]:3/T")).toEqual([]);
});
