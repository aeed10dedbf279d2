import { expect, test } from "vitest";
import { startApp } from "./harness.ts";

const DESIGN = `
net Row[n] if n > 1 = Row[n/2], Row[n - n/2]
net Wrong[n] = |[n] ; Row[n/2], Row[n/2]
net Block[n] = above[n](Row[n])
`;

test("a family grows in the preview, and a missing base case is offered", async () => {
  const app = await startApp({ files: { "row.ltn": DESIGN }, open: "row.ltn" });
  const { page } = app;
  const previewed = async () => (await page.getByLabel("Previewed net").innerText()).replace(/\s+/g, " ");
  await app.click("Row[n] if n > 1");
  await app.click("Add the case Row[1]");
  await app.type("Expression", "not");
  await page.keyboard.press("Enter");
  await expect.poll(previewed).toBe("Row[4] 4 cells");
  expect(await page.getByRole("navigation", { name: "Cases" }).getByRole("button", { name: /^Case/ }).count()).toBe(2);

  await page.getByRole("slider", { name: "n" }).press("End");
  await expect.poll(previewed).toBe("Row[64] 64 cells");
  await page.getByLabel("Family to preview").selectOption("Block");
  await app.click("Case Row[n] if n > 1");
  await page.getByRole("slider", { name: "n" }).press("ArrowRight");
  await expect.poll(previewed).toBe("Block[5] 25 cells");
  await app.click("Text beside the figure");
  await app.screenshot("preview");
  expect(await app.problems()).toEqual([]);

  await app.click("Wrong[n]");
  await expect.poll(async () => (await app.problems()).join()).toMatch(/3 wires.*2 wires.*Wrong\[3\]/s);
  await app.click("Lay out Block[5]");
  await page.getByRole("tree").getByText("Block[5]").waitFor();
});
