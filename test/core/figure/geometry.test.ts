import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveFigure, targetAt } from "../../../core/figure/geometry.ts";
import type { Point } from "../../../core/figure/model.ts";
import { FULL_ADDER, lastFigure } from "./support.ts";

function resolved(text: string) {
  const { figure, context } = lastFigure(text);
  return resolveFigure(figure, context);
}

const SORTER = "cell CMP { north in x, in y   south out low = x & y, out high = x | y }   net Insert[2] = CMP";

test.each([
  ["a cell's pins", FULL_ADDER, "FA", "x y cout cin s"],
  ["a family's ports", "ports P[n] { north a: n, b   west c }   net P[n] = |", "P[n]", "a b c"],
  ["the sides that the base case has", SORTER, "Insert[n - 1]", "north south"],
  ["all sides while there is no base case", "", "Insert[n - 1]", "north west east south"],
  ["all sides of an unknown name", "", "Later[n]", "north west east south"],
  ["the sides of an expression", SORTER, "beside[n](rot90(CMP))", "west east"],
])("an item shows %s", (_, before, net, pins) => {
  const { items } = resolved(`${before} net Insert[n] = figure { item a = ${net} at 0,0 }`);
  expect(items[0].pins.map(({ name }) => name).join(" ")).toBe(pins);
});

test("a bundle has its width in the equation's parameters, its type, and a twist where it crosses itself", () => {
  const { wires } = resolved(`type a   type t[k] = k * a   ports Col[k] { north in top: a   east in right: t[k] }
    net Col[k] = |   net X[n] = figure { item c = Col[n/2] at 4,4   terminal p north at 2   terminal q south at 20
    wire p to c.top   wire c.right to q }`);
  expect(wires.map(({ load: { label, bundle, type }, twisted }) => [label, bundle, type, twisted])).toEqual([
    ["a", false, "a", false],
    ["t[n/2]", true, "t", true],
  ]);
});

test("crossings are found, and the pointer finds pins, wires and the frame", () => {
  const geometry = resolved(`net X = figure { frame size 20,20   item g = not at 14,14
    terminal a north at 5   terminal b south at 5   terminal c west at 7   terminal d east at 7
    wire a to b   wire c to d }`);
  expect(geometry.crossings).toEqual([{ point: { x: 5, y: 7 }, level: "c to d", upright: "a to b" }]);
  const points = [
    [15.2, 13.7],
    [5.3, 11.2],
    [11.1, -3],
    [10, 12],
  ];
  expect(points.map(([x, y]) => targetAt(geometry, { x, y }))).toEqual([
    { kind: "end", end: { node: "g", pin: "a" } },
    { kind: "wire", key: "a to b", at: { x: 5, y: 11 } },
    { kind: "frame", side: "north", at: 11 },
    { kind: "point", at: { x: 10, y: 12 } },
  ]);
});

function gridPoints(points: readonly Point[]): Point[] {
  const all = [points[0]];
  for (const corner of points.slice(1)) {
    let { x, y } = all[all.length - 1];
    expect(x === corner.x || y === corner.y).toBe(true);
    while (x !== corner.x || y !== corner.y) {
      [x, y] = [x + Math.sign(corner.x - x), y + Math.sign(corner.y - y)];
      all.push({ x, y });
    }
  }
  return all;
}

test("routes follow the grid, go round boxes and share no step", () => {
  const places = [0, 1, 2, 3, 4, 5];
  const pins = places.flatMap((item) => ["x", "y", "cin", "cout", "s"].map((name) => `i${item}.${name}`));
  const turns = fc.array(fc.constantFrom("", "rot90", "mirror", "flip"), { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(turns, fc.shuffledSubarray(pins, { minLength: 20 }), (turn, ends) => {
      const items = places.map((at) => `item i${at} = FA at ${6 + 14 * (at % 3)},${6 + 12 * (at % 2)} ${turn[at]}`);
      const lines = ends.flatMap((end, index) => (index % 2 ? [`wire ${ends[index - 1]} to ${end}`] : []));
      const geometry = resolved(`${FULL_ADDER} net X = figure { frame size 48,32 ${[...items, ...lines].join("\n")} }`);
      const routes = geometry.wires.map(({ points }) => gridPoints(points));
      const steps = routes.flatMap((all) =>
        all.slice(1).map(({ x, y }, index) => `${x + all[index].x},${y + all[index].y}`),
      );
      expect(new Set(steps).size).toBe(steps.length);
      const onBox = ({ x, y }: Point): boolean =>
        geometry.items.some(
          ({ rect }) => x >= rect.x && x <= rect.x + rect.width && y >= rect.y && y <= rect.y + rect.height,
        );
      expect(routes.flatMap((all) => all.slice(1, -1)).filter(onBox)).toEqual([]);
    }),
    { seed: 1990, numRuns: 60 },
  );
});
