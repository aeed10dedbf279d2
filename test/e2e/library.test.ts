import { expect, test } from "vitest";
import { LIBRARY } from "../../app/files/library.ts";
import { cardsOf } from "../../core/language/cards.ts";
import { type App, startApp } from "./harness.ts";

const crumbs = ({ page }: App) => page.getByRole("navigation", { name: "Path" }).getByRole("button").allInnerTexts();

/** Whether the canvas has more than one colour. */
function isPainted(canvas: HTMLCanvasElement): boolean {
  const pixels =
    canvas.width > 0 ? canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height) : undefined;
  return new Set(new Uint32Array(pixels?.data.buffer ?? new ArrayBuffer(0))).size > 1;
}

test("the gallery pictures the library as it comes into view, and opens its files as samples", async () => {
  const app = await startApp({ theme: "dark" });
  const { page } = app;
  const sorters = page.getByRole("region", { name: "Sorters" });
  const cards = [...LIBRARY.values()].flatMap(cardsOf);
  expect(await page.locator("section:has(h2 code) .card strong").allInnerTexts()).toEqual(
    cards.map(({ title }) => title),
  );
  expect(await sorters.locator("canvas").count()).toBe(0);

  await app.click("Sorters");
  const card = sorters.getByRole("button", { name: "Bitonic sorter" });
  await expect.poll(() => card.locator("canvas").evaluate(isPainted)).toBe(true);
  await app.screenshot("gallery-sorters");
  await card.click();
  await expect.poll(() => crumbs(app)).toEqual(["BitonicSort[8]"]);
  await app.saveAs("mine.ltn");
  expect(await app.readFile("mine.ltn")).toBe(LIBRARY.get("netloom:sorters")?.text);
  await app.askFor("OddEvenSort[4]");
  await expect.poll(() => crumbs(app)).toEqual(["OddEvenSort[4]"]);
});

test("the palette places a net of the library with its import, in one undo step", async () => {
  const text = "netloom 1\n\nnet Top[n] = figure {\n  frame at 0,0 size 40,30\n}\n";
  const app = await startApp({ files: { "top.ltn": text }, open: "top.ltn" });
  const { page } = app;
  const place = async (search: string, part: string, dy: number): Promise<void> => {
    await app.type("Name or expression to place", search);
    await app.click(`Place ${part}`);
    await page.mouse.move(620, 300 + dy);
    await app.screenshot(`placing-${search}`);
    await page.mouse.click(620, 300 + dy);
    await page.keyboard.press("Escape");
  };
  await place("kogge", "KoggeStone[n]", 0);
  const once = await app.text();
  expect(once).toMatch(/^netloom 1\nimport "netloom:adders"\n\nnet Top[^}]*item koggestone1 = KoggeStone\[n\]/);
  await place("barrel", "BarrelShifter[n]", 110);
  await app.screenshot("placed");
  const twice = await app.text();
  expect(twice).toContain("BarrelShifter[n]");
  expect(twice.match(/import/g)).toHaveLength(1);

  await page.keyboard.press("ControlOrMeta+z");
  expect(await app.text()).toBe(once);
  await page.keyboard.press("ControlOrMeta+z");
  expect(await app.text()).toBe(text);
});
