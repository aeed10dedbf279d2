import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TOGGLE } from "../support/circuits.ts";
import { EXAMPLES } from "../support/designs.ts";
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
  await app.page.getByRole("region", { name: "Samples" }).getByRole("button", { name: title }).click();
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
  await app.click("Faults");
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
  expect(listed[0]).toMatch(/^u[01] \w+ stuck at [01], untested\b/);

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
  await page.keyboard.press("v");
  await expect.poll(markPixels).toBe(0);
  await page.keyboard.press("Shift+F");
  await expect.poll(markPixels).toBeGreaterThan(100);
  await page.keyboard.press("Shift+T");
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
  await expect
    .poll(async () => (await app.problems()).join())
    .toMatch(/no equation matches Col\[3\].*there is Col\[2\]/s);
});

/** The labels and values of a section of the inspector. */
async function factsIn({ page }: App, name: string) {
  const texts = await page.getByRole("region", { name, exact: true }).locator("dt, dd").allInnerTexts();
  return texts.join(" ");
}

/** Where a colour is painted on the canvas's upper layer: its first pixel in reading order. */
function firstPixel({ page }: App, colour: number[]): Promise<[number, number] | undefined> {
  return page
    .locator(".layout-canvas canvas")
    .last()
    .evaluate((element, wanted) => {
      const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
      const { left, top } = element.getBoundingClientRect();
      for (let at = 0; at < data.length / 4; at++)
        if ([...wanted, 255].every((channel, index) => data[4 * at + index] === channel))
          return [left + (at % element.width), top + Math.floor(at / element.width)];
    }, colour);
}

const COUNTER = `${TOGGLE}
  net Stage = (fork ; Toggle, ns) ; fork, ns ; ns, and
  net Chain[1] = Toggle
  net Chain[n] if n > 1 = Stage ; ns, Chain[n - 1]
  ports Counter[n] { north in enable   south out count: n reversed }
  net Counter[n] = Chain[n]
`;

test("sets an adder's inputs, reads values inside it, lights a signal and steps a counter", async () => {
  const files = { "live.ltn": readFileSync(`${EXAMPLES}ripple.ltn`, "utf8") + COUNTER };
  const app = await startApp({ files, open: "live.ltn" });
  const { page } = app;
  const { mouse, keyboard } = page;
  const set = (name: string, value: string) => app.type(name, value).then(() => keyboard.press("Enter"));
  await app.askFor("Add[4]");
  await app.click("Values");
  await set("a", "0b1011");
  await set("b", "16");
  expect(await page.getByRole("alert").innerText()).toBe("16 does not fit in b, which has 4 bits");
  await set("b", "0x6");
  await expect.poll(() => factsIn(app, "Outputs")).toBe("sum 17");

  // The first knob at 1 is the top bit of a.
  await keyboard.press("Shift+E");
  await settled(app);
  const knob = await firstPixel(app, [0x0a, 0x8a, 0x3e]);
  await mouse.click(knob[0], knob[1] + 3);
  await expect.poll(() => factsIn(app, "Outputs")).toBe("sum 9");
  expect(await page.getByRole("textbox", { name: "a", exact: true }).inputValue()).toBe("3");

  await mouse.click(knob[0], knob[1] + 14);
  await expect.poll(() => factsIn(app, "Signal")).toMatch(/^Value 0/);
  expect(await page.getByRole("list", { name: "Driver" }).innerText()).toBe("a[3]");
  expect(await firstPixel(app, [0xd6, 0x24, 0x9f])).toBeDefined();
  await app.screenshot("values-adder");
  const reader = page.getByRole("list", { name: "Readers" }).getByRole("button");
  expect(await reader.innerText()).toBe("Add[4]/Ripple[4]/Ripple[2]:1/Ripple[1]:1/FA.x");
  await reader.click();
  await expect.poll(() => factsIn(app, "Pins of the cell")).toBe("x 0 y 0 cin 1 cout 0 s 1");
  await settled(app).then(() => app.screenshot("values-cell"));
  for (const key of ["u", "u", "h", "h"]) await keyboard.press(key);
  await expect.poll(() => factsIn(app, "Ports of the box")).toBe("north 0b0001 west 0 east 1 south 0b10");
  await settled(app).then(() => app.screenshot("values-box"));
  await keyboard.press("Escape");
  await expect.poll(() => firstPixel(app, [0xd6, 0x24, 0x9f])).toBeUndefined();

  await app.askFor("Counter[3]");
  await set("enable", "1");
  await app.click("Step clock");
  for (let tick = 0; tick < 5; tick++) await keyboard.press("s");
  await expect.poll(() => factsIn(app, "Outputs")).toBe("count 0b110");
  expect(await page.getByRole("status", { name: "Clock" }).innerText()).toBe("Cycle 6");
  await page.emulateMedia({ colorScheme: "dark" });
  await settled(app).then(() => app.screenshot("values-counter"));
  await keyboard.press("r");
  await expect.poll(() => factsIn(app, "Outputs")).toBe("count 0b000");
});
