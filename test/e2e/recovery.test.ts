import { readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startApp } from "./harness.ts";

test("edits outlive their window, changes on disk are noticed, and a dead worker is replaced", async () => {
  const app = await startApp({ files: { "a.ltn": "net A = and\nnet Spare = or\n" }, open: "a.ltn" });
  const { page } = app;
  const copies = async (): Promise<string[]> =>
    (await readdir(app.data, { recursive: true })).filter((name) => name.endsWith(".json"));
  const dialog = (name: string): Promise<void> => page.getByRole("dialog", { name }).waitFor();
  page.on("dialog", (prompt) => prompt.accept());

  await app.click("Delete Spare");
  await expect.poll(copies).toHaveLength(1);
  await page.reload();
  await dialog("Recover the unsaved changes to a.ltn?");
  await app.screenshot("recovery");
  await page.keyboard.press("Enter");
  await page.getByRole("img", { name: "Unsaved changes" }).waitFor();
  await app.click("Save");
  await expect.poll(() => app.readFile("a.ltn")).toBe("net A = and\n");
  await expect.poll(copies).toEqual([]);

  await writeFile(join(app.folder, "a.ltn"), "net A = and\nnet Theirs = xor\n");
  await app.click("Delete Theirs");
  await writeFile(join(app.folder, "a.ltn"), "net A = nor\n");
  await dialog("a.ltn has changed on disk");
  await app.screenshot("changed");
  await app.click("Keep my version");
  await app.click("Save");
  await dialog("Save over the changes to a.ltn?");
  await app.screenshot("overwrite");
  await app.click("Cancel");
  await app.menu("File", "New design");
  await app.click("Don’t save");
  await expect.poll(copies).toEqual([]);
  expect(await app.readFile("a.ltn")).toBe("net A = nor\n");

  await page.reload();
  await app.askFor("A");
  const hierarchy = page.getByRole("tree");
  await hierarchy.getByText("A", { exact: true }).waitFor();
  await Promise.allSettled(page.workers().map((worker) => worker.evaluate("setTimeout(close)")));
  await page.getByRole("alert").getByText("A background worker failed and is restarted").waitFor();
  await app.askFor("A ⊖ A");
  await hierarchy.getByText("A ⊖ A").waitFor();
});

test("the window may share memory with its workers, by which it stops them", async () => {
  const { page } = await startApp();
  expect(await page.evaluate("crossOriginIsolated")).toBe(true);
});
