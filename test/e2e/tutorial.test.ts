import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { drawRipple, handOn } from "./drawing.ts";
import { startApp } from "./harness.ts";

// Its screenshots are the pictures in docs/images.
test("the tutorial can be followed from its first step to its last", async () => {
  const app = await startApp();
  const { page } = app;
  const { keyboard } = page;
  const hand = handOn(app);
  await drawRipple(app);

  await hand.name("e1", "cin");
  await hand.name("w1", "cout");
  await keyboard.press("p");
  await app.type("Width of port 1", "2 * n");
  await app.type("Width of port 4", "n\n");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  const previewed = page.getByLabel("Previewed net");
  const first = await previewed.locator("code").innerText();
  await keyboard.press(".");
  await expect.poll(() => previewed.locator("code").innerText()).not.toBe(first);
  await keyboard.press("Escape");
  await app.screenshot("growing");

  const pasted = (await readFile("docs/tutorial.md", "utf8")).split("```")[1];
  await app.click("Text");
  await page.getByRole("textbox", { name: "Text", exact: true }).press("ControlOrMeta+End");
  await keyboard.insertText(pasted);
  await page.getByRole("button", { name: "Add[n]", exact: true }).last().click();
  await keyboard.press("F9");
  await page.getByText("9 cases passed.").waitFor();
  await app.screenshot("check");
  await app.click("Add[n]");
  await hand.find("frame:");
  await app.screenshot("text-as-figure");

  await app.saveAs("adder.ltn");
  expect(await app.readFile("adder.ltn")).toMatch(/ports Ripple\[n\] {[^}]*top[^}]*cout[^}]*cin[^}]*bottom/);
  await app.askFor("Add[8]");
  await page.getByRole("tree").getByText("Ripple[8]").waitFor();
  await keyboard.press("Shift+E");
  await page.getByText("Saved adder.ltn").waitFor({ state: "hidden" });
  await app.screenshot("layout");

  await app.click("Faults");
  const simulate = async (patterns: string): Promise<void> => {
    await app.type("Random patterns", `${patterns}\n`);
    await app.click("Simulate faults");
  };
  await simulate("4");
  await page.getByRole("list", { name: "Legend" }).waitFor();
  const cell = page.getByRole("region", { name: "Cell", exact: true });
  await expect.poll(() => keyboard.press("w").then(() => cell.count()), { interval: 300, timeout: 10_000 }).toBe(1);
  await page.getByRole("list", { name: "Open faults" }).getByText("untested").first().waitFor();
  await app.screenshot("faults");
  await simulate("1000");
  await page.getByText("(100%)").waitFor();
  expect(await app.problems()).toEqual([]);
});
