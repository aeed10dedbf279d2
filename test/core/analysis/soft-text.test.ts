import { expect, test } from "vitest";
import { hardened, softened } from "../../../core/analysis/soft-text.ts";
import { designFromText } from "../../../core/language/load.ts";
import { errorOf, loadFiles } from "../../support/designs.ts";

const NETS = "netloom 1\nnet Leaf = not\nnet Row[1] = Leaf\nnet Row[n] = Row[n - 1], Leaf # a row\n";
const withSoft = (lines: string) => designFromText(NETS + lines);

test("hardening undoes softening", () => {
  const once = softened(withSoft(""), "Row[2]");
  const twice = softened(designFromText(once), "Leaf");
  expect(twice).toBe(`${NETS}\nsoft Row[2], Leaf\n`);
  expect(hardened(designFromText(twice), "Leaf")).toBe(once);
  expect(hardened(designFromText(once), "Row[2]")).toBe(NETS);
});

test("hardening finds every spelling, and keeps comments", () => {
  const design = withSoft("soft Row[1 + 1], # why\n  Row[3]\nsoft Row[2] # again\n");
  expect(hardened(design, "Row[2]")).toBe(`${NETS}# why\nsoft Row[3]\n # again\n`);
  expect(hardened(design, "Row")).toMatch(/row\n# why\s+# again\n$/);
});

test("says why a box cannot be hardened", async () => {
  expect(errorOf(() => hardened(withSoft("soft Row"), "Row[2]"))).toContain("harden the family");
  const design = await loadFiles({ "a.ltn": 'netloom 1\nimport "b.ltn"', "b.ltn": `${NETS}soft Leaf` });
  expect(errorOf(() => hardened(design, "Leaf"))).toContain("the import b.ltn makes it soft");
});
