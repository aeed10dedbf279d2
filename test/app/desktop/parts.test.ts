import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { MenuItemConstructorOptions as Item } from "electron";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { fileArgument } from "../../../app/desktop/arguments.ts";
import { menuTemplate } from "../../../app/desktop/menu.ts";
import { placeWindow } from "../../../app/desktop/settings.ts";
import { BLANK_WINDOW } from "../../../core/shell.ts";
import { COMMANDS } from "../../../renderer/commands/table.ts";
import { click, itemsOf, SCREEN } from "./fake-electron.ts";

// The host is found in the window, which is not there.
vi.mock("../../../renderer/host.ts", () => ({ host: {} }));

/** Modifiers and key codes as Electron's manual lists them. */
const ACCELERATOR =
  /^((CommandOrControl|Alt|Shift)\+)*([0-9A-Z]|F\d\d?|[,.=/\\[\]`;'-]|Plus|Space|Tab|Backspace|Delete|Enter|Up|Down|Left|Right|Home|End|Page(Up|Down)|Escape)$/;

function menusOf(mode: string, isMac: boolean, fieldKeys: string[] = []) {
  const entries = COMMANDS.flatMap(({ label, menu, section = "", keys = [""], mode: own = mode }, id) =>
    own === mode ? [{ id, label, menu, section, key: keys[0], enabled: id % 2 === 0 }] : [],
  );
  const run = vi.fn();
  const context = { isMac, recent: [], run, open: vi.fn(), clearRecent: vi.fn() };
  const menus = menuTemplate({ ...BLANK_WINDOW, entries, fieldKeys }, context);
  return { entries, run, menus, items: menus.flatMap(({ submenu = [] }) => submenu as Item[]) };
}

test.each(["gallery", "editor", "navigator"])("the menus hold each command of the %s once, and bind no key", (mode) => {
  const { entries, run, items } = menusOf(mode, false);
  const idRunBy = (item: Item): number => {
    click(item);
    return run.mock.lastCall?.[0];
  };
  for (const { id, label, enabled, key } of entries.filter(({ key }) => !/^Mod\+[XCV]$/.test(key))) {
    const own = items.filter((item) => item.click && item.label === label && idRunBy(item) === id);
    expect(own, `${label} ${key}`).toMatchObject([{ enabled, accelerator: expect.stringMatching(ACCELERATOR) }]);
  }
  expect(items.filter((item) => item.accelerator && item.registerAccelerator !== false)).toEqual([]);
});

test("macOS has its standard menus, binds no key that types, and leaves a field its own keys", () => {
  const { menus, items } = menusOf("editor", true);
  expect([menus[0], menus.at(-1)]).toEqual([{ role: "appMenu" }, { role: "windowMenu" }]);
  expect(items.filter(({ accelerator }) => accelerator && !accelerator.startsWith("CommandOrControl+"))).toEqual([]);
  const edit = (from: Item[]) =>
    itemsOf(from, "Edit")
      .slice(0, 6)
      .map(({ role, label }) => role ?? label);
  expect(edit(menus)).toEqual(["Undo", "Redo", "cut", "copy", "paste", "Select all"]);
  const typing = menusOf("editor", true, ["Mod+Z", "Mod+Shift+Z", "Mod+A"]);
  expect(edit(typing.menus)).toEqual(["undo", "redo", "cut", "copy", "paste", "selectAll"]);
});

test("a window comes back wholly on a screen that still exists, and unmoved if it was on one", () => {
  const screens = [SCREEN, { x: -1280, y: 200, width: 1280, height: 720 }];
  const [place, size] = [fc.integer({ min: -3000, max: 3000 }), fc.integer({ min: 100, max: 2200 })];
  const isOnScreen = ({ x, y, width, height }: typeof SCREEN): boolean =>
    screens.some((s) => x >= s.x && y >= s.y && x + width <= s.x + s.width && y + height <= s.y + s.height);
  fc.assert(
    fc.property(fc.record({ x: place, y: place, width: size, height: size }), (last) => {
      const placed = placeWindow(last, screens, SCREEN);
      expect(isOnScreen(placed)).toBe(true);
      expect(placeWindow(placed, screens, SCREEN)).toEqual(placed);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("finds the file among Electron's arguments", () => {
  const path = resolve("é a.ltn");
  expect(fileArgument(["electron", "--inspect", "main.js", "é a.ltn"], false)).toBe(path);
  expect(fileArgument(["netloom-desktop", "--no-sandbox", pathToFileURL(path).href], true)).toBe(path);
  expect(fileArgument(["electron", "main.js"], false)).toBeUndefined();
});
