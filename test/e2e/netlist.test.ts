import { expect, test } from "vitest";
import { ACCUMULATOR } from "../support/netlists.ts";
import { startApp } from "./harness.ts";

test("a netlist opens read-only in the navigator, and its problems lead to its text", async () => {
  const files = {
    "acc.v": ACCUMULATOR,
    "loose.bench": "INPUT(a)\nOUTPUT(y)\ny = NOT(a)\nn = NOT(lost)\n",
    "bad.BLIF": ".model bad\n.inputs a\n.outputs y\n.mlatch a y\n.end\n",
  };
  const app = await startApp({ files, open: "acc.v" });
  const { page } = app;
  await page.getByRole("treeitem", { name: /^high/ }).click();
  await app.screenshot("netlist");
  expect(await app.problems()).toEqual([]);
  expect(await page.getByRole("button", { name: /^(Equation|Save)$/ }).count()).toBe(0);

  await app.click("Text");
  await page.getByRole("textbox", { name: "Text", exact: true }).pressSequentially("typed");
  await app.screenshot("netlist-text");
  expect(await app.text()).toBe(ACCUMULATOR);

  await app.menu("File", "Open…");
  await app.click("loose.bench");
  await page.getByRole("treeitem", { name: /^loose/ }).waitFor();
  await expect.poll(app.problems).toEqual([expect.stringContaining("lost has no driver")]);

  await app.menu("File", "Open…");
  await app.click("bad.BLIF");
  await page.getByRole("button", { name: /\.mlatch is not supported/ }).click();
  await expect.poll(() => page.evaluate(() => getSelection()?.toString())).toBe(".mlatch");
  expect(await app.problems()).toEqual([expect.stringContaining("bad.BLIF:4:1")]);
});
