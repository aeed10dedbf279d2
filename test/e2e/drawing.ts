import type Konva from "konva";
import { expect } from "vitest";
import type { Side } from "../../core/calculus/side.ts";
import type { App } from "./harness.ts";

/** In pixels of the page. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

/** A hand on the figure editor. It looks where things are drawn, and then uses only the pointer and the keys. */
export interface Hand {
  /** An item's middle (`fa1`), a pin (`fa1.x`), a terminal, a junction or a wire's middle (`a.x to b.y`). */
  find(id: string): Promise<Spot>;
  /** Where a point of the grid is. */
  grid(x: number, y: number): Promise<Spot>;
  /** Presses at `from` and moves to `to`, without letting go. */
  hold(from: Spot, to: Spot): Promise<void>;
  drag(from: Spot, to: Spot): Promise<void>;
  click(id: string): Promise<void>;
  /** Clicks a part of the palette, then a point of the grid. */
  place(part: string, x: number, y: number): Promise<void>;
  /** Picks up an expression by the keyboard, and clicks a point of the grid. */
  placeTyped(expression: string, x: number, y: number): Promise<void>;
  /** Double-clicks a terminal and types the name of its port. */
  name(terminal: string, port: string): Promise<void>;
  wire(from: string, to: string): Promise<void>;
  wireToFrame(pin: string, side: Side): Promise<void>;
}

interface Seen extends Spot {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
}

/** Runs in the page. Without an id, it finds the grid's origin. */
function look(id: string | undefined): Seen | undefined {
  const { stages } = (globalThis as unknown as { Konva: typeof Konva }).Konva;
  const stage = stages.find((candidate) => candidate.container().closest("[aria-label=Figure]"));
  const node = id === undefined ? stage : stage?.findOne((candidate: Konva.Node) => candidate.id() === id);
  if (!stage || !node) return undefined;
  const { left, top } = stage.container().getBoundingClientRect();
  const { x, y } = node.getAbsoluteTransform().point({ x: 0, y: 0 });
  const scale = stage.scaleX();
  return { x: left + x, y: top + y, width: node.width() * scale, height: node.height() * scale, scale };
}

export function handOn(app: App): Hand {
  const { page } = app;
  const see = async (id?: string): Promise<Seen> => {
    // What the last event changed is on the canvas by the next frame.
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    await expect.poll(() => page.evaluate(look, id), { message: `${id} is drawn` }).toBeDefined();
    return (await page.evaluate(look, id)) as Seen;
  };
  const hand: Hand = {
    find: see,
    async grid(x, y) {
      const origin = await see();
      return { x: origin.x + x * origin.scale, y: origin.y + y * origin.scale };
    },
    async hold(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      await page.mouse.move(to.x, to.y, { steps: 3 });
    },
    async drag(from, to) {
      await hand.hold(from, to);
      await page.mouse.up();
    },
    async click(id) {
      const { x, y } = await see(id);
      await page.mouse.click(x, y);
    },
    async place(part, x, y) {
      await app.click(`Place ${part}`);
      const spot = await hand.grid(x, y);
      await page.mouse.click(spot.x, spot.y);
    },
    async placeTyped(expression, x, y) {
      await page.keyboard.press("b");
      await page.keyboard.type(`${expression}\n`);
      const spot = await hand.grid(x, y);
      await page.mouse.click(spot.x, spot.y);
    },
    async name(terminal, port) {
      const { x, y } = await see(terminal);
      await page.mouse.dblclick(x, y);
      await page.locator(".typing input:focus").waitFor();
      await page.keyboard.type(`${port}\n`);
    },
    wire: async (from, to) => hand.drag(await see(from), await see(to)),
    async wireToFrame(pin, side) {
      const [from, { x, y, width, height }] = [await see(pin), await see("frame:")];
      const edges = { north: { y }, south: { y: y + height }, west: { x }, east: { x: x + width } };
      await hand.drag(from, { ...from, ...edges[side] });
    },
  };
  return hand;
}

/** Makes a new design, a full adder, and `Ripple` in two drawn cases. */
export async function drawRipple(app: App): Promise<void> {
  const { keyboard } = app.page;
  const hand = handOn(app);
  await app.click("New design");
  await app.screenshot("empty-design");
  await app.click("New cell…");
  await app.click("Full adder");
  await app.screenshot("cell-form");
  await app.click("Create");

  await app.click("New equation…");
  await app.type("Head", "Ripple[1]");
  await keyboard.press("Enter");
  await app.screenshot("empty-figure");
  await hand.place("FA", 16, 10);
  const sides = { x: "north", y: "north", cin: "east", cout: "west", s: "south" } as const;
  for (const [pin, side] of Object.entries(sides)) await hand.wireToFrame(`fa1.${pin}`, side);
  await app.screenshot("base-case");

  await app.click("Add a case…");
  await app.type("Head", "Ripple[n] if n > 1");
  await keyboard.press("Enter");
  for (const [x, half] of [
    [9, "n - n/2"],
    [24, "n/2"],
  ] as const) {
    await hand.place("Ripple[n]", x, 10);
    await app.page.locator(".typing input:focus").waitFor();
    await keyboard.type(half);
    await app.screenshot("typing");
  }
  // Taking hold of a pin ends the typing too.
  await hand.wire("ripple2.west", "ripple1.east");
  for (const box of ["ripple1", "ripple2"]) {
    for (const side of ["north", "south"] as const) await hand.wireToFrame(`${box}.${side}`, side);
  }
  await hand.wireToFrame("ripple1.west", "west");
  await hand.wireToFrame("ripple2.east", "east");
  await app.screenshot("general-case");
}
