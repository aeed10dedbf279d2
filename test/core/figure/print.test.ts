import fc from "fast-check";
import { expect, test } from "vitest";
import { deleteElements } from "../../../core/figure/edit.ts";
import { moveElements } from "../../../core/figure/edit-items.ts";
import { printFigure } from "../../../core/figure/print.ts";
import { designFromText } from "../../../core/language/load.ts";
import { randomDrawing, withBody } from "./random-drawing.ts";
import { lastFigure } from "./support.ts";

const EVERYTHING = `figure {
  # The frame.
  frame at -2,0 size 30,20
  item g = and at 4,4  # a gate
  # Two lines
  # of comment.
  item wire = beside[i in 1..n](not), | ; |[n + 1] at 12,4 size 8,6 mirror rot90
  split s into n/2, _ at 4,12 flip
  junction to at 6,10
  terminal a north at 5 port x width n - 1
  wire a to g.a
  wire g.y to to flat width 1 shaped via 6,9 -1,9 -1,10
  wire wire.north to missing.pin reversed
  # The end.
}`;

test("every kind of line, broken ones and comments too, is printed as it was read", () => {
  expect(printFigure(lastFigure(`net X[n] = ${EVERYTHING}`).figure)).toBe(EVERYTHING);
});

test("a printed figure reads back as the same data", () => {
  const data = (text: string): string =>
    JSON.stringify(lastFigure(text).figure, (key, value) =>
      key === "span" ? undefined : typeof value === "bigint" ? `${value}` : value,
    );
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { text } = randomDrawing(seed);
      expect(data(withBody(text, printFigure(lastFigure(text).figure)))).toBe(data(text));
    }),
    { seed: 1990 },
  );
});

test("comments outlive a move and the deletion of their lines", () => {
  const { figure, context } = lastFigure(`net X[n] = ${EVERYTHING}`);
  const edited = deleteElements(moveElements(figure, context, ["s"], { x: 1, y: 1 }), context, ["g", "wire"]);
  expect(printFigure(edited).match(/#.*/g)?.sort()).toEqual(EVERYTHING.match(/#.*/g)?.sort());
});

test.each([
  ["item a = and", "expected 'at' and the place of a"],
  ["item a = and at 1.5,2", "expected ','"],
  ["item a = and at 1,2 size 0,4", "a size is at least 1,1"],
  ["junction j at 1,99999999999", "at most 1,000,000"],
  ["box a", "expected 'item', 'split'"],
  ["frame size 4,4 frame size 4,4", "only one frame"],
])("figure { %s } is refused: %s", (lines, message) => {
  expect(designFromText(`net X = figure { ${lines} }`).problems[0].message).toContain(message);
});
