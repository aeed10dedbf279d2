import { afterEach, expect, test } from "vitest";
import { expandNet } from "../../core/expand/expand.ts";
import { watchInterrupt } from "../../core/interrupt.ts";
import { designFromText } from "../../core/language/load.ts";
import { layOut } from "../../core/layout/lay-out.ts";
import { runChecks } from "../../core/prove/check.ts";

const design = designFromText(`
  net Chain[0] = not
  net Chain[n] if n > 0 = Chain[n - 1] ; not
  check beside[30](not ; not) { south == north }
`);

afterEach(() => watchInterrupt(() => false));

test.each([
  ["expansion", () => expandNet(design, "Chain[9000]")],
  ["layout", () => layOut(expandNet(design, "Chain[2]"))],
  ["a proof", () => [...runChecks(design)]],
  ["sampling", () => [...runChecks(design, { seconds: 0 })]],
])("%s ends once it is no longer wanted", (_, work) => {
  work();
  watchInterrupt(() => true);
  expect(work).toThrow("interrupted");
});
