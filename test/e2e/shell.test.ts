import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { smokeTest } from "../../app/desktop/smoke.ts";
import { isWindowState, SHELL_BRIDGE, type ShellRequest, type WindowState } from "../../core/shell.ts";
import { startApp } from "./harness.ts";

const DESIGN = "netloom 1\nnet A = and\n";
const BENCH = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)\n";

function drop(page: Page, name: string, bytes: Uint8Array): Promise<void> {
  return page.getByRole("main").evaluate(
    (target, [name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...bytes]] as const,
  );
}

test("a tab remembers its theme, panes and recent files, and opens what is dropped on it", async () => {
  const app = await startApp({ files: { "a.ltn": DESIGN, "gate.bench": BENCH }, open: "a.ltn" });
  const { page } = app;
  const inspectorWidth = async () =>
    (await page.getByRole("complementary", { name: "Inspector" }).boundingBox())?.width;
  await page.keyboard.press("ControlOrMeta+Shift+L");
  await page.mouse.move(980, 400);
  await page.mouse.down();
  await page.mouse.move(880, 400, { steps: 3 });
  await page.mouse.up();
  await expect.poll(inspectorWidth).toBeGreaterThan(380);
  const width = await inspectorWidth();

  await page.reload();
  await expect.poll(inspectorWidth).toBeCloseTo(width ?? 0, -1);
  expect(await page.evaluate(() => document.documentElement.style.colorScheme)).toBe("dark");

  await drop(page, "notes.txt", Buffer.from(""));
  await page.getByText("Only designs and netlists open here").waitFor();
  await drop(page, "lost.bench", Buffer.from("<html>Not found</html>"));
  await page.getByText("lost.bench: it is an HTML page").waitFor();
  await drop(page, "dropped.bench", Buffer.from(BENCH, "utf16le"));
  await page.getByRole("treeitem", { name: /dropped/ }).waitFor();
  await app.menu("File", "Samples");
  await app.screenshot("recent");
  await app.click("a.ltn");
  await expect.poll(() => page.title()).toBe("a.ltn – Netloom");
  expect(await app.text()).toBe(DESIGN);
});

test("the page passes the smoke test, keeps the desktop shell informed and does what it asks", async () => {
  const app = await startApp({ files: { "a.ltn": DESIGN, "gate.bench": BENCH } });
  const { page, folder } = app;
  await page.addInitScript(`globalThis.${SHELL_BRIDGE} = {
    report: (state) => (globalThis.reported = state),
    listen: (listener) => (globalThis.request = listener),
    close: () => (globalThis.isClosed = true),
  }`);
  await page.reload();
  const state = (): Promise<WindowState> => page.evaluate("globalThis.reported");
  const entry = async (label: string) => (await state())?.entries.find((entry) => entry.label === label);
  const request = (message: ShellRequest) => page.evaluate(`request(${JSON.stringify(message)})`);
  const choose = async (label: string) => request({ kind: "command", id: (await entry(label))?.id ?? -1 });

  await expect.poll(() => entry("Save")).toMatchObject({ menu: "File", key: "Mod+S", enabled: false });
  expect(isWindowState(await state())).toBe(true);
  expect(await page.getByRole("menubar").count()).toBe(0);
  await smokeTest((script) => page.evaluate(script));

  await request({ kind: "open", path: join(folder, "gate.bench") });
  await page.getByRole("treeitem", { name: /gate/ }).first().waitFor();
  await request({ kind: "open", path: join(folder, "a.ltn") });
  await expect.poll(state).toMatchObject({ name: "a.ltn", path: join(folder, "a.ltn"), unsaved: false });
  await choose("Ask for a net");
  await expect.poll(async () => (await state()).fieldKeys).toContain("Mod+Z");
  await choose("Text");
  await page.getByRole("textbox", { name: "Text", exact: true }).press("ControlOrMeta+End");
  await page.keyboard.type("# x");
  await expect.poll(() => entry("Undo")).toMatchObject({ enabled: true });
  expect(await state()).toMatchObject({ unsaved: true, fieldKeys: expect.not.arrayContaining(["Mod+Z"]) });
  await app.screenshot("desktop");

  await request({ kind: "close", save: true });
  await expect.poll(() => page.evaluate("globalThis.isClosed")).toBe(true);
  expect(await app.readFile("a.ltn")).toBe(`${DESIGN}# x`);
});

test("the keyboard gets its place back after a menu or a dialog, and a long menu stays in the window", async () => {
  const app = await startApp({ files: { "a.ltn": DESIGN }, open: "a.ltn" });
  const { page } = app;
  const button = (name: string) =>
    page
      .getByRole("button", { name, exact: true })
      .or(page.getByRole("menuitem", { name, exact: true }))
      .first();
  const dismissTo = async (name: string): Promise<void> => {
    await page.getByRole("dialog").press("Escape");
    await button(name).and(page.locator(":focus")).waitFor();
  };
  await button("New cell…").press("Enter");
  await dismissTo("New cell…");
  await button("File").press("Enter");
  await page.getByRole("menuitem", { name: "Open…" }).press("Enter");
  await dismissTo("File");
  await page.keyboard.press("Enter");
  await page.getByRole("menu", { name: "File" }).waitFor();
  await page.keyboard.press("ArrowRight");
  await page.getByRole("menu", { name: "Edit" }).press("Escape");

  await page.setViewportSize({ width: 1280, height: 200 });
  await button("File").press("Enter");
  await expect
    .poll(() => page.getByRole("menu").evaluate((menu) => menu.getBoundingClientRect().bottom))
    .toBeLessThanOrEqual(200);
});
