import { expect, test } from "vitest";
import { handOn } from "./drawing.ts";
import { startApp } from "./harness.ts";

const DESIGN = `import "netloom:sorters"
net Sorter = CMP, |, | ; |, CMP, | ; CMP, CMP ; |, CMP, | ; CMP, |, |
`;

test("previews and applies rules by pointer and keys, and keeps the steps", async () => {
  const app = await startApp({ files: { "sorter.ltn": DESIGN }, open: "sorter.ltn" });
  const { page } = app;
  const hand = handOn(app);
  const rules = page.getByRole("region", { name: "Rules that fit" });
  const shown = (): Promise<void> => page.getByText("Enter applies it").waitFor();
  await page
    .getByRole("navigation", { name: "Equations" })
    .getByRole("button", { name: "Sorter", exact: true })
    .click();

  await hand.click("cmp3");
  await app.click("Import the library’s rules");
  await rules.getByRole("button", { name: /^InOrder/ }).click();
  await expect(rules.getByRole("alert").innerText()).resolves.toContain("does not hold here");
  await app.screenshot("rule-refused");
  await page.keyboard.press("Escape");

  await page.keyboard.down("Shift");
  for (const id of ["cmp5", "cmp6"]) await hand.click(id);
  await page.keyboard.up("Shift");
  await rules.getByRole("button", { name: /^Sort6/ }).click();
  await shown();
  await app.screenshot("rule-preview");
  await app.click("Apply the rule");

  // The new comparators are selected, and the first rule that fits them leads back.
  await rules.getByRole("button", { name: /^Sort6 backwards/ }).waitFor();
  await page.keyboard.press("a");
  await shown();
  await page.keyboard.press("Enter");
  await rules.getByRole("button", { name: /^Sort3/ }).click();
  await shown();
  await app.screenshot("rule-crossing");
  await page.keyboard.press("Escape");
  await rules
    .getByRole("button", { name: /^IfThenElse/ })
    .first()
    .click();
  await shown();
  await app.screenshot("rule-shannon");
  await page.keyboard.press("Escape");

  await app.click("derivation Sorter");
  await page.getByText("2 steps replayed and proved").waitFor();
  await app.screenshot("derivation");
  await page.keyboard.press("ControlOrMeta+z");
  const text = await app.text();
  expect(text).toContain("apply Sort6 at cmp3, cmp5, cmp6 giving cmp7, cmp8, cmp9\n}");
  expect(text).toContain("item cmp9 = CMP");
  expect(await app.problems()).toEqual([]);
});
