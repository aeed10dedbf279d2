import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, inject, onTestFinished, vi } from "vitest";
import { startServer } from "../../app/web/server.ts";
import { launchChromium } from "../setup/chromium.ts";
import { scratchFolder } from "../setup/folder.ts";

export interface AppOptions {
  /** Files to put in the app's folder first, by name. */
  readonly files?: Readonly<Record<string, string>>;
  /** One of them, as if named on the command line. */
  readonly open?: string;
  readonly theme?: "light" | "dark";
}

/** The built app in a browser of its own, on a new folder. */
export interface App {
  readonly page: Page;
  readonly folder: string;
  /** Stands for the user's data folder. */
  readonly data: string;
  /** Clicks the button with exactly this name. */
  click(name: string): Promise<void>;
  menu(menu: string, item: string): Promise<void>;
  /** Replaces the text of the field with this label, key by key. */
  type(label: string, text: string): Promise<void>;
  askFor(net: string): Promise<void>;
  /** Saves a design that has no file yet. */
  saveAs(name: string): Promise<void>;
  /** The design's text as the window has it now, saved or not. */
  text(): Promise<string>;
  readFile(name: string): Promise<string>;
  problems(): Promise<string[]>;
  /** Writes `NAME.png` to the folder in `NETLOOM_SCREENSHOTS`, if that is set. */
  screenshot(name: string): Promise<void>;
}

/** Call it inside a test. All is closed when the test ends, and an error in the page fails the test. */
export async function startApp({ files = {}, open, theme = "light" }: AppOptions = {}): Promise<App> {
  const folder = await scratchFolder();
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const data = await scratchFolder();
  vi.stubEnv("NETLOOM_DATA", data);
  const assets = join(inject("dist"), "renderer");
  const server = await startServer({ assets, folder, file: open && join(folder, open) });
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, colorScheme: theme });
  page.setDefaultTimeout(20_000);
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.stack ?? error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));

  const app = drive(page, folder, data);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") await app.screenshot("failure");
    await browser.close();
    await server.close();
    expect(errors).toEqual([]);
  });
  await page.goto(server.url);
  await page.getByRole("main").waitFor();
  return app;
}

function drive(page: Page, folder: string, data: string): App {
  const app: App = {
    page,
    folder,
    data,
    click: (name) => page.getByRole("button", { name, exact: true }).first().click(),
    async menu(menu, item) {
      await page.getByRole("menubar").getByText(menu, { exact: true }).click();
      await page.getByRole("menu").getByRole("menuitem", { name: item, exact: true }).click();
    },
    async type(label, text) {
      await page.getByRole("textbox", { name: label, exact: true }).last().click();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.press("Delete");
      await page.keyboard.type(text);
    },
    async askFor(net) {
      await app.type("Net to lay out", net);
      await page.keyboard.press("Enter");
    },
    async saveAs(name) {
      await page.keyboard.press("ControlOrMeta+s");
      await app.type("File name", name);
      await page.keyboard.press("Enter");
      await page.getByText(`Saved ${name}`).waitFor();
    },
    async text() {
      const tab = await page.locator(".top-bar [aria-pressed=true]").innerText();
      await app.click("Text");
      // Only the lines in view are in the page, so the text is taken as a copy takes it.
      const pane = page.getByRole("textbox", { name: "Text", exact: true });
      await pane.press("ControlOrMeta+a");
      const text = await pane.evaluate((element) => {
        const clipboardData = new DataTransfer();
        element.dispatchEvent(new ClipboardEvent("copy", { clipboardData, bubbles: true, cancelable: true }));
        return clipboardData.getData("text/plain");
      });
      await app.click(tab);
      return text;
    },
    readFile: (name) => readFile(join(folder, name), "utf8"),
    problems: () => page.getByRole("region", { name: "Problems" }).locator(".problem").allInnerTexts(),
    async screenshot(name) {
      const shots = process.env.NETLOOM_SCREENSHOTS;
      if (shots && !page.isClosed()) await page.screenshot({ path: join(shots, `${name}.png`) });
    },
  };
  return app;
}
