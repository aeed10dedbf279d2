import { describe, expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { walkCells } from "../../../core/expand/paths.ts";
import { layoutSvg, sceneSvg } from "../../../core/formats/svg.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { layOut } from "../../../core/layout/lay-out.ts";
import { fitted } from "../../../core/scene/camera.ts";
import { CLOSED, changeExpansion, deepened, FULLY_OPEN, opened, pick } from "../../../core/scene/expansion.ts";
import { WIRE_WIDTH } from "../../../core/scene/ink.ts";
import { DARK_PALETTE, HEATS, LIGHT_PALETTE } from "../../../core/scene/palette.ts";
import { frameOf, pathAt, placeAt, placeOfCell, topPlace } from "../../../core/scene/place.ts";
import { sceneOf } from "../../../core/scene/scene.ts";
import { tilesAt } from "../../../core/scene/tiles.ts";
import { expandText, loadExample } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";

const WINDOW = { width: 1600, height: 1000 };
const multiplier = await loadExample("tree-multiplier");
const whole = (layout) => fitted(WINDOW, frameOf(topPlace(layout)), 10);
const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2] as const;
const texts = (shapes) => shapes.filter(({ kind }) => kind === "text").map(({ text }) => text);

describe.each([
  ["Mult[4]", expandNet(multiplier, "Mult[4]")],
  ...[1, 2, 3, 4, 5, 6, 7, 8].map((seed) => [`random net ${seed}`, expandText(randomDesign(seed), "Top")]),
])("%s", (_, hierarchy) => {
  const layout = layOut(hierarchy);

  test("a click on any cell gives its number and its path", () => {
    for (const [index, { path }] of [...walkCells(hierarchy.top)].entries()) {
      const frame = frameOf(placeOfCell(layout, index));
      const picked = pick(layout, FULLY_OPEN, ...centre(frame));
      expect([picked.firstCell, pathAt(layout, picked).filter(Boolean).join("/")]).toEqual([index, path]);
      expect(frameOf(placeAt(layout, pathAt(layout, picked)))).toEqual(frame);
    }
  });

  test("the scene draws each wire once, and a tile holds the same ink", () => {
    const { wireLength, cellArea } = layoutFigures(layout);
    const top = topPlace(layout).block;
    const camera = { x: -10, y: -10, width: (top.width + 20) * 8, height: (top.height + 20) * 8, scale: 8 };
    const isWire = (shape) => shape.kind === "lines" && /^(wire|layer)/.test(shape.stroke);
    const segments = sceneOf(layout, { camera, expansion: FULLY_OPEN })
      .filter(isWire)
      .flatMap((shape) => shape.segments);
    expect(segments.reduce((sum, value, at) => sum + (at % 4 < 2 ? -value : value), 0)).toBe(8 * Number(wireLength));
    const inkIn = (shapes) =>
      shapes.reduce(
        (sum, shape) =>
          sum + (shape.kind === "stamp" ? inkIn(shape.shapes) : isWire(shape) ? shape.segments.length : 0),
        0,
      );
    expect(inkIn(sceneOf(layout, { camera, expansion: FULLY_OPEN, stamped: true }))).toBe(segments.length);
    for (const scale of [2, 1 / 16]) {
      const tiles = tilesAt(layout, scale).tilesOf(top, { x: -1, y: -1, width: top.width + 2, height: top.height + 2 });
      const inkOfTile = ({ coverage, area, width, height }, channel: number) =>
        (coverage.reduce((sum, value, at) => sum + (at % 3 === channel ? value : 0), 0) * area.width * area.height) /
        (width * height);
      const ink = (channel: number) => tiles.reduce((sum, tile) => sum + inkOfTile(tile, channel), 0);
      expect(ink(0) + ink(1)).toBeCloseTo(Number(wireLength) * WIRE_WIDTH, 0);
      expect(ink(2)).toBeCloseTo(Number(cellArea), 0);
    }
  });
});

test("boxes open by steps, and a soft net is no step", () => {
  const layout = layOut(
    expandText("net Leaf = not  net Pair = Leaf, Leaf  net Half = Pair  net Top = Half, Half  soft Half", "Top"),
  );
  const names = (expansion) =>
    texts(sceneOf(layout, { camera: whole(layout), expansion })).filter((text) => /^[A-Z]/.test(text));
  expect(names(CLOSED)).toEqual(["Top"]);
  expect(names(deepened(CLOSED, 1))).toEqual(["Pair", "Pair"]);
  expect(names(deepened(CLOSED, 2))).toEqual(["Leaf", "Leaf", "Leaf", "Leaf"]);
  const second = changeExpansion(layout, CLOSED, placeAt(layout, ["Top", "Half:2", "Pair"]), opened);
  expect(names(second)).toEqual(["Pair", "Leaf", "Leaf"]);
  expect(pathAt(layout, pick(layout, second, ...centre(frameOf(placeOfCell(layout, 3)))))).toEqual([
    "Top",
    "Half:2",
    "Pair",
    "Leaf:2",
  ]);
});

test.each([
  ["Mult[1024]", () => expandNet(multiplier, "Mult[1024]")],
  ["a row of 2^40", () => expandText("", "beside[2**40](not)")],
  ["a field of 2^40", () => expandText("", "above[2**20](beside[2**20](not))")],
  ["a chain 10,000 deep", () => expandText("net C[0] = not  net C[n] = C[n - 1] ; not", "C[10000]")],
])("%s is a few hundred shapes at any zoom", (_, expand) => {
  const layout = layOut(expand());
  const [x, y] = centre(frameOf(topPlace(layout)));
  for (let { scale } = whole(layout); scale < 40; scale *= 3) {
    const camera = { ...WINDOW, scale, x: x - 800 / scale, y: y - 500 / scale };
    const shapes = sceneOf(layout, { camera, expansion: FULLY_OPEN });
    expect(shapes.some(({ kind }) => kind === "tile" || kind === "paths")).toBe(true);
    expect(shapes.length).toBeLessThan(2000);
  }
});

test("SVG has a symbol for each cell, and an overview for millions", () => {
  expect(layoutSvg(layOut(expandText("cell HA { north in a }", "beside[5](HA)"))).match(/<use /g)).toHaveLength(5);
  const stamped = layoutSvg(layOut(expandNet(multiplier, "Mult[16]")));
  expect(stamped.length).toBeLessThan(300_000);
  const overview = layoutSvg(layOut(expandNet(multiplier, "Mult[1024]")));
  expect(overview).toContain("data:image/png");
  expect(overview.length).toBeLessThan(10_000_000);
});

test("text stays text in SVG", () => {
  const text = '</text><script a="b">&\u0000';
  const svg = sceneSvg(
    [{ kind: "text", text, x: 0, y: 0, size: 9, fill: "text" }],
    { ...WINDOW, x: 0, y: 0, scale: 1 },
    LIGHT_PALETTE,
    text,
  );
  expect(svg).not.toContain("<script");
  expect(svg).toContain("&#60;/text&#62;&#60;script a=&#34;b&#34;&#62;&#38;\uFFFD");
});

test("heat colours are ordered by lightness alone, and text on them can be read", () => {
  const luminance = (colour: string) =>
    [0.2126, 0.7152, 0.0722].reduce(
      (sum, weight, index) =>
        sum + weight * ((Number.parseInt(colour.slice(1 + 2 * index, 3 + 2 * index), 16) / 255 + 0.055) / 1.055) ** 2.4,
      0.05,
    );
  for (const palette of [LIGHT_PALETTE, DARK_PALETTE]) {
    const contrasts = HEATS.map((heat) => Math.abs(Math.log(luminance(palette[heat]) / luminance(palette.text))));
    expect(contrasts).toEqual(contrasts.toSorted((a, b) => b - a));
    expect(Math.exp(contrasts.at(-1))).toBeGreaterThan(3.5);
  }
});
