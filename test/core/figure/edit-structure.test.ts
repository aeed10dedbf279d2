import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { alignItems, distributeItems, snapStep } from "../../../core/figure/edit-arrange.ts";
import { rejoin, reverseWires, splitWire } from "../../../core/figure/edit-bundles.ts";
import { excerptOf, figureIn, paste } from "../../../core/figure/edit-clipboard.ts";
import { extractNet } from "../../../core/figure/edit-extract.ts";
import { blankFigure, namePort } from "../../../core/figure/edit-ports.ts";
import { resolveFigure } from "../../../core/figure/geometry.ts";
import { type Figure, wireKey } from "../../../core/figure/model.ts";
import { overlap } from "../../../core/figure/plane.ts";
import { printFigure } from "../../../core/figure/print.ts";
import { rewrite } from "../../../core/language/edit.ts";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import { printPorts } from "../../../core/language/print.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { simulate } from "../../../core/netlist/simulate.ts";
import { labelsOf } from "../../../renderer/editor/shapes/labels.ts";
import { randomDrawing } from "./random-drawing.ts";
import { lastFigure } from "./support.ts";

const rewritten = (text: string, figure: Figure): string =>
  rewrite(lastFigure(text).equation.body.span, printFigure(figure));

/** The south side of `Top[3]` for each value of its north side. */
function table(text: string): (bigint | undefined)[] {
  const netlist = flatten(expandNet(requireSound(designFromText(text)), "Top[3]"));
  const inputs = Array.from({ length: 16 }, (_, value) => new Map([["north", BigInt(value)]]));
  return simulate(netlist, inputs).map((outputs) => outputs.get("south"));
}

const TOP = `net Top[n] if n > 1 = figure {
  frame at 0,0 size 40,44
  split s into n, 1 at 10,4
  item a = beside[n](not) at 4,12 mirror
  item b = beside[n](buf) at 4,28
  item g = not at 20,12
  item h = xor at 24,30
  junction j at 21,20
  terminal n1 north at 12
  terminal s1 south at 7
  terminal s2 south at 21
  terminal s3 south at 26
  wire n1 to s.whole
  wire s.part1 to a.north
  wire a.south to b.north reversed
  wire s.part2 to g.a
  wire g.y to j
  wire j to h.a
  wire h.b to j
  wire j to s2
  wire b.south to s1
  wire h.y to s3
}`;
const BUNDLE = "a.south to b.north";
const expected = (order: (bits: string[]) => string[]): bigint[] =>
  Array.from({ length: 16 }, (_, value) => {
    const bits = [...(15 - value).toString(2).padStart(4, "0")];
    return BigInt(`0b${order(bits.slice(0, 3)).join("")}${bits[3]}0`);
  });
const REVERSING = expected((bits) => bits.toReversed());

test("any selection made into a net keeps the function, and takes only the parameters that it uses", () => {
  const { figure, context } = lastFigure(TOP);
  const ids = ["s", "a", "b", "g", "h", "j"];
  for (let subset = 1; subset < 64; subset++) {
    const chosen = ids.filter((_, index) => (subset >> index) & 1);
    if (chosen.join() === "j") continue;
    const made = extractNet(figure, context, chosen, "Part");
    expect(table(`${rewritten(TOP, made.figure)}\n${made.statements}`), chosen.join()).toEqual(REVERSING);
    expect(made.statements).toContain(subset & 7 ? "net Part[n] if n > 1 =" : "net Part =");
  }
});

test("a bundle splits and merges again with its mapping, and reversing changes it", () => {
  const { figure, context } = lastFigure(TOP);
  const split = splitWire(figure, context, BUNDLE) ?? expect.unreachable();
  expect(split.figure.items).toHaveLength(figure.items.length + 2);
  expect(table(rewritten(TOP, split.figure))).toEqual(REVERSING);
  const merged = rejoin(split.figure, context, split.id) ?? expect.unreachable();
  expect(merged.figure.wires.map(wireKey).sort()).toEqual(figure.wires.map(wireKey).sort());
  expect(table(rewritten(TOP, merged.figure))).toEqual(REVERSING);
  expect(table(rewritten(TOP, reverseWires(figure, context, [BUNDLE])))).toEqual(expected((bits) => bits));
  expect(() => splitWire(figure, context, "g.y to j")).toThrow("no parts");
});

test("what is pasted has names and room of its own, and keeps its wires", () => {
  const { figure, context } = lastFigure(TOP);
  const clip = figureIn(printFigure(excerptOf(figure, context, ["a", "b"]))) ?? expect.unreachable();
  const pasted = paste(figure, context, clip);
  expect(pasted.ids).toEqual(["a1", "b1"]);
  expect(printFigure(pasted.figure)).toContain("wire a1.south to b1.north reversed");
  const rects = resolveFigure(pasted.figure, context).items.map(({ rect }) => rect);
  expect(rects.filter((a) => rects.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  expect(figureIn("some words")).toBeUndefined();
});

test("items align, spread evenly, and snap to the line of a pin that faces theirs", () => {
  const { figure, context } = lastFigure(
    "net F = figure { item a = not at 2,2 item b = not at 6,8 item c = and at 20,14 }",
  );
  const ids = ["a", "b", "c"];
  expect(alignItems(figure, context, ids, "y", 1).items.map(({ at }) => at.y)).toEqual([16, 16, 14]);
  expect(distributeItems(figure, context, ids, "x").items.map(({ at }) => at.x)).toEqual([2, 11, 20]);
  const { items } = resolveFigure(figure, context);
  expect(snapStep(items, ["a"], { x: 3.2, y: 0.7 }).by).toEqual({ x: 4, y: 1 });
  expect(snapStep(items, ["a"], { x: 2.2, y: 0 })).toEqual({ by: { x: 2, y: 0 }, guides: [] });
});

test("naming terminals makes ports and then refines them, and a blank case has their terminals", () => {
  const named = (text: string, id: string, name: string): string => {
    const { figure, context } = lastFigure(text);
    const head = { ...context.head, guard: undefined };
    const { figure: next, ports = [] } = namePort(figure, context, id, name, head);
    return `${printPorts({ head, ports }).replace(/\s+/g, " ")}\n${rewritten(text, next).replace(/^ports.*\n/, "")}`;
  };
  const first = named(TOP, "n1", "x");
  expect(first).toMatch(/^ports Top\[n\] { north inout x: n \+ 1 south \w+ bottom: n \+ 2 }/);
  const second = named(first, "s2", "y");
  expect(second).toMatch(/south \w+ bottom: n, out y, out bottom2 }/);
  const netlist = flatten(expandNet(requireSound(designFromText(second)), "Top[3]"));
  const [outputs] = simulate(netlist, [new Map([["x", 0b0110n]])]);
  expect(Object.fromEntries(outputs)).toMatchObject({ bottom: 0b001n, y: 1n, bottom2: 0n });
  expect(() => named(second, "s1", "x")).toThrow("north side has a port called x");
  const { terminals } = blankFigure(lastFigure(`${second}\nnet Top[1] = figure {}`).context);
  expect(terminals.map(({ port }) => port)).toEqual(["x", "bottom", "y", "bottom2"]);
});

test("no label of a wire lies on another, with a problem on every other wire", () => {
  for (let seed = 1; seed <= 6; seed++) {
    const { figure, context } = lastFigure(randomDrawing(seed).text);
    const geometry = resolveFigure(figure, context);
    const problems = new Map(geometry.wires.filter((_, index) => index % 2).map(({ key }) => [key, "2 ≠ 3 at n = 3"]));
    const labels = labelsOf(geometry, problems);
    expect(labels.length).toBeGreaterThanOrEqual(problems.size);
    expect(labels.filter((a) => labels.some((b) => a !== b && overlap(a.rect, b.rect)))).toEqual([]);
  }
});
