import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { removeStatement } from "../../core/language/edit.ts";
import { parseDocument } from "../../core/language/parse.ts";
import { sourceOf } from "../../core/language/source.ts";
import { handOn } from "./drawing.ts";
import { type App, startApp } from "./harness.ts";

const open = (text: string, theme?: "dark"): Promise<App> =>
  startApp({ files: { "a.ltn": text }, open: "a.ltn", theme });

async function saved(app: App): Promise<string> {
  await app.page.keyboard.press("ControlOrMeta+s");
  await app.page.getByRole("img", { name: "Unsaved changes" }).waitFor({ state: "hidden" });
  return app.readFile("a.ltn");
}

test("the odd-even merge step is drawn by pointer and keyboard, and the sorter's check passes", async () => {
  const sample = await readFile("samples/sorter.ltn", "utf8");
  const { statements } = parseDocument(sourceOf("sorter.ltn", sample));
  const step = statements.find((s) => s.kind === "net" && s.head.name.text === "Merge" && s.head.guard);
  const app = await open(removeStatement(step?.span ?? expect.unreachable()));
  const { keyboard, mouse } = app.page;
  const hand = handOn(app);
  const splitAt = async (pin: string, parts: string): Promise<void> => {
    const { x, y } = await hand.find(pin);
    await mouse.click(x, y, { button: "right" });
    await app.page.getByRole("menuitem", { name: "Split into parts" }).click();
    await app.page.getByText("Widths of the parts").waitFor();
    await keyboard.press("Enter");
    await keyboard.type(`${parts}\n`);
  };
  await app.click("New equation…");
  await app.type("Head", "Merge[n] if n % 4 == 0");
  await keyboard.press("Enter");
  await hand.find("frame:");
  for (let times = 0; times < 6; times++) await keyboard.press("-");
  await hand.drag(await hand.grid(32, 20), await hand.grid(32, 46));
  await keyboard.press("f");

  await hand.placeTyped("flip(Shuffle[n])", 16, 5);
  await splitAt("box1.south", "n/2, n/2");
  await hand.placeTyped("Merge[n/2]", 10, 17);
  await keyboard.press("ControlOrMeta+d");
  await hand.wire("split1.part1", "merge1.north");
  await hand.wire("split1.part2", "merge2.north");
  await hand.drag(await hand.grid(3, 16), await hand.grid(29, 18));
  await keyboard.press("Shift+S");
  await hand.placeTyped("Shuffle[n]", 16, 29);
  await hand.wire("split2.whole", "shuffle1.north");
  await splitAt("shuffle1.south", "1, n - 2, 1");
  await hand.placeTyped("beside[n/2 - 1](CMP)", 16, 41);
  await hand.wire("split3.part2", "box2.north");
  await hand.drag(await hand.find("split3.part1"), await hand.grid(8, 47));
  await hand.drag(await hand.find("split3.part3"), await hand.grid(24, 47));
  await keyboard.press("Escape");
  await keyboard.press("w");
  await app.screenshot("merge-step");
  expect(await app.page.getByRole("region", { name: "What the figure stands for" }).innerText()).toContain(
    "Merge[n/2]",
  );

  await app.click("OddEvenSort[2**k]");
  await keyboard.press("F9");
  await app.page.getByText("7 cases passed.").waitFor();
  expect(await app.problems()).toEqual([]);
});

const BROKEN = `type word[n] = n
net Two[n] = figure {
  frame at 0,0 size 36,22
  item a = ns[word[n]] at 4,3
  item b = ns[2] at 4,14
  item lost = Missing[n] at 22,12 rot90  # not written yet
  junction j1 at 18,6
  terminal w1 west at 11
  terminal s1 south at 16
  wire a.south to b.north
  wire w1 to s1 width n via 16,11
  wire nowhere.x to j1
}
net Plain = and ; not
`;

test("a broken figure reopens as it was saved; twists, the clipboard and text equations work", async () => {
  const app = await open(BROKEN);
  const { page } = app;
  const hand = handOn(app);
  const press = (key: string): Promise<void> => page.keyboard.press(key);
  await hand.drag(await hand.find("a.north"), await hand.grid(14, 2));
  await hand.click("w1 to s1");
  const half = await saved(app);
  for (const line of ["wire w1 to s1 flat", "wire a.north to j2", "wire nowhere.x to j1", "rot90  # not written yet"])
    expect(half).toContain(line);
  const places = () => Promise.all(["a", "lost", "j2", "a.north to j2"].map(hand.find));
  const before = await places();
  await page.reload();
  expect(await places()).toEqual(before);
  expect(await app.text()).toBe(half);

  await hand.click("lost");
  await press("ControlOrMeta+x");
  await app.click("Plain");
  await hand.find("frame:");
  expect(await saved(app)).toContain("net Plain = and ; not\n");
  await press("ControlOrMeta+v");
  await hand.find("lost");
  expect(await saved(app)).toMatch(/net Plain = figure {[^}]*item lost = Missing\[n\]/);
  await press("Delete");
  await press("t");
  expect(await saved(app)).toMatch(/net Plain = and [;⊕] not\n/);
});

test("a misfit is written on its wire, a box resizes, and a selection becomes a net whose cases have its ports", async () => {
  const text = BROKEN.replace(/^.*(lost|j1).*\n/gm, "");
  const app = await open(text, "dark");
  const hand = handOn(app);
  await hand.find("problem:a.south to b.north");
  await app.screenshot("misfit");
  await hand.click("b");
  await hand.drag(await hand.grid(10, 20), await hand.grid(12, 18));
  const resized = await saved(app);
  expect(resized).toContain("item b = ns[2] at 4,14 size 8,4");
  const { x, y } = await hand.find("a");
  await app.page.mouse.click(x, y, { button: "right" });
  await app.page.getByRole("menuitem", { name: "Make a net of the selection…" }).click();
  await app.type("Name", "Lead");
  await app.page.keyboard.press("Enter");
  expect(await saved(app)).toMatch(/item box1 = Lead\[n\].*ports Lead\[n\].*net Lead\[n\] = figure/s);
  await app.page.keyboard.press("ControlOrMeta+z");
  expect(await saved(app)).toBe(resized);

  await app.page.keyboard.press("ControlOrMeta+Shift+z");
  await app.click("Lead[n]");
  await app.click("Add a case…");
  await app.page.keyboard.press("Enter");
  await app.page.getByText("This frame is the net").waitFor();
  await hand.place("one", 16, 10);
  await hand.wire("one1.y", "s1");
  expect(await saved(app)).toMatch(/net Lead\[1\] = figure {[^}]*terminal s1 south at 16 port s1\s+wire one1.y to s1/);
});
