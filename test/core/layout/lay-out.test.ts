import { describe, expect, test } from "vitest";
import { ORIENTATIONS, SPELLINGS } from "../../../core/calculus/orientation.ts";
import { SIDES } from "../../../core/calculus/side.ts";
import type { Hierarchy } from "../../../core/calculus/term.ts";
import { argumentCount, PIECE_NAMES } from "../../../core/calculus/wiring.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { flatGeometry } from "../../../core/formats/geometry-json.ts";
import { LAYOUT_LIMITS } from "../../../core/layout/budget.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { countOf } from "../../../core/layout/rows.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { bitNames, bitSignals, cellAt } from "../../../core/netlist/netlist.ts";
import { errorOf, expandText, loadExample } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";
import { inspect, sameGroups } from "./inspect.ts";

/** The layout keeps every rule, its coordinates spell the netlist, and its figures are those that one measures. */
function expectSound(hierarchy: Hierarchy, options?: LayoutOptions, label?: string): void {
  const layout = layOut(hierarchy, options);
  const geometry = flatGeometry(hierarchy, layout);
  const { faults, signalAt, wireLength, crossings, cellArea } = inspect(geometry);
  expect(faults, label).toEqual([]);
  expect(layoutFigures(layout), label).toMatchObject({
    width: geometry.width,
    height: geometry.height,
    cellArea: BigInt(cellArea),
    wireLength: BigInt(wireLength),
    crossings: BigInt(crossings),
  });
  for (const side of SIDES) expect(BigInt(countOf(layout.terminals[side]))).toBe(hierarchy.top.sides[side].length);

  const netlist = flatten(hierarchy);
  const ports = [...netlist.inputs, ...netlist.outputs];
  const outline = (name: string, pins: readonly { name: string }[]): string => `${name} ${pins.map((pin) => pin.name)}`;
  const gates = Array.from(netlist.gateCell, (_, gate) => cellAt(netlist, gate));
  expect(geometry.cells.map(({ type, pins }) => outline(type, pins))).toEqual(
    gates.map(({ name, pins }) => outline(name, pins)),
  );
  expect(
    geometry.ports.map((port) => port.name),
    label,
  ).toEqual(bitNames(ports));
  const wanted = [...netlist.pinSignal, ...bitSignals(ports)];
  const found = [...geometry.cells.flatMap((cell) => cell.pins), ...geometry.ports].map(signalAt);
  expect(sameGroups(wanted.map((signal, at) => [signal, found[at]])), label).toBe(true);
}

const figuresOf = (text: string, net: string, options?: LayoutOptions) =>
  layoutFigures(layOut(expandText(text, net), options));

describe("a layout is the net", () => {
  test.each([
    ["ripple", "Add[1]", "Zip"],
    ["ripple", "Add[13]", "Ripple"],
    ["sorter", "Insertion[9]", "Insert"],
    ["sorter", "OddEvenSort[16]", "Shuffle"],
    ["tree-multiplier", "Mult[2]", "Product"],
    ["tree-multiplier", "Mult[8]", "Col[2]"],
  ])("%s %s: hard, with %s soft, and flat", async (example, net, soft) => {
    const hierarchy = expandNet(await loadExample(example), net);
    for (const options of [{}, { soft: [soft] }, { flat: true }]) expectSound(hierarchy, options);
  });

  test.each(PIECE_NAMES)("%s in each orientation and width", (piece) => {
    const widths = argumentCount(piece) === 1 ? ["0", "1", "3"] : ["0, 0", "0, 2", "2, 0", "1, 3", "3, 2"];
    for (const orientation of ORIENTATIONS) {
      for (const width of widths) {
        const net = SPELLINGS[orientation].reduce((inner, turn) => `${turn}(${inner})`, `${piece}[${width}]`);
        expectSound(expandText("", net), {}, net);
      }
    }
  });

  test.each([
    "beside[0](not)",
    "┌, ┐ ; └, ┘",
    "┌[3], ┬[3], ┐[3] ; └[3], ┴[3], ┘[3]",
    "flip(end[2]) ; end[2]",
    "beside[50](and) ; beside[25](and) ; twist[25]",
    "beside[i in 1..1100](not ; ns[i % 2], ns[1 - i % 2])",
    "above[40](cross[2, 1] ; swap[1, 1])",
  ])("%s", (net) => expectSound(expandText("", net)));

  test.each([0, 1, 2, 3])("random nets, batch %i", (batch) => {
    for (let seed = 20 * batch; seed < 20 * (batch + 1); seed++) {
      const hierarchy = expandText(randomDesign(seed), "Top");
      for (const method of ["compact", "river"] as const)
        for (const flat of [false, true]) expectSound(hierarchy, { flat, method }, `seed ${seed}`);
    }
  });
});

describe("a layout is tidy", () => {
  test("a ripple chain is one row with no channel", async () => {
    const hierarchy = expandNet(await loadExample("ripple"), "Ripple[13]");
    const { width, height, boxes } = layoutFigures(layOut(hierarchy));
    expect([width, height]).toEqual([13 * boxes["Ripple[1]"].width, boxes["Ripple[1]"].height]);
  });

  test("a chain stays straight where its links' pins do not line up", () => {
    const text = "net Link = -, ┐ ; ┌, ┘ ; not ; └   net Chain[1] = Link   net Chain[n] = Chain[n/2], Chain[n/2]";
    const { height, boxes } = figuresOf(text, "Chain[16]");
    expect(height).toBe(boxes.Link.height);
  });

  test("wiring stretches to meet cells, so no wire of the insertion sorter bends", async () => {
    const hierarchy = expandNet(await loadExample("sorter"), "Insertion[7]");
    const { wires } = flatGeometry(hierarchy, layOut(hierarchy));
    expect(new Set(wires.map((wire) => wire.points.length))).toEqual(new Set([2]));
  });

  test("a soft net stretches where a box needs a channel, and is not listed", () => {
    const text = "net Nots = not, not   net Top = and, and, and ; end, |, | ; Nots";
    const [hard, soft] = [figuresOf(text, "Top"), figuresOf(text, "Top", { soft: ["Nots"] })];
    expect(soft.height).toBeLessThan(hard.height);
    expect([Object.keys(hard.boxes), Object.keys(soft.boxes)]).toEqual([["Nots", "Top"], ["Top"]]);
    expect(figuresOf(`${text}   soft Nots`, "Top")).toEqual(soft);
  });
});

describe("cost lies in distinct boxes", () => {
  test.each(["not", "and", "not ; fork ; and"])("2^40 copies of %s", (part) => {
    const [one, all] = [figuresOf("", part, { method: "river" }), figuresOf("", `beside[2**40](${part})`)];
    expect(all).toMatchObject({
      width: one.width * 2 ** 40,
      cellArea: one.cellArea << 40n,
      wireLength: one.wireLength << 40n,
    });
  });

  test("2^60 cells by doubling are measured exactly", () => {
    const text = "net Grid[0] = not   net Grid[n] = Grid[n-1], Grid[n-1] ; Grid[n-1], Grid[n-1]";
    const [one, all] = [figuresOf(text, "Grid[0]"), figuresOf(text, "Grid[30]")];
    expect(all).toMatchObject({
      width: one.width * 2 ** 30,
      cellArea: one.cellArea << 60n,
      wireLength: one.wireLength << 60n,
    });
  });

  test("crossings past 2^53 are exact", () => {
    expect(figuresOf("", "twist[2**40 + 1]").crossings).toBe((2n ** 40n + 1n) * 2n ** 39n);
  });

  test("a chain deeper than the call stack, hard and flat, passes to a worker", () => {
    const hierarchy = expandText("net Chain[1] = not   net Chain[n] = Chain[n-1] ; not", "Chain[20000]");
    for (const flat of [false, true])
      expect(layoutFigures(structuredClone(layOut(hierarchy, { flat }))).height).toBe(
        20000 * figuresOf("", "not").height,
      );
  });

  test("Insertion[2000] has a ribbon or two for each box, not a wire", async () => {
    const { blocks } = layOut(expandNet(await loadExample("sorter"), "Insertion[2000]"));
    expect(Math.max(...blocks.map((block) => (block.kind === "cell" ? 0 : block.ribbons.length)))).toBeLessThan(8);
  });

  test.each([
    ["net Row[0] = not   net Row[n] = Row[n-1], Row[n-1]", "Row[60]", "too large"],
    ["", "beside[2**2000](not)", "too large"],
    ["", "ns[2**60]", "too large"],
    ["", "beside[2**40](and, not)", "too intricate"],
  ])("refuses %s %s", (text, net, cause) => {
    expect(errorOf(() => layOut(expandText(text, net)))).toMatch(new RegExp(`:1:\\d+: the layout is ${cause}`));
  });
});

test("too many distinct boxes are refused before any is laid out", () => {
  const { top } = expandText("net Top = not", "Top");
  const boxes = Array(LAYOUT_LIMITS.boxes + 1).fill(top);
  expect(errorOf(() => layOut({ top, boxes }))).toContain("400,001 distinct boxes");
});

test("the columns of a multiplier widen only by the wires that each level adds", async () => {
  const { boxes } = layoutFigures(layOut(expandNet(await loadExample("tree-multiplier"), "Col[1024]")));
  expect(boxes["Col[1024]"].width - boxes["Col[16]"].width).toBeLessThanOrEqual(6 * 4);
});
