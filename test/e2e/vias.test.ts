import { readFile } from "node:fs/promises";
import { decode } from "fast-png";
import { expect, test } from "vitest";
import { LIGHT_PALETTE } from "../../core/scene/palette.ts";
import { type App, startApp } from "./harness.ts";

const { layer1, layer2, joint } = LIGHT_PALETTE;

const crumbs = ({ page }: App) => page.getByRole("navigation", { name: "Path" }).getByRole("button").allInnerTexts();
const fact = ({ page }: App, section: string, label: string) =>
  page.getByRole("region", { name: section, exact: true }).locator(`dt:text-is("${label}") + dd`).innerText();

async function saved({ page }: App, key: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press(key)]);
  return readFile(await download.path());
}

/** Which of the layers' and the joints' colours are on the canvas. */
function coloursShown({ page }: App): Promise<string[]> {
  return page
    .locator(".layout-canvas canvas")
    .first()
    .evaluate(
      (canvas: HTMLCanvasElement, colours) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        const pixels = new DataView(data.buffer);
        const seen = new Set<number>();
        for (let at = 0; at < data.length; at += 4) seen.add(pixels.getUint32(at));
        return colours.filter((colour) => seen.has(Number.parseInt(`${colour.slice(1)}ff`, 16)));
      },
      [layer1, layer2, joint],
    );
}

test("the via checkup of an H-tree: finds the box on whose joints the vias lie, and softens it", async () => {
  const app = await startApp();
  const { page } = app;
  const { keyboard, mouse } = page;
  await page.getByRole("button", { name: "H-tree memory" }).click();
  await app.askFor("HTree[4]");
  await expect.poll(() => crumbs(app)).toEqual(["HTree[4]"]);
  const original = await app.text();
  await app.click("Vias");
  const vias = await fact(app, "Vias", "In all");
  expect(Number(vias)).toBeGreaterThan(0);
  expect(await fact(app, "Vias", "On joints")).toBe(vias);

  await keyboard.press("Shift+E");
  await expect.poll(() => coloursShown(app)).toEqual([layer1, layer2, joint]);
  await app.click("Layer 2");
  await expect.poll(() => coloursShown(app)).toEqual([layer1, joint]);
  await keyboard.press("]");
  await app.click("Suggest");
  const best = page.getByRole("region", { name: "Suggestions" }).getByRole("button", { name: /saves/ }).first();
  expect(await best.innerText()).toMatch(new RegExp(`^Bridge\\s+saves ${vias} vias`));
  await app.screenshot("vias");

  const svg = String(await saved(app, "Shift+W"));
  for (const part of [layer1, layer2, joint, ">Vias per cell<", ">via on a joint<"]) expect(svg).toContain(part);
  const png = decode(await saved(app, "Shift+Q"));
  expect(svg).toContain(`viewBox="0 0 ${png.width / 2} ${png.height / 2}"`);

  await best.click();
  expect(await fact(app, "Change", "Vias")).toBe(`${vias} → 0`);
  await expect.poll(() => coloursShown(app)).toEqual([layer1, layer2]);
  expect(await app.text()).toBe(`${original}\nsoft Bridge\n`);
  await app.click("Undo");
  await expect.poll(() => fact(app, "Vias", "In all")).toBe(vias);
  expect(await app.text()).toBe(original);

  // The same by hand, on a box that stays chosen.
  const path = ["HTree[4]", "Rom[4,0]", "Rom[3,1]", "Bridge:2"];
  await keyboard.press("/");
  await keyboard.type(path.join("/"));
  await keyboard.press("Enter");
  await expect.poll(() => crumbs(app)).toEqual(path);
  await app.click("Soften");
  expect(await fact(app, "Change", "Vias")).toBe(`${vias} → 0`);
  expect(await crumbs(app)).toEqual(path);
  await app.screenshot("vias-softened");
  await app.click("Harden");
  await expect.poll(() => fact(app, "Change", "Vias")).toBe(`0 → ${vias}`);
  expect(await app.text()).toBe(original);

  await keyboard.press("z");
  const minimap = page.getByRole("img", { name: "Minimap" });
  await minimap.hover({ position: { x: 120, y: 70 } });
  const map = await minimap.boundingBox();
  await mouse.down();
  await mouse.move(map.x + 70, map.y + 50);
  await mouse.up();
  const part = await minimap.locator(".part-in-view").boundingBox();
  expect(Math.hypot(part.x + part.width / 2 - map.x - 70, part.y + part.height / 2 - map.y - 50)).toBeLessThan(4);
  for (let step = 0; step < 3; step++) await keyboard.press("Alt+ArrowLeft");
  await expect.poll(() => crumbs(app)).toEqual(["HTree[4]"]);
  await minimap.waitFor({ state: "hidden" });
  const devtools = await page.context().newCDPSession(page);
  for (const type of ["mousePressed", "mouseReleased"] as const)
    await devtools.send("Input.dispatchMouseEvent", { type, x: 600, y: 300, button: "forward", clickCount: 1 });
  await expect.poll(() => crumbs(app)).toEqual(path);

  // An address bit passes three drivers, and the bit that it picks returns through four selectors.
  await keyboard.press("f");
  await page.getByRole("combobox", { name: "Overlay" }).selectOption("Logic depth");
  await expect.poll(() => page.getByRole("list", { name: "Legend" }).innerText()).toMatch(/^Depth 7\b/);
  // The layers turn grey once the path is drawn.
  await expect.poll(() => coloursShown(app)).toEqual([joint]);
  await app.screenshot("vias-depth");
});
