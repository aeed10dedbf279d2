import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { startApp } from "./harness.ts";

const LONG = { timeout: 60_000 };
const FAULTY = `
ports Lossy[n] { north in a: n, in b: n   south out sum: n + 1 }
net Lossy[n] if n > 1 = RippleAdder[n] ; |[n], not
check Lossy[n] for n in 2 { sum == a + b }
`;

test("families are plotted, proved equal or told apart, and show the state of their checks", async () => {
  const adders = await readFile("samples/lib/adders.ltn", "utf8");
  const app = await startApp({ files: { "adders.ltn": adders + FAULTY }, open: "adders.ltn" });
  const { page } = app;
  const view = page.locator(".compare");
  const status = (): Promise<string> => view.getByRole("status").innerText();
  const shoot = async (name: string): Promise<void> => {
    for (const theme of ["light", "dark"]) {
      await app.screenshot(`${name}-${theme}`);
      await page.keyboard.press("ControlOrMeta+Shift+L");
    }
  };
  const prove = async (first: string, second: string): Promise<void> => {
    await page.getByLabel("First net").fill(first);
    await page.getByLabel("Second net").fill(second);
    await app.click("Prove");
  };

  await page
    .getByRole("button", { name: /^RippleAdder/ })
    .first()
    .click();
  await page.getByRole("button", { name: "Checks: proved" }).waitFor();
  await page
    .getByRole("button", { name: /^Lossy/ })
    .first()
    .click();
  await page.getByRole("button", { name: "Checks: failed" }).waitFor();
  await app.screenshot("check-state");
  await app.click("Checks: failed");
  await page.getByText("Outputs: sum=1").waitFor();

  await page.keyboard.press("ControlOrMeta+b");
  await app.click("Remove Lossy[n]");
  await expect.poll(status, LONG).toBe("30 points measured.");
  await page.getByRole("img", { name: "Logic depth against n" }).hover({ position: { x: 430, y: 100 } });
  expect(await page.getByRole("tooltip").innerText()).toMatch(/^n = 64\s+RippleAdder\[n\]/);
  await page.mouse.move(0, 0);
  await shoot("growth");
  await view.getByLabel("Axes").selectOption("linear");
  await page.getByRole("img", { name: "Area against n" }).getByText("0", { exact: true }).waitFor();

  const downloading = page.waitForEvent("download");
  await app.click("Save as CSV");
  const csv = await readFile(await (await downloading).path(), "utf8");
  const [ripple, koggeStone] = ["RippleAdder", "KoggeStone"].map((name) => {
    const row = csv.split("\n").find((line) => line.startsWith(`"${name}[n]",64,`)) ?? "";
    const [, , , depth, area] = row.split(",").map(Number);
    return { depth, area };
  });
  expect(ripple.depth).toBeGreaterThan(2 * koggeStone.depth);
  expect(ripple.area).toBeLessThan(koggeStone.area);

  await page.getByLabel("Add a family").fill("Lossy[n]");
  await app.click("Add");
  await app.type("Sizes n", "1..2");
  await page.keyboard.press("Enter");
  await page.getByLabel("As a table").check();
  await expect.poll(status, LONG).toBe("11 points measured.");
  expect(await view.getByRole("row", { name: /Lossy/ }).count()).toBe(1);
  await app.screenshot("growth-table");

  await app.click("Equivalence");
  await prove("RippleAdder[32]", "netloom:KoggeStone[32]");
  await expect.poll(status, LONG).toMatch(/^Equivalent/);
  await prove("RippleAdder[4]", "Sklansky[5]");
  expect(await view.getByRole("alert").innerText()).toContain("has 4 bits in RippleAdder[4], but 5");
  await prove("ArrayMult[24]", "TreeMult[24]");
  await app.click("Cancel");
  await view.getByText("Choose two nets").waitFor();
  await view.getByLabel("Time limit").selectOption("1 s");
  await app.click("Prove");
  await expect.poll(status, LONG).toMatch(/^Out of time/);

  await prove("Sklansky[4]", "Lossy[4]");
  await expect.poll(status, LONG).toMatch(/^Different/);
  const [a, b, right, wrong] = [...(await view.locator("dl").innerText()).matchAll(/=(\d+)/g)].map(([, value]) =>
    Number(value),
  );
  expect([right, wrong]).toEqual([a + b, (a + b) ^ 1]);
  await shoot("counterexample");
  const canvas = view.locator("canvas").first();
  const picture = (): Promise<string> => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  const whole = await picture();
  await canvas.hover();
  await page.mouse.wheel(0, -300);
  await expect.poll(picture).not.toBe(whole);
  const near = await picture();
  await canvas.dragTo(canvas, { targetPosition: { x: 60, y: 60 } });
  await expect.poll(picture).not.toBe(near);
  await app.click("Fit");
  await expect.poll(picture).toBe(whole);
}, 180_000);
