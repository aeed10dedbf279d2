import { expect, test } from "vitest";
import { expandNet } from "../../core/expand/expand.ts";
import { designFromText, requireSound } from "../../core/language/load.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { simulate } from "../../core/netlist/simulate.ts";
import { type Hand, handOn } from "./drawing.ts";
import { type App, startApp } from "./harness.ts";

const BEFORE = "# Gates.\r\n\r\n";
const AFTER = "   # drawn\r\n\r\nnet  Other =  and ;not   # spaced by hand\r\n";

const design = (...lines: string[]): string =>
  `${BEFORE}net Top = figure {\r\n  frame at 0,0 size 32,20\r\n${lines.map((line) => `  ${line}\r\n`).join("")}}${AFTER}`;

const TWO_GATES = design("# the first gate", "item g = and at 6,4", "item h = not at 20,12", "wire g.y to h.a");

async function edit(
  text: string,
  theme?: "dark",
): Promise<{ app: App; hand: Hand; press(key: string): Promise<void> }> {
  const app = await startApp({ files: { "a.ltn": text }, open: "a.ltn", theme });
  return { app, hand: handOn(app), press: (key) => app.page.keyboard.press(key) };
}

async function saved(app: App): Promise<string> {
  await app.page.keyboard.press("ControlOrMeta+s");
  await app.page.getByRole("img", { name: "Unsaved changes" }).waitFor({ state: "hidden" });
  return app.readFile("a.ltn");
}

test("each gesture is one step that touches only its equation, and undoing all gives the first text", async () => {
  const { app, hand, press } = await edit(TWO_GATES);
  const texts = [TWO_GATES];
  const step = async (gesture: () => Promise<void>, expected: RegExp): Promise<void> => {
    await gesture();
    const text = await saved(app);
    expect(text).toMatch(expected);
    expect(text.startsWith(BEFORE) && text.endsWith(AFTER) && text.includes("# the first gate")).toBe(true);
    texts.push(text);
  };
  await step(async () => hand.drag(await hand.grid(8, 6), await hand.grid(11, 5)), /item g = and at 9,3\r/);
  await step(() => press("r"), /item g = and at 9,3 rot90\r/);
  await step(() => press("Shift+R"), /item g = and at 9,3\r/);
  await step(() => press("m"), /item g = and at 9,3 mirror\r/);
  await step(() => press("ArrowLeft"), /item g = and at 8,3 mirror\r/);
  await step(async () => hand.drag(await hand.find("g.y to h.a"), await hand.grid(16, 10)), /shaped via 10,10 21,10/);
  await step(async () => hand.drag(await hand.grid(32, 20), await hand.grid(28, 18)), /size 28,18/);
  await hand.click("h");
  await step(() => press("Delete"), /mirror\r\n\}/);

  for (const text of texts.toReversed().slice(1)) {
    await press("ControlOrMeta+z");
    expect(await saved(app)).toBe(text);
  }
  await press("ControlOrMeta+Shift+z");
  expect(await saved(app)).toBe(texts[1]);
});

test("Escape rolls back a move, a wire, a part in hand and a pan", async () => {
  const { app, hand, press } = await edit(TWO_GATES);
  const [gate, pin, empty, outside] = [
    await hand.find("g"),
    await hand.find("g.a"),
    await hand.grid(26, 4),
    await hand.grid(-2, 8),
  ];
  for (const from of [gate, pin, outside]) {
    await hand.hold(from, empty);
    await press("Escape");
    await app.page.mouse.up();
    expect(await hand.find("g")).toEqual(gate);
  }
  await app.click("Place xor");
  await app.page.mouse.move(empty.x, empty.y);
  await hand.find("xor1");
  await press("Escape");
  await app.page.mouse.click(empty.x, empty.y);
  expect(await app.page.getByRole("button", { name: "Undo" }).isDisabled()).toBe(true);
});

test("the wheel zooms about the pointer, a drag outside the frame pans, and F fits again", async () => {
  const { app, hand, press } = await edit(TWO_GATES);
  const [g, h] = [await hand.find("g"), await hand.find("h")];
  const outside = await hand.grid(-2, 8);
  await hand.drag(outside, { x: outside.x + 40, y: outside.y });
  expect((await hand.find("g")).x).toBeCloseTo(g.x + 40, 0);
  await press("f");
  await app.page.mouse.move(g.x, g.y);
  await app.page.mouse.wheel(0, -200);
  await expect.poll(async () => (await hand.find("h")).x).toBeGreaterThan(h.x + 20);
  expect(Math.abs((await hand.find("g")).x - g.x)).toBeLessThan(1);
});

test("a half adder of gates, with branches, a split bundle and named ports, adds", async () => {
  const { app, hand, press } = await edit(design(), "dark");
  const tile = await app.page.getByRole("button", { name: "Place and" }).boundingBox();
  await hand.drag({ x: (tile?.x ?? 0) + 20, y: (tile?.y ?? 0) + 20 }, await hand.grid(10, 13));
  await press("b");
  await app.page.keyboard.type("xor\n");
  const spot = await hand.grid(22, 13);
  await app.page.mouse.click(spot.x, spot.y);
  await hand.place("split", 16, 3);
  await hand.wire("split1.part1", "and1.a");
  await hand.click("split1.part2");
  await hand.click("xor1.b");
  await hand.wire("xor1.a", "split1.part1 to and1.a");
  await hand.wire("and1.b", "split1.part2");
  await press("Escape");
  await press("w");

  await app.click("Edit ports…");
  await app.type("Name of port 1", "x");
  await app.type("Width of port 1", "2");
  await app.click("Add a port");
  await app.page.getByLabel("Side of port 2").selectOption("south");
  await app.page.getByLabel("Direction of port 2").selectOption("out");
  await app.type("Name of port 2", "x");
  await app.type("Width of port 2", "2");
  await press("Enter");
  await app.page.getByText("The name x is used twice.").waitFor();
  await app.screenshot("ports-form");
  await app.type("Name of port 2", "sum");
  await press("Enter");

  const netlist = flatten(expandNet(requireSound(designFromText(await saved(app))), "Top"));
  await app.screenshot("half-adder");
  const sums = simulate(
    netlist,
    [0n, 1n, 2n, 3n].map((x) => new Map([["x", x]])),
  );
  expect(sums.map((values) => values.get("sum"))).toEqual([0n, 1n, 1n, 2n]);
});

test("a problem leads to its element, where a mistyped expression is refused and a good one mends it", async () => {
  const { app, press } = await edit(design("item g = nandd at 6,4"));
  await app.click("Other");
  await app.page.getByRole("button", { name: /unknown net or cell nandd/ }).click();
  const field = app.page.getByRole("textbox", { name: "Expression", exact: true });
  expect(await field.inputValue()).toBe("nandd");
  await app.type("Expression", "nand[");
  await press("Enter");
  await app.page.getByRole("alert").getByText("The expression: expected").waitFor();
  await app.screenshot("problem");
  await app.type("Expression", "nand");
  await press("Enter");
  await press("w");
  await expect.poll(app.problems).toEqual([]);
  expect(await saved(app)).toContain("item g = nand at 6,4");
});

test("the equation in view is tried at small values, and a new head mends it", async () => {
  const { app, press } = await edit("net F[1] = not\nnet F[n] if n > 2 = figure { item f = F[n - 1] at 6,4 }\n");
  await app.click("F[n] if n > 2");
  await press("w");
  await expect.poll(app.problems).toEqual([expect.stringContaining("F[2]")]);
  await app.type("Head", "F[n] if n > 1");
  await press("Enter");
  await app.askFor("F[5]");
  await app.page.getByRole("tree").getByText("F[4]").waitFor();
  expect(await app.problems()).toEqual([]);
});

test("text that is unreadable halfway through typing is kept, and shares the history with figures", async () => {
  const { app, hand, press } = await edit(TWO_GATES);
  await hand.click("h");
  await press("Delete");
  await app.click("Other");
  await press("ControlOrMeta+\\");
  await app.type("Text", "net Other = or ;");
  await expect.poll(app.problems).toContainEqual(expect.stringContaining("expected"));
  await app.page.keyboard.type(" buf");
  await app.screenshot("text");
  expect(await saved(app)).toContain("\r\nnet Other = or ; buf   # spaced by hand\r\n");
  const undo = app.page.getByRole("button", { name: "Undo" });
  while (await undo.isEnabled()) await press("ControlOrMeta+z");
  await hand.find("h");
  expect(await saved(app)).toBe(TWO_GATES);
});
