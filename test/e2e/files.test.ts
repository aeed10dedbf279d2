import { chmod } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileImporter, readSource } from "../../app/files/index.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { loadDesign, requireSound } from "../../core/language/load.ts";
import { startApp } from "./harness.ts";

const FILES = { "a.ltn": "net A = and\nnet Spare = or\n", "b.ltn": "net B = xor\n" };

test("a saved sample keeps working, even beside another file with the name of its import", async () => {
  const app = await startApp({ files: { "ripple.ltn": "# Mine.\n" } });
  await app.screenshot("gallery");
  await app.page
    .getByRole("region", { name: "Samples" })
    .getByRole("button", { name: /Tree multiplier/ })
    .click();
  await app.saveAs("mine.ltn");
  await app.screenshot("sample");
  const design = requireSound(await loadDesign(await readSource(join(app.folder, "mine.ltn")), fileImporter));
  expect(expandNet(design, "Mult[4]").boxes.map(({ name }) => name)).toContain("Ripple[8]");
  expect(await app.readFile("ripple.ltn")).toBe("# Mine.\n");
  expect(await app.problems()).toEqual([]);
});

test("unsaved work is dropped only when the user says so", async () => {
  const app = await startApp({ files: FILES, open: "a.ltn" });
  await app.click("Delete Spare");
  await app.menu("File", "New design");
  await app.screenshot("unsaved");
  await app.click("Cancel");
  expect(await app.text()).toBe("net A = and\n");

  await app.menu("File", "Open…");
  await app.page.getByRole("dialog").waitFor();
  await app.page.keyboard.press("Enter");
  await app.page.getByRole("dialog", { name: "Open a design" }).waitFor();
  await app.screenshot("open");
  await app.click("b.ltn");
  expect(await app.readFile("a.ltn")).toBe("net A = and\n");

  await app.click("Delete B");
  await app.menu("File", "New design");
  await app.click("Don’t save");
  await app.page.getByText("Begin with the smallest case").waitFor();
  expect(await app.readFile("b.ltn")).toBe(FILES["b.ltn"]);
});

test("leaving the page on unsaved work asks first", async () => {
  const app = await startApp({ files: FILES, open: "a.ltn" });
  await app.click("Delete Spare");
  await app.page.getByRole("img", { name: "Unsaved changes" }).waitFor();
  const asked = app.page.waitForEvent("dialog");
  await app.page.evaluate(() => void setTimeout(() => location.reload()));
  const prompt = await asked;
  expect(prompt.type()).toBe("beforeunload");
  await prompt.dismiss();
  expect(await app.text()).toBe("net A = and\n");
});

test("a save that fails says why and keeps the edit", async () => {
  const app = await startApp({ files: FILES, open: "a.ltn" });
  await app.click("Delete Spare");
  await chmod(join(app.folder, "a.ltn"), 0o444);
  await app.click("Save");
  await app.page
    .getByRole("alert")
    .getByText(/Cannot write .* it is read-only/)
    .waitFor();
  await app.page.getByRole("img", { name: "Unsaved changes" }).waitFor();
  expect(await app.text()).toBe("net A = and\n");
});
