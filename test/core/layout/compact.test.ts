import { describe, expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { type FlatGeometry, flatGeometry } from "../../../core/formats/geometry-json.ts";
import { designFromText } from "../../../core/language/load.ts";
import { printCell } from "../../../core/language/print.ts";
import { Springs } from "../../../core/layout/compact/springs.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { errorOf, expandText, loadExample } from "../../support/designs.ts";
import { inspect } from "./inspect.ts";

function geometryOf(text: string, net: string): FlatGeometry {
  const hierarchy = expandText(text, net);
  const geometry = flatGeometry(hierarchy, layOut(hierarchy));
  expect(inspect(geometry).faults).toEqual([]);
  return geometry;
}

function areaOf(text: string, net: string, options?: LayoutOptions): number {
  const { width, height } = layoutFigures(layOut(expandText(text, net), { layers: false, ...options }));
  return width * height;
}

test.each([
  ["not, not", "not, | ; |, not"],
  ["not, not", "|, not ; not, |"],
  ["not, not, not", "not, |[2] ; |, not, | ; |[2], not"],
  ["and, or", "and, |[2] ; |, or"],
  ["(not ; not), (not ; not)", "not, | ; not, not ; |, not"],
  ["not, not ; and", "not, | ; |, not ; and"],
  ["not", "└, ┐ ; ┌, ┘ ; not"],
])("%s has the area of %s", (plain, bracketed) => {
  expect(areaOf("", bracketed)).toBe(areaOf("", plain));
  expect(areaOf("", bracketed, { method: "river" })).toBeGreaterThan(areaOf("", plain));
});

test("the springs find the least weighted length, as brute force does", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const springs = new Springs();
    const nodes = [0, 4, 8, 12].map((position) => springs.add(position));
    const gaps = [1 + (seed % 3), 1 + (seed % 2), 1 + (seed % 4)];
    const pulls = nodes.flatMap((from) =>
      nodes.slice(from + 1).map((to) => [from, to, (seed * (from + 3) * (to + 1)) % 11, 1 + ((seed + to) % 3)]),
    );
    for (const [at, gap] of gaps.entries()) springs.keepApart(at, at + 1, gap);
    for (const [from, to, rest, weight] of pulls) springs.pull(from, to, rest, weight);
    springs.settle(Infinity);
    const cost = (at: readonly number[]): number =>
      pulls.reduce((sum, [from, to, rest, weight]) => sum + weight * Math.abs(at[to] - at[from] - rest), 0);
    let least = Infinity;
    for (let a = gaps[0]; a < 12; a++)
      for (let b = a + gaps[1]; b < 24; b++)
        for (let c = b + gaps[2]; c < 36; c++) least = Math.min(least, cost([0, a, b, c]));
    expect(cost(springs.positions)).toBe(least);
  }
});

test("the columns of a multiplier abut, where river routing needs channels", async () => {
  const hierarchy = expandNet(await loadExample("tree-multiplier"), "Mult[4]");
  const spare = (method: LayoutOptions["method"]): number => {
    const { boxes } = layoutFigures(layOut(hierarchy, { method }));
    return boxes["Columns[4,8]"].width - 8 * boxes["Col[4]"].width;
  };
  expect(spare("compact")).toBe(0);
  expect(spare("river")).toBeGreaterThan(0);
});

test("a dissolved insertion sorter closes up, and keeps its paths", async () => {
  const hierarchy = expandNet(await loadExample("sorter"), "Insertion[8]");
  const [hard, flat] = [false, true].map((flat) => flatGeometry(hierarchy, layOut(hierarchy, { flat })));
  expect(flat.height).toBeLessThan(0.6 * hard.height);
  expect(flat.cells.map(({ path }) => path)).toEqual(hard.cells.map(({ path }) => path));
});

test("a drawn equation keeps its arrangement", () => {
  const text = `net Drawn = figure {
    frame at 0,0 size 30,30
    item last = xor at 12,20
    item right = or at 20,6
    item left = and at 4,6
    terminal a north at 5   terminal b north at 7   terminal c north at 21   terminal d north at 23
    terminal y south at 14
    wire a to left.a   wire b to left.b   wire c to right.a   wire d to right.b
    wire left.y to last.a via 6,15 13,15
    wire right.y to last.b via 22,15 15,15
    wire last.y to y
  }`;
  const { and, or, xor } = Object.fromEntries(geometryOf(text, "Drawn").cells.map((cell) => [cell.type, cell]));
  expect(and.x + and.width).toBeLessThan(or.x);
  expect(and.y).toBe(or.y);
  expect(xor.y).toBeGreaterThan(and.y + and.height);
});

test.each(["mirror(rot90(H[k-1])), wen, rot90(H[k-1])", "rot270(H[k-1]), (not ; wen), rot90(H[k-1])"])(
  "an H-tree of %s grows by at most 4.3 for 4 times the leaves",
  (body) => {
    const text = `net H[0] = not ; end   net H[k] if k > 0 = ${body}`;
    for (const depth of [14, 15, 20])
      expect(areaOf(text, `H[${depth + 2}]`) / areaOf(text, `H[${depth}]`)).toBeLessThanOrEqual(4.3);
  },
);

describe("a cell's size", () => {
  const cell = (size: string): string => `cell C { north in a, in size, in c, ${size}  south out y = a & size & c }`;

  test.each([
    [4, 2],
    [7, 9],
    [30, 3],
  ])("%i by %i is its outline", (width, height) => {
    expect(geometryOf(cell(`size ${width}, ${height}`), "C, C, C ; C").cells[3]).toMatchObject({ width, height });
  });

  test("is printed", () => {
    const [statement] = designFromText(cell("size 7, 9")).main.document.statements;
    expect(statement.kind === "cell" && geometryOf(printCell(statement), "C").cells[0]).toMatchObject({ height: 9 });
  });

  test.each([
    ["size 3, 4", "the 3 pins on the north side need a width of at least 4, not 3"],
    ["size 4, 1", "height is from 2"],
    ["size 4, 4 size 5, 5", "has a size already"],
  ])("refuses %s", (size, cause) => expect(errorOf(() => expandText(cell(size), "C"))).toContain(cause));
});
