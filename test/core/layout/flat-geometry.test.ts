import { describe, expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { type FlatGeometry, flatGeometry, geometryJson } from "../../../core/formats/geometry-json.ts";
import type { Layer } from "../../../core/layout/geometry.ts";
import { layOut } from "../../../core/layout/lay-out.ts";
import type { Point } from "../../../core/layout/trace.ts";
import { errorOf, expandText, loadExample } from "../../support/designs.ts";
import { inspect } from "./inspect.ts";

function geometryOf(text: string, net: string): FlatGeometry {
  const hierarchy = expandText(text, net);
  return flatGeometry(hierarchy, layOut(hierarchy));
}

test("the file holds the geometry, with the paths of the cells", async () => {
  const hierarchy = expandNet(await loadExample("ripple"), "Add[2]");
  const layout = layOut(hierarchy);
  const written: FlatGeometry = JSON.parse([...geometryJson(hierarchy, layout)].join(""));
  expect(written).toEqual(flatGeometry(hierarchy, layout));
  const paths = ["Add[2]/Ripple[2]/Ripple[1]:1/FA", "Add[2]/Ripple[2]/Ripple[1]:2/FA", "Add[2]/zero"];
  expect(written.cells.map((cell) => cell.path)).toEqual(paths);
});

test("a port's first wire is its most significant, unless it is reversed", () => {
  const { ports } = geometryOf("ports N { north in a: 2, in b: 2 reversed   south out y: 2 }   net N = and, or", "N");
  const north = ports.filter((port) => port.y === 0).toSorted((one, other) => one.x - other.x);
  expect(north.map((port) => port.name)).toEqual(["a[1]", "a[0]", "b[0]", "b[1]"]);
});

test.each([
  ["beside[2**40](not)", "cells"],
  ["ns[2**40]", "pieces of wire"],
  ["zero, one ; └, ┘", "drive"],
])("refuses to flatten %s", (net, cause) => expect(errorOf(() => geometryOf("", net))).toContain(cause));

describe("the inspection finds", () => {
  const cell = { path: "c", type: "c", x: 6, y: 6, width: 2, height: 2, pins: [] };
  const faultsOf = (
    paths: readonly string[],
    cells: FlatGeometry["cells"] = [cell],
    signals = [0, 1],
    layers: Layer[] = [0, 1],
    vias: FlatGeometry["vias"] = [],
  ): string => {
    const pointsOf = (path: string): Point[] => path.split(" ").map(([x, y]) => [Number(x), Number(y)]);
    const wires = paths.map((path, at) => ({ signal: signals[at], layer: layers[at], points: pointsOf(path) }));
    return inspect({ width: 9, height: 9, ports: [], cells, wires, vias }).faults.join("\n");
  };

  test("nothing wrong with a crossing", () => expect(faultsOf(["12 32", "21 23"])).toBe(""));

  test.each([
    ["touching corners", ["12 22 21", "32 22 23"], "wires touch"],
    ["an end on another wire", ["12 32", "22 23"], "wires touch"],
    ["an overlap", ["11 41", "21 51"], "wires overlap"],
    ["a short circuit", ["11 21", "21 31"], "signal numbers"],
    ["a diagonal", ["11 22"], "off the grid"],
    ["a wire along an outline", ["65 67"], "wire meets a cell"],
    ["a wire through a cell", ["75 77"], "wire meets a cell"],
    ["a wire along the frame", ["01 03"], "on the frame"],
  ])("%s", (_, paths, fault) => expect(faultsOf(paths)).toContain(fault));

  test("faults of layers", () => {
    const via = { signal: 0, x: 2, y: 2 };
    expect(faultsOf(["12 32", "21 23"], [], [0, 1], [1, 1])).toContain("on one layer");
    expect(faultsOf(["12 32", "21 23"], [], [0, 1], [0, 1], [via])).toContain("stray via");
    expect(faultsOf(["12 22", "22 23"], [], [0, 0])).toContain("no via");
    expect(faultsOf(["12 22", "22 23"], [], [0, 0], [0, 1], [via])).toBe("");
  });

  test("a broken signal", () => expect(faultsOf(["11 21", "31 41"], [], [0, 0])).toContain("signal numbers"));
  test("cells that overlap", () => expect(faultsOf([], [cell, { ...cell, x: 5 }])).toContain("cells overlap"));
  test("a pin off its edge", () =>
    expect(faultsOf([], [{ ...cell, pins: [{ name: "a", x: 7, y: 7 }] }])).toContain("not on an edge"));
});
