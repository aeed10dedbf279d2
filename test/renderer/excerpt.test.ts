import { ChangeSet } from "@codemirror/state";
import { expect, it } from "vitest";
import { sourceOf } from "../../core/language/source.ts";
import { Excerpt } from "../../renderer/text/excerpt.ts";

const excerpt = new Excerpt(sourceOf("", "a\r\nb\r\n\r\nc\nd\r\ne"), { start: 3, end: 11 });

it("finds each shown place in the file, and back", () => {
  const positions = [0, 1, 2, 3, 4, 5, 6];
  const offsets = [3, 4, 6, 8, 9, 10, 11];
  expect(excerpt.shown).toBe("b\n\nc\nd");
  expect(positions.map((position) => excerpt.toSource(position))).toEqual(offsets);
  expect([0, ...offsets, 14].map((offset) => excerpt.toShown(offset))).toEqual([0, ...positions, 6]);
});

it("keeps mixed line ends through an edit", () => {
  const { source, range } = excerpt.changed(
    ChangeSet.of(
      [
        { from: 1, to: 2 },
        { from: 6, insert: "\nx" },
      ],
      6,
    ),
  );
  expect(source.text).toBe("a\r\nb\r\nc\nd\r\nx\r\ne");
  expect(range).toEqual({ start: 3, end: 12 });
});
