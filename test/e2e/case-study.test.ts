import { expect, test } from "vitest";
import { coverage, goToTop } from "./coverage.ts";
import { startApp } from "./harness.ts";

const PATIENTLY = { timeout: 120_000 };
const CAMERA_MILLISECONDS = 900;

// Its screenshots are the pictures of docs/case-study.md.
test("finds the open faults of FloatMult[24, 8], and classifies them all", { timeout: 300_000 }, async () => {
  const app = await startApp({ files: { "study.ltn": 'import "netloom:float"\n' }, open: "study.ltn" });
  const { page } = app;
  const { keyboard } = page;
  const shoot = async (name: string): Promise<void> => {
    await page.waitForTimeout(CAMERA_MILLISECONDS);
    await app.screenshot(`study-${name}`);
  };
  const choose = (name: string): Promise<void> => page.getByRole("treeitem", { name }).click();

  await app.askFor("FloatMult[24, 8]");
  await app.click("Faults");
  await app.click("Test options…");
  await app.type("Backtracks", "10");
  await page.getByRole("checkbox", { name: "Settle the rest with SAT" }).uncheck();
  await app.click("Apply");
  await app.click("Generate tests");
  await page.getByRole("region", { name: "Coverage" }).waitFor(PATIENTLY);
  const whole = await coverage(app);
  await shoot("top");

  await choose("TreeMult[24]");
  await keyboard.press("Enter");
  await keyboard.press("3");
  await keyboard.press("9");
  await shoot("columns");
  const multiplier = await coverage(app);
  expect(multiplier.Faults).toBeLessThan(whole.Faults);
  expect(multiplier.Aborted).toBeGreaterThan(whole.Aborted / 2);

  await keyboard.press("w");
  await page.getByRole("navigation", { name: "Path" }).getByText("TreeAdder[48]").waitFor();
  await keyboard.press("n");
  await page.getByText("The search for a test gave up").waitFor();
  await shoot("fault");

  await keyboard.press("Shift+Z");
  await goToTop(app);
  await keyboard.press("f");
  await app.click("Rerun harder");
  await expect.poll(() => coverage(app), PATIENTLY).toMatchObject({ Faults: whole.Faults, Aborted: 0, Untested: 0 });
  await keyboard.press("y");
  await shoot("classified");
});
