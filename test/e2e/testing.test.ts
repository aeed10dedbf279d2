import { readFileSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { coverage, goToTop } from "./coverage.ts";
import { type App, startApp } from "./harness.ts";

const sample = (name: string) => readFileSync(new URL(`../../samples/${name}`, import.meta.url), "utf8");
const DESIGN = sample("tree-multiplier.ltn");
const PATIENTLY = { timeout: 20_000 };

const expectCoverage = (app: App, figures: Record<string, number>) =>
  expect.poll(() => coverage(app), PATIENTLY).toMatchObject(figures);

/** How many pixels are painted over the layout. */
const highlights = ({ page }: App) =>
  page
    .locator(".layout-canvas canvas")
    .last()
    .evaluate(
      (canvas) =>
        canvas
          .getContext("2d")
          .getImageData(0, 0, canvas.width, canvas.height)
          .data.filter((alpha, at) => at % 4 === 3 && alpha > 0).length,
    );

async function chooseCellModel(app: App): Promise<void> {
  await app.click("Test options…");
  await app.page.getByRole("combobox", { name: "Fault model" }).selectOption("cell");
}

async function downloaded({ page }: App, key: string): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press(key)]);
  return readFile(await download.path(), "utf8");
}

async function reopen(app: App, name: string, text: string): Promise<void> {
  await writeFile(join(app.folder, name), text);
  await app.page.reload();
  await app.page.getByRole("button", { name: "Text", exact: true }).waitFor();
  await app.askFor("Mult[8]");
  await app.click("Faults");
}

test("generates, reruns, declares and constrains, and finds it all again", { timeout: 150_000 }, async () => {
  const files = { "mult.ltn": DESIGN, "ripple.ltn": sample("ripple.ltn") };
  const app = await startApp({ files, open: "mult.ltn" });
  const { page } = app;
  const { keyboard } = page;
  const region = (name: string) => page.getByRole("region", { name, exact: true });
  await app.askFor("Mult[8]");
  await app.click("Faults");
  await chooseCellModel(app);
  await app.type("Backtracks", "0");
  await page.getByRole("checkbox", { name: "Settle the rest with SAT" }).uncheck();
  await app.screenshot("testing-options");
  await app.click("Apply");
  await app.click("Generate tests");
  await region("Coverage").waitFor();
  const first = await coverage(app);
  expect(first.Aborted).toBeGreaterThan(0);
  expect(first.Detected + first.Redundant + first.Aborted + first.Untested).toBe(first.Faults);

  await keyboard.press("q");
  const table = page.getByRole("table", { name: "Faults by equation" });
  const sum = async (column: number) =>
    (await table.locator(`tbody td:nth-child(${column})`).allInnerTexts()).reduce(
      (total, text) => total + Number(text.replaceAll(",", "")),
      0,
    );
  await table.waitFor();
  expect([await sum(3), await sum(7)]).toEqual([first.Faults, first.Aborted]);
  await app.screenshot("testing-table");

  await table.getByRole("button", { name: "Worst" }).first().click();
  await expect.poll(async () => (await coverage(app)).Faults).toBeLessThan(first.Faults);
  const worst = await coverage(app);
  expect(worst.Aborted).toBeGreaterThan(0);
  await keyboard.press("q");
  await app.screenshot("testing-worst");
  await app.click("Rerun harder");
  await expectCoverage(app, { Faults: worst.Faults, Aborted: 0, Untested: 0 });
  await goToTop(app);
  const second = await coverage(app);
  expect(second.Aborted).toBeLessThanOrEqual(first.Aborted - worst.Aborted);
  expect(second.Detected).toBeGreaterThanOrEqual(first.Detected);

  await keyboard.press("n");
  await region("Fault").getByText("gave up").waitFor();
  await keyboard.press("x");
  await app.type("Reason", 'the "top" carry is never set\n');
  await region("Fault").getByText('the "top" carry is never set').waitFor();
  await keyboard.press("q");
  await table.getByRole("row", { name: "CSA4to2" }).getByRole("button", { name: "Worst" }).click();
  await keyboard.press("q");
  await page.getByRole("treeitem", { name: "FA3" }).first().click();
  await page.getByRole("list", { name: "Settled faults" }).getByText("detected").first().click();
  await region("Test").waitFor();
  const [a, b, good, faulty] = (await region("Test").locator("dd").allInnerTexts()).map((bits) => BigInt(`0b${bits}`));
  expect(good).toBe(a * b);
  expect(faulty).not.toBe(good);
  await keyboard.press("f");
  await page.waitForTimeout(500);
  await app.screenshot("testing-path");
  const withPath = await highlights(app);
  await keyboard.press("Shift+Z");
  await expect.poll(() => highlights(app)).toBeLessThan(withPath);

  // The camera puts a chosen cell in the middle, and its wires come from above.
  await keyboard.press("z");
  await page.waitForTimeout(500);
  await app.screenshot("testing-cell");
  const { x, y, width, height } = await page.getByRole("application", { name: "Layout" }).boundingBox();
  for (let across = -120; (await region("Signal").count()) === 0 && across < 120; across += 7)
    await page.mouse.click(x + width / 2 + across, y + height / 2 - 75);
  await app.click("Pick for a constraint");
  await region("Picked wires").getByRole("button", { name: "Constrain…" }).click();
  const signals = page.getByRole("textbox", { name: "Signals" });
  await signals.fill(`${await signals.inputValue()} x[7]`);
  await app.type("Vector 1", "0\n");
  await page.getByRole("alert").getByText("expected 2 bits").waitFor();
  await app.screenshot("testing-constraint");
  await app.type("Vector 1", "*0\n");
  await page.getByRole("table", { name: "Constraints" }).getByText("fixed *0").waitFor();
  await goToTop(app);
  await page.getByText("not made under these constraints").waitFor();
  await app.click("Generate tests");
  await expect.poll(async () => (await coverage(app))["… under a constraint"], PATIENTLY).toBeGreaterThan(0);
  const last = await coverage(app);

  const [inputs, , ...patterns] = (await downloaded(app, "Shift+P")).split("\n").filter((line) => /^[^#]/.test(line));
  const column = inputs.split(" ").indexOf("x[7]") - 1;
  expect(new Set(patterns.map((bits) => bits[column]))).toEqual(new Set("0"));
  expect((await downloaded(app, "Shift+V")).trim().split("\n")).toHaveLength(last.Faults + 1);
  expect(await downloaded(app, "Shift+B")).toContain("endmodule");
  expect(await downloaded(app, "Shift+L")).toMatch(/^mandatory \S+ x\[7\]\n {2}fixed \*0/);

  await reopen(app, "mult.ltn", `${DESIGN}\n# A comment changes nothing.\n`);
  await expectCoverage(app, last);
  await keyboard.press("ControlOrMeta+Shift+L");
  await keyboard.press("y");
  await keyboard.press("Shift+H");
  await keyboard.press("w");
  await keyboard.press("j");
  await page.waitForTimeout(500);
  await app.screenshot("testing-redundant");
  await app.page.getByRole("menuitem", { name: "Navigate" }).click();
  await app.screenshot("testing-menu");
  await keyboard.press("Escape");

  await reopen(app, "mult.ltn", DESIGN.replace("item product = and", "item product = or"));
  await region("Cell faults").getByText("The results are stale").waitFor();
  await keyboard.press("j");
  await page.getByRole("table", { name: "Declarations" }).getByText("is never set").waitFor();
  await app.screenshot("testing-stale");

  const damaged = (await app.readFile("mult.ltn.tests")).replace("  status ", "  status ?");
  await reopen(app, "mult.ltn.tests", damaged);
  await page.getByText("Some saved tests are left out").waitFor();
  await keyboard.press("j");
  await app.click("Revoke");
  await expect.poll(() => app.readFile("mult.ltn.tests")).not.toContain("declare");
  expect(await app.readFile("mult.ltn.tests")).toContain("fixed *0");
  expect(await app.readFile("mult.ltn.tests.old")).toBe(damaged);
});

test("keeps what a cancelled run found, and saves it with a design that had no file", async () => {
  const app = await startApp({ theme: "dark" });
  const { page } = app;
  await page.getByRole("region", { name: "Samples" }).getByRole("button", { name: "Tree multiplier" }).click();
  await app.askFor("Mult[64]");
  await app.click("Faults");
  await chooseCellModel(app);
  await app.click("Apply");
  await app.click("Generate tests");
  await page.getByText(/: [1-9][\d,]* of [\d,]+ detected/).waitFor();
  await page.keyboard.press("Shift+S");
  await page.getByRole("region", { name: "Coverage" }).waitFor();
  const { Detected, Untested } = await coverage(app);
  expect(Math.min(Detected, Untested)).toBeGreaterThan(0);
  await app.screenshot("testing-cancelled");
  await app.saveAs("big.ltn");
  await expect.poll(() => app.readFile("big.ltn.tests").catch(() => "")).toContain("net Mult[64]\nresults cell");
});

test("tests an imported netlist in the cell model", async () => {
  const files = { "masked.bench": "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nboth = AND(a, b)\ny = OR(a, both)\n" };
  const app = await startApp({ files, open: "masked.bench" });
  await app.click("Faults");
  await chooseCellModel(app);
  await app.click("Apply");
  await app.click("Generate tests");
  // The AND is hidden whenever a is 1, and the OR never sees a = 0 with both = 1.
  await expectCoverage(app, { Faults: 8, Detected: 5, Redundant: 3 });
  await app.page.keyboard.press("q");
  await app.screenshot("testing-netlist");
  await app.page.keyboard.press("y");
  await app.page.keyboard.press("n");
  await app.page.getByText("It is proved to have no test").waitFor();
  expect(await app.page.getByRole("button", { name: "Go to equation" }).count()).toBe(0);

  await app.page.keyboard.press("o");
  const buffer = Buffer.from("cell and\n  fault weak 11/0 01/1\n");
  await app.page.getByLabel("Fault library").setInputFiles({ name: "own.faults", mimeType: "text/plain", buffer });
  await app.page.getByText("Stop using own.faults").waitFor();
  await app.click("Apply");
  await goToTop(app);
  await app.type("Random patterns", "1\n");
  await app.click("Simulate faults");
  await expectCoverage(app, { Faults: 5, Redundant: 0 });
  await app.page.keyboard.press("y");
  await app.page.getByRole("checkbox", { name: "Mark" }).first().check();
  await app.page.getByText("For 1 marked fault").waitFor();
  await app.click("Declare…");
  await app.type("Reason", "spare\n");
  await expect.poll(() => app.readFile("masked.bench.tests")).toContain("declare spare");
  await app.page.reload();
  await app.click("Faults");
  await expectCoverage(app, { Faults: 5, Declared: 1 });
  await app.page.keyboard.press("Shift+X");
  await expect.poll(() => coverage(app)).not.toHaveProperty("Declared");
  await app.click("Rerun harder");
  await expectCoverage(app, { Faults: 5, Detected: 4, Redundant: 1 });
});
