import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { Expander } from "../../../core/expand/expander.ts";
import { nearestMember, valuesFor } from "../../../core/expand/members.ts";
import { probeEquation } from "../../../core/expand/probe.ts";
import { designFromText } from "../../../core/language/load.ts";

function probeLast(text: string) {
  const design = designFromText(text);
  return probeEquation(design, design.main.document.statements.at(-1));
}

test("a mismatch comes with both widths and the smallest value that shows it", () => {
  expect(probeLast("net F[1] = not  net F[n] if n > 1 = |[n] ; F[n/2], F[n/2]")).toMatchObject([
    { when: "n = 3", misfit: ["3", "2"] },
  ]);
});

test.each(["net F[n] if n > 1 = F[n/2], F[n - n/2]", "net F[n] = F[n - n/2], not", "net F[n] = F[n - 1], not"])(
  "%s is offered a base case",
  (text) => expect(probeLast(text)).toMatchObject([{ missing: "F[1]" }]),
);

test("a family that is meant for some values only has no problem", () => {
  expect(probeLast("net F[2] = and  net F[n] if n > 2 = F[n/2], F[n/2]")).toEqual([]);
});

test("signals are checked too, and a tie is a problem", () => {
  expect(probeLast("net F[n] = beside[n](one), one ; |[n - 1], flip(fork)")[0].message).toContain("two drivers");
  expect(probeLast("net F[n] if n > 2 = not  net F[n] if n < 4 = buf")[0].message).toContain(
    "two equations match F[3]",
  );
});

test("a slider stops at the values that have an equation", () => {
  const design = designFromText("net F[0, m] = not  net F[n, m] if n > m && ones(n) == 1 = buf");
  const [family, expander] = [design.main.nets()[0], new Expander(design)];
  expect(valuesFor(family, [8n, 3n], 0, expander)).toEqual([0n, 4n, 8n, 16n, 32n, 64n]);
  const args = nearestMember(family, undefined, expander);
  expect(args).toEqual([4n, 3n]);
  expect(expandNet(design, `F[${args}]`).top.name).toBe("F[4,3]");
});

test("an undriven pin deep in a part is marked on that part", () => {
  const [{ span }] = probeLast("net Inner = not  net F[n] = flip(end) ; Inner");
  expect(span.source.text.slice(span.start)).toBe("Inner");
});
