import { describe, expect, test } from "vitest";
import { resizeFrame, settle } from "../../../core/figure/edit.ts";
import { moveElements, turnItems } from "../../../core/figure/edit-items.ts";
import { connect, shapeSegment } from "../../../core/figure/edit-wires.ts";
import { expressionToFigure } from "../../../core/figure/from-expression.ts";
import { resolveFigure } from "../../../core/figure/geometry.ts";
import { Grid } from "../../../core/figure/grid.ts";
import type { Figure, Point } from "../../../core/figure/model.ts";
import type { FigureContext } from "../../../core/figure/pins.ts";
import { placeFigure } from "../../../core/figure/placement.ts";
import { crossingsAmong, overlap, segmentRect, segmentsOf, straightened } from "../../../core/figure/plane.ts";
import { Router } from "../../../core/figure/router.ts";
import { drawnRoutes, storedRoute } from "../../../core/figure/routes.ts";
import { designFromText } from "../../../core/language/load.ts";
import { Random } from "../../../core/random.ts";
import { FULL_ADDER, lastFigure } from "./support.ts";

/** Rows of ten adders, whose pins are wired at random: far more wires than the gaps can hold. */
function crowd(rows: number): string {
  const random = new Random(1990);
  const places = Array.from({ length: 10 * rows }, (_, index) => index);
  const items = places.map((at) => `item i${at} = FA at ${6 + 13 * (at % 10)},${6 + 10 * Math.floor(at / 10)}`);
  const pins = places.flatMap((at) => ["x", "y", "cin", "cout", "s"].map((name) => `i${at}.${name}`));
  const take = (): string => pins.splice(random.below(pins.length), 1)[0];
  return [...items, ...[...places, ...places].map(() => `wire ${take()} to ${take()}`)].join("\n");
}

function routesOf(figure: Figure, context: FigureContext): Map<string, readonly Point[]> {
  return new Map(resolveFigure(figure, context).wires.map(({ key, points }) => [key, points]));
}

function rerouted(before: Figure, after: Figure, context: FigureContext): string[] {
  const old = routesOf(before, context);
  const all = [...routesOf(after, context)];
  return all.filter(([key, points]) => JSON.stringify(points) !== JSON.stringify(old.get(key))).map(([key]) => key);
}

describe("beside a crowd of wires that overlap", () => {
  const { figure: written, context } = lastFigure(`${FULL_ADDER} net X = figure { frame size 220,80   ${crowd(6)}
    item a = not at 180,10   item b = and at 190,30   item c = not at 200,10   wire a.y to b.a }`);
  const pin = (node: string, name: string) => ({ kind: "end", end: { node, pin: name } }) as const;

  test.each([
    ["stored", settle(written, context)],
    ["only drawn", written],
  ])("an edit changes no distant route that is %s", (_, figure) => {
    const changed = (after: Figure): string[] => rerouted(figure, after, context);
    expect(changed(moveElements(figure, context, ["b"], { x: 3, y: 2 }))).toEqual(["a.y to b.a"]);
    expect(changed(turnItems(figure, context, ["b"], "rot90"))).toEqual(["a.y to b.a"]);
    expect(changed(connect(figure, context, pin("c", "y"), pin("b", "b")))).toEqual(["c.y to b.b"]);
    expect(changed(resizeFrame(figure, context, { x: 0, y: 0, width: 230, height: 80 }))).toEqual([]);
  });

  test("a router with no effort left still leads each wire from pin to pin, and round the boxes", () => {
    const placement = placeFigure(written, context);
    const grid = new Grid(placement);
    const router = new Router(grid, placement, 0);
    for (const placed of placement.wires) {
      const points = router.route(placed.from, placed.to);
      expect(storedRoute({ ...placed, wire: { ...placed.wire, via: points.slice(1, -1) } })).toEqual(points);
      expect(grid.isClear(points, false)).toBe(true);
      grid.lay(points, true);
    }
  });
});

describe("a wire whose ends stay", () => {
  const { figure: written, context } = lastFigure(`net X = figure { frame size 60,40   item g = and at 40,20
    terminal a north at 10   terminal b south at 10   terminal c north at 20   terminal d south at 20
    wire a to b   wire c to d }`);
  const figure = settle(written, context);

  test("gives way to a box that is moved onto it", () => {
    const moved = moveElements(figure, context, ["g"], { x: -32, y: 0 });
    expect(rerouted(figure, moved, context)).toEqual(["a to b"]);
  });

  test("gives way to a wire that is shaped along it", () => {
    const shaped = shapeSegment(figure, context, "a to b", 0, { x: 20, y: 0 });
    expect(rerouted(figure, shaped, context)).toEqual(["a to b", "c to d"]);
  });

  test("is routed round a distant box once its pin is uncovered", () => {
    const { figure: start, context } = lastFigure(`net X = figure { frame size 60,60
      item a = not at 9,4   item lid = and at 8,7   item wall = and at 8,25   item b = not at 9,50   wire a.y to b.a }`);
    const covered = settle(start, context);
    expect(covered.wires[0].via).toEqual([]);
    expect(moveElements(covered, context, ["lid"], { x: 30, y: 0 }).wires[0].via).toHaveLength(4);
  });
});

test("a text equation with a wide exchange of wires opens with no wire along another", () => {
  const row = `(${Array.from({ length: 40 }, () => "CMP").join(", ")})`;
  const { main: scope } = designFromText(`cell CMP { north in x, in y   south out low = x & y, out high = x | y }
    net X = ${row} ; swap[40, 40] ; ${row}`);
  const [equation] = scope.document.statements.filter((statement) => statement.kind === "net");
  const placement = placeFigure(expressionToFigure(equation, scope), { head: equation.head, scope });
  const grid = new Grid(placement);
  for (const points of drawnRoutes(placement)) {
    expect(grid.isClear(points, true)).toBe(true);
    grid.lay(points, false);
  }
});

test("the crossings are those that a look at every pair of segments finds", () => {
  const random = new Random(7);
  const lines = Array.from({ length: 40 }, () => {
    const [x, y, nextX, nextY] = Array.from({ length: 4 }, () => random.below(20));
    return straightened([
      { x, y },
      { x: nextX, y },
      { x: nextX, y: nextY },
    ]);
  });
  const rects = lines.flatMap((points) => segmentsOf(points).map(segmentRect));
  const pairs = rects.flatMap((rect) => rects.filter((other) => rect.height === 0 && overlap(rect, other)));
  expect(crossingsAmong(lines)).toHaveLength(pairs.length);
});
