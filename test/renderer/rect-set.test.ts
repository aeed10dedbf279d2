import fc from "fast-check";
import { expect, test } from "vitest";
import { overlap } from "../../core/figure/plane.ts";
import { RectSet } from "../../renderer/editor/shapes/rect-set.ts";

test("a set of rectangles overlaps what one of them does, whatever their sizes", () => {
  const place = fc.integer({ min: -80, max: 80 }).map((halves) => halves / 2);
  const length = fc.constantFrom(0, 0.5, 3, 8, 20, 1_000_000);
  const rect = fc.record({ x: place, y: place, width: length, height: length });
  fc.assert(
    fc.property(fc.array(rect), rect, (rects, other) => {
      expect(new RectSet(rects).overlaps(other)).toBe(rects.some((each) => overlap(each, other)));
    }),
    { seed: 1990, numRuns: 500 },
  );
});
