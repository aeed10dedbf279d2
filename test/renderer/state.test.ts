import { describe, expect, test } from "vitest";
import { parseDocument } from "../../core/language/parse.ts";
import { sourceOf } from "../../core/language/source.ts";
import { chordOf } from "../../renderer/commands/keys.ts";
import { familyNamed, nextCase } from "../../renderer/state/family.ts";
import { followed, NO_HISTORY, record, type Step } from "../../renderer/state/history.ts";

describe("history", () => {
  const step = (before: string, after: string, run?: string): Step => ({
    before: { text: before, focus: undefined },
    after: { text: after, focus: undefined },
    run,
  });

  test("a run of keys is one step, and other edits are a step each", () => {
    const steps = [step("", "a", "keys"), step("a", "ab", "keys"), step("ab", "x"), step("x", "y")];
    expect(steps.reduce(record, NO_HISTORY)).toEqual({ steps: [step("", "ab", "keys"), steps[2], steps[3]], done: 3 });
  });

  test("an edit after an undo drops what could be redone", () => {
    const undone = { steps: [step("", "a"), step("a", "b")], done: 1 };
    expect(record(undone, step("a", "c"))).toEqual({ steps: [step("", "a"), step("a", "c")], done: 2 });
  });

  test.each([
    ["zero one two six", "two"],
    ["one tWWo six", "tWWo"],
    ["one two ten!", "two"],
    ["onix", undefined],
  ])("the focus on 'two' in 'one two six' follows an edit to '%s'", (after, expected) => {
    const range = followed({ start: 4, end: 7 }, "one two six", after);
    expect(range && after.slice(range.start, range.end)).toBe(expected);
  });
});

test.each([
  ["net F[1] = and", "F[n] if n > 1"],
  ["net F[1] = and net F[2] = or", "F[n] if n > 2"],
  ["net F[k] if k > 1 = and", "F[1]"],
  ["net F[1, n] = and", "F[n, m] if n > 1"],
  ["ports F[w] { north a: w } net F[1] = not", "F[w] if w > 1"],
])("the case suggested after %s is %s", (text, head) => {
  expect(nextCase(familyNamed(parseDocument(sourceOf("", text)), "F"))).toBe(head);
});

test("Shift counts for letters and named keys, but not for signs", () => {
  const shifted = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: true };
  expect(chordOf({ ...shifted, key: "z", metaKey: true })).toBe("Mod+Shift+Z");
  expect(chordOf({ ...shifted, key: "ArrowUp" })).toBe("Shift+ArrowUp");
  expect(chordOf({ ...shifted, key: "+" })).toBe("+");
});
