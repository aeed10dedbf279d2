import { expect, test } from "vitest";
import { FUZZED, fuzz } from "../../support/fuzz.ts";

test.each(Object.entries(FUZZED))("a damaged file gives a result or a diagnostic: %s", (_, reader) => {
  expect(() => fuzz(reader, 1, 400)).not.toThrow();
});

test("the fuzzer notices a reader that crashes", () => {
  expect(() => fuzz({ ...FUZZED.vectors, read: ({ text }) => BigInt(text) }, 1, 10)).toThrow(/SyntaxError/);
});
