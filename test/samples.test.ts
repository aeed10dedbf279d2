import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expandNet } from "../core/expand/expand.ts";
import { probeEquation } from "../core/expand/probe.ts";
import { resolveFigure } from "../core/figure/geometry.ts";
import { cardsOf } from "../core/language/cards.ts";
import type { Design } from "../core/language/design.ts";
import { formatDiagnostic } from "../core/language/diagnostic.ts";
import { printHead } from "../core/language/print.ts";
import type { NetEquation } from "../core/language/syntax.ts";
import { layOut } from "../core/layout/lay-out.ts";
import { runChecks } from "../core/prove/check.ts";
import { loadExample, loadSample, SAMPLES } from "./support/designs.ts";

const FILES = readdirSync(SAMPLES, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ltn"));

function equationsOf({ main }: Design): NetEquation[] {
  return main.document.statements.filter((statement) => statement.kind === "net");
}

describe.each(FILES)("%s", (file) => {
  test("passes its checks", async () => {
    const design = await loadSample(file);
    expect(design.problems).toEqual([]);
    const results = [...runChecks(design, { seconds: 0.1 })];
    expect(results).not.toEqual([]);
    expect(results.filter(({ ok }) => !ok)).toEqual([]);
  });

  test("has cards whose nets expand, and which have a sentence", async () => {
    const design = await loadSample(file);
    const cards = cardsOf(design.main.document.source);
    const hasPorts = design.main.document.statements.some(({ kind }) => kind === "ports");
    if (hasPorts) expect(cards).not.toEqual([]);
    for (const { net, pictured, sentence } of cards) {
      expect(() => [net, pictured].map((shown) => expandNet(design, shown))).not.toThrow();
      expect(sentence).toMatch(/\w.*\.$/);
    }
  });

  test("shows no problem in any equation", async () => {
    const design = await loadSample(file);
    const problems = equationsOf(design).flatMap((equation) => probeEquation(design, equation));
    expect(problems.map((problem) => formatDiagnostic(problem))).toEqual([]);
  });
});

test.each([
  ["ripple", "Add[8]"],
  ["ripple", "Add[53]"],
  ["sorter", "Insertion[9]"],
  ["sorter", "OddEvenSort[32]"],
  ["tree-multiplier", "Mult[4]"],
  ["tree-multiplier", "Mult[32]"],
])("the drawn %s has the boxes of the written one in %s, and takes no more room", async (name, net) => {
  const [drawn, written] = [await loadSample(`${name}.ltn`), await loadExample(name)].map((design) => {
    const hierarchy = expandNet(design, net);
    const { blocks, top } = layOut(hierarchy);
    const boxes = hierarchy.boxes.map(({ name, body }) => `${name}: ${body.cellCount}`).sort();
    return { boxes, area: blocks[top].width * blocks[top].height };
  });
  expect(drawn.boxes).toEqual(written.boxes);
  expect(drawn.area).toBeLessThanOrEqual(written.area);
});

test.each([
  ["ripple.ltn", "Ripple[n]", "pairs0 to low.north", "2 * (n/2)"],
  ["ripple.ltn", "Add[n]", "zip.south to adder.north", "2 * n"],
  ["ripple.ltn", "Add[n]", "adder.south to sum", "n"],
  ["ripple.ltn", "Ripple[n]", "pairs1 to high.north", "2 * (n - n/2)"],
  ["sorter.ltn", "Merge[n]", "merged.whole to shuffle.north", "n"],
  ["sorter.ltn", "Merge[n]", "x to deal.south", "n"],
  ["tree-multiplier.ltn", "Columns[n, i]", "low.west to high.east", "t[n]"],
  ["tree-multiplier.ltn", "Col[n]", "upper.left to left1", "t[n/2]"],
])("in %s, %s labels the wire from %s with %s", async (file, name, key, label) => {
  const design = await loadSample(file);
  const [{ head, body }] = equationsOf(design).filter((equation) => printHead(equation.head).startsWith(name));
  const wires = body.kind === "figure" ? resolveFigure(body.figure, { head, scope: design.main }).wires : [];
  expect(wires.find((wire) => wire.key === key)?.load.label).toBe(label);
});
