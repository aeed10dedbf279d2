import { expect, test } from "vitest";
import { type App, startApp } from "./harness.ts";

const crumbs = ({ page }: App) => page.getByRole("navigation", { name: "Path" }).getByRole("button").allInnerTexts();
const canvas = ({ page }: App) => page.getByRole("application", { name: "Layout" });
const picture = ({ page }: App) =>
  page
    .locator(".layout-canvas canvas")
    .first()
    .evaluate((element) => element.toDataURL());

/** Waits for the camera's flight to end. */
async function settled(app: App) {
  const seen: string[] = [];
  await expect
    .poll(async () => seen.unshift(await picture(app)) > 1 && seen[0] === seen[1], { interval: 150 })
    .toBe(true);
}

async function pointAt(app: App, across: number, down = 0.5): Promise<[number, number]> {
  await settled(app);
  const { x, y, width, height } = await canvas(app).boundingBox();
  return [x + across * width, y + down * height];
}

async function openSample(title: string, net: string, theme?: "dark") {
  const app = await startApp({ theme });
  await app.page.getByRole("button", { name: title }).click();
  await app.askFor(net);
  await expect.poll(() => crumbs(app)).toEqual([net]);
  return app;
}

test("descends into Ripple[32] by pointer and keys, with the tree in step", async () => {
  const app = await openSample("Ripple-carry adder", "Ripple[32]");
  const { mouse, keyboard } = app.page;
  await mouse.dblclick(...(await pointAt(app, 0.7)));
  await expect.poll(() => crumbs(app)).toEqual(["Ripple[32]", "Ripple[16]:2"]);
  await mouse.click(...(await pointAt(app, 0.3)));
  await expect.poll(() => crumbs(app)).toEqual(["Ripple[32]", "Ripple[16]:2", "Ripple[8]:1"]);
  expect(await app.page.getByRole("treeitem", { selected: true }).innerText()).toBe("Ripple[8]:1");

  await keyboard.press("2");
  await keyboard.press("z");
  await mouse.click(...(await pointAt(app, 0.6)));
  expect(await app.page.getByLabel("Instance path").innerText()).toBe(
    "Ripple[32]/Ripple[16]:2/Ripple[8]:1/Ripple[4]:2/Ripple[2]:1",
  );
  await app.screenshot("navigator-ripple");
  await keyboard.press("c");
  await expect.poll(async () => (await crumbs(app)).at(-1)).toBe("Ripple[4]:2");
  expect(await app.page.getByRole("treeitem", { selected: true }).getAttribute("aria-expanded")).toBe("false");

  // Dragging by the width of a box brings its neighbour under the same point.
  const [from, to] = [await pointAt(app, 0.25), await pointAt(app, 0.7)];
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 4 });
  await mouse.up();
  await mouse.click(...(await pointAt(app, 0.6)));
  expect((await crumbs(app)).slice(-2)).toEqual(["Ripple[4]:1", "Ripple[2]:1"]);

  await keyboard.press("g");
  await app.page
    .getByRole("main")
    .getByRole("heading", { name: /Ripple\[n\]/ })
    .waitFor();
});

test("follows the fault counts of Mult[32] down to a pin", async () => {
  const app = await openSample("Tree multiplier", "Mult[32]", "dark");
  const { page } = app;
  await app.click("Simulate faults");
  await page.getByRole("list", { name: "Legend" }).waitFor();
  await app.screenshot("navigator-faults");

  const open = async () =>
    Number((await page.getByRole("treeitem", { selected: true }).locator(".badge").innerText()).replaceAll(",", ""));
  const counts = [await open()];
  while ((await page.getByRole("region", { name: "Cell", exact: true }).count()) === 0) {
    await page.keyboard.press("w");
    await expect.poll(async () => (await crumbs(app)).length).toBe(counts.length + 1);
    counts.push(await open());
    if (counts.length === 7) await settled(app).then(() => app.screenshot("navigator-column"));
  }
  expect(counts).toEqual(counts.toSorted((a, b) => b - a));
  const listed = await page.getByRole("list", { name: "Open faults" }).getByRole("listitem").allInnerTexts();
  expect(listed).toHaveLength(counts.at(-1));
  expect(listed[0]).toMatch(/^u[01] \w+ stuck at [01], untested$/);

  const markPixels = () =>
    page
      .locator(".layout-canvas canvas")
      .first()
      .evaluate((element) => {
        const { data } = element
          .getContext("2d")
          .getImageData(element.width / 4, element.height / 4, element.width / 2, element.height / 2);
        return data.filter((red, at) => at % 4 === 0 && red === 0xff && data[at + 1] === 0x8c && data[at + 2] === 0x7e)
          .length;
      });
  await settled(app);
  await app.screenshot("navigator-pin");
  expect(await markPixels()).toBeGreaterThan(100);
  await app.menu("Navigate", "Clear faults");
  await expect.poll(markPixels).toBe(0);
});

test("shows all of Mult[1024], and zooms from there to its cells", async () => {
  const app = await openSample("Tree multiplier", "Mult[1024]");
  const middle = await pointAt(app, 0.5);
  await app.page.keyboard.press("Shift+E");
  await app.page.mouse.move(...middle);
  for (let step = 0; step < 4; step++) {
    await settled(app);
    await app.screenshot(`navigator-huge-${step}`);
    await app.page.mouse.wheel(0, -800);
  }
  await app.page.mouse.click(...(await pointAt(app, 0.5)));
  expect(await app.page.getByLabel("Instance path").innerText()).toMatch(/Columns\[1024,1\]:\d\/Col\[1024\]/);
});

test("says why a net cannot be laid out", async () => {
  const app = await openSample("Tree multiplier", "Mult[4]");
  await app.askFor("Col[3]");
  await expect.poll(async () => (await app.problems()).join()).toMatch(/no equation matches Col\[1\].*in Col\[3\]/s);
});
