import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { TURNS, type Turn } from "../../../core/calculus/orientation.ts";
import { deleteElements, renameNode, settle } from "../../../core/figure/edit.ts";
import { addItem, moveElements, resizeItem, retypeItem, turnItems } from "../../../core/figure/edit-items.ts";
import { changeWire, connect, mergeEnds, runToFrame, shapeSegment, splitEnd } from "../../../core/figure/edit-wires.ts";
import { resolveFigure, type Target } from "../../../core/figure/geometry.ts";
import { EMPTY_FIGURE, type Figure, wireKey } from "../../../core/figure/model.ts";
import { printFigure } from "../../../core/figure/print.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { simulate } from "../../../core/netlist/simulate.ts";
import { expandText } from "../../support/designs.ts";
import { connections, randomDrawing, withBody } from "./random-drawing.ts";
import { expressionOf, FULL_ADDER, lastFigure, netBody } from "./support.ts";

const pin = (node: string, name?: string): Target => ({ kind: "end", end: { node, pin: name } });
const keys = (figure: Figure): string[] => figure.wires.map(wireKey);

test("the ripple adder takes five gestures, and adds", () => {
  const first = `${FULL_ADDER}\nnet Ripple[1] = figure {}`;
  const base = lastFigure(first).context;
  const cell = runToFrame(addItem(EMPTY_FIGURE, base, netBody("FA"), { x: 8, y: 6 }).figure, base);
  const second = `${withBody(first, printFigure(cell))}\nnet Ripple[n] if n > 1 = figure {}`;
  const { context } = lastFigure(second);
  const high = addItem(EMPTY_FIGURE, context, netBody("Ripple[n - n/2]"), { x: 4, y: 6 }).figure;
  const touching = { x: 4 + resolveFigure(high, context).items[0].rect.width, y: 6 };
  const halves = runToFrame(addItem(high, context, netBody("Ripple[n/2]"), touching).figure, context);
  const text = withBody(second, printFigure(halves));
  expect(expressionOf(text)).toBe("Ripple[n - n/2], Ripple[n/2]");
  const interleaved = BigInt(`0b${[..."10110"].map((bit, index) => bit + "01111"[index]).join("")}`);
  const [sum] = simulate(flatten(expandText(text, "Ripple[5]")), [
    new Map([
      ["north", interleaved],
      ["east", 1n],
    ]),
  ]);
  expect(32n * (sum.get("west") ?? 0n) + (sum.get("south") ?? 0n)).toBe(0b10110n + 0b01111n + 1n);
});

test("moving, turning, shaping and branching never change what is joined", () => {
  const gesture = fc.record({
    kind: fc.constantFrom("move", "turn", "shape", "branch"),
    which: fc.nat(),
    by: fc.record({ x: fc.integer({ min: -9, max: 9 }), y: fc.integer({ min: -9, max: 9 }) }),
    turn: fc.constantFrom(...(Object.keys(TURNS) as Turn[])),
  });
  fc.assert(
    fc.property(fc.nat(), fc.array(gesture, { minLength: 1, maxLength: 4 }), (seed, gestures) => {
      const { text, joined } = randomDrawing(seed);
      const { context, figure: drawn } = lastFigure(text);
      let figure = settle(drawn, context);
      for (const { kind, which, by, turn } of gestures) {
        const { items, wires } = resolveFigure(figure, context);
        if (items.length === 0 || wires.length === 0) continue;
        const [ids, { key, points }] = [[items[which % items.length].item.id], wires[which % wires.length]];
        const at = { x: points[0].x + by.x, y: points[0].y + by.y };
        if (kind === "move") figure = moveElements(figure, context, ids, by);
        if (kind === "turn") figure = turnItems(figure, context, ids, turn);
        if (kind === "shape") figure = shapeSegment(figure, context, key, which % points.length, at);
        if (kind === "branch") figure = connect(figure, context, { kind: "wire", key, at }, { kind: "point", at });
      }
      const saved = withBody(text, printFigure(figure));
      expect(connections(saved, 3)).toEqual(joined(3));
      const routes = (shown: Figure): unknown => resolveFigure(shown, context).wires.map(({ points }) => points);
      expect(routes(lastFigure(saved).figure)).toEqual(routes(figure));
    }),
    { seed: 1990, numRuns: 30 },
  );
});

describe("on two gates", () => {
  const { figure: drawn, context } = lastFigure(`${FULL_ADDER} net X = figure {
    frame size 30,24   item a = not at 4,4   item b = and at 10,14   item c = not at 20,14   wire a.y to b.a }`);
  const figure = settle(drawn, context);

  test("a second wire from a pin branches off the first, and deleting it takes the junction away", () => {
    const branched = connect(figure, context, pin("a", "y"), pin("c", "a"));
    expect(keys(branched)).toEqual(["a.y to j1", "j1 to b.a", "j1 to c.a"]);
    expect(connect(branched, context, pin("b", "a"), pin("c", "a"))).toBe(branched);
    expect(printFigure(deleteElements(branched, context, ["j1 to c.a"]))).toBe(printFigure(figure));
  });

  test("a shaped segment stays where it was put while an end moves", () => {
    const shaped = shapeSegment(figure, context, "a.y to b.a", 1, { x: 0, y: 9 });
    const moved = moveElements(shaped, context, ["b"], { x: 3, y: 2 });
    expect(moved.wires[0].via).toEqual([
      { x: 5, y: 9 },
      { x: 14, y: 9 },
    ]);
    expect(changeWire(moved, context, "a.y to b.a", { shaped: false }).wires[0].shaped).toBe(false);
  });

  test("the frame grows round an item, and a terminal follows its pin", () => {
    const moved = moveElements(runToFrame(figure, context, ["a"]), context, ["a"], { x: -10, y: 0 });
    expect(moved.frame).toMatchObject({ x: -8, width: 38 });
    expect(moved.terminals).toMatchObject([{ side: "north", at: -5 }]);
    expect(deleteElements(moved, context, ["a"]).terminals).toEqual([]);
  });

  test("wires stay with an item that is retyped, resized or renamed", () => {
    expect(keys(retypeItem(figure, context, "b", netBody("FA")))).toEqual(["a.y to b.x"]);
    const wide = resizeItem(figure, context, "b", { x: 10, y: 14, width: 8, height: 4 });
    expect(resolveFigure(wide, context).wires[0].points.at(-1)).toEqual({ x: 12, y: 14 });
    expect(renameNode(figure, "b", "gate")?.wires.map(wireKey)).toEqual(["a.y to gate.a"]);
    expect([renameNode(figure, "b", "c"), renameNode(figure, "b", "net")]).toEqual([undefined, undefined]);
  });
});

test("pins behind another box reach the frame in their own order", () => {
  const { figure, context } = lastFigure(
    `net X = figure { item wall = |[0], |[0] at 0,2 size 30,2   item g = and at 4,10 }`,
  );
  const { terminals, wires } = runToFrame(figure, context, ["g"]);
  const north = terminals.filter(({ side }) => side === "north").sort((a, b) => a.at - b.at);
  expect(north.map(({ id }) => wires.find(({ from }) => from.node === id)?.to.pin)).toEqual(["a", "b"]);
});

test("a bundle that is split and merged again keeps its wires in order", () => {
  const text =
    "net X[n] if n > 1 = figure { frame size 20,24   terminal a north at 8 width n   terminal b south at 8 }";
  const { figure, context } = lastFigure(text);
  const one = lastFigure("net Y = figure { terminal t north at 1 width 1 }").figure.terminals[0].width ?? null;
  const split = splitEnd(figure, context, { node: "a" }, [one, null]);
  const parts = ["part1", "part2"].map((name) => ({ node: split?.id ?? "", pin: name }));
  const merged = split && mergeEnds(split.figure, context, parts);
  const whole = connect(merged?.figure ?? figure, context, pin(merged?.id ?? "", "whole"), pin("b"));
  expect(resolveFigure(whole, context).wires.map(({ load }) => load.label)).toEqual(["n", "", "n - 1", "n"]);
  const [outputs] = simulate(flatten(expandText(withBody(text, printFigure(whole)), "X[4]")), [
    new Map([["north", 0b1010n]]),
  ]);
  expect(outputs.get("south")).toBe(0b1010n);
});
