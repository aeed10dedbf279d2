import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { READY_LINE, SHELL_CHANNEL } from "../../../app/desktop/channel.ts";
import { BLANK_WINDOW, type ShellRequest } from "../../../core/shell.ts";
import { scratchFolder } from "../../setup/folder.ts";
import { click, type Desktop, isPrevented, itemsOf, startDesktop } from "./fake-electron.ts";

const UNSAVED = { ...BLANK_WINDOW, name: "a.ltn", unsaved: true };
const OUT_OF_REACH = { error: expect.stringContaining("outside") };

async function designFile(): Promise<string> {
  const path = join(await scratchFolder(), "é a.ltn");
  await writeFile(path, "netloom 1\n");
  return path;
}

/** Plays a page that has loaded, and gives the growing list of what it is asked. */
function listen({ bridge }: Desktop, state = BLANK_WINDOW): ShellRequest[] {
  const requests: ShellRequest[] = [];
  bridge.listen((request) => request.kind !== "recent" && requests.push(request));
  bridge.report(state);
  return requests;
}

const recentItems = ({ menus }: Desktop) => itemsOf(itemsOf(menus(), "File"), "Open recent").slice(0, -2);

test("the page is isolated, stays where it is, and may use only the clipboard", async () => {
  const { window, page } = await startDesktop();
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect(isPrevented(page, "will-navigate")).toBe(true);
  expect(page.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: "deny" });
  const [[check]] = page.session.setPermissionCheckHandler.mock.calls;
  const [[request]] = page.session.setPermissionRequestHandler.mock.calls;
  for (const permission of ["clipboard-read", "clipboard-sanitized-write", "media", "geolocation", "openExternal"]) {
    const granted = await new Promise((resolve) => request(page, permission, resolve));
    expect([check(page, permission), granted]).toEqual(Array(2).fill(permission.startsWith("clipboard")));
  }
});

test.each([
  { sender: {} },
  { senderFrame: null },
  { senderFrame: { parent: null, url: "netloom://application/" } },
  { senderFrame: { parent: {}, url: "netloom://app/" } },
])("a message from %j is not heard", async (stranger) => {
  const { origin, transport, bridge, window } = await startDesktop();
  Object.assign(origin, stranger);
  expect(await transport("startupPath", [])).toEqual({ error: "unknown sender" });
  bridge.close();
  expect(window.destroyed).toBe(false);
});

test("a malformed report changes nothing", async () => {
  const { ipcRenderer, window, menus } = await startDesktop();
  const before = menus();
  for (const state of [null, "", { ...UNSAVED, entries: [{ id: 1 }] }, { ...UNSAVED, fieldKeys: null }]) {
    (ipcRenderer as unknown as { send(...args: unknown[]): void }).send(SHELL_CHANNEL, "report", state);
  }
  expect(menus()).toBe(before);
  expect(isPrevented(window, "close")).toBe(false);
});

test("files from the system and from a drop open, even if they come before the page listens", async () => {
  const desktop = await startDesktop();
  const { app, bridge, transport, window } = desktop;
  const paths = await Promise.all([designFile(), designFile(), designFile()]);
  expect(await transport("read", [paths[0]])).toEqual(OUT_OF_REACH);
  expect(isPrevented(app, "open-file", paths[0])).toBe(true);
  await expect.poll(() => transport("read", [paths[0]])).toHaveProperty("value");
  const requests = listen(desktop);
  app.emit("second-instance", {}, [], "", { file: paths[1] });
  for (const file of [{}, { path: `${paths[2]}.txt` }, { path: paths[2] }]) bridge.drop(file);
  await expect.poll(() => new Set(requests)).toEqual(new Set(paths.map((path) => ({ kind: "open", path }))));
  for (const path of paths) expect(await transport("read", [path])).toHaveProperty("value.text", "netloom 1\n");
  expect(window.restore).toHaveBeenCalled();
});

test("a second instance hands over its file and quits", async () => {
  const file = await designFile();
  const { app, window, log } = await startDesktop({ args: ["--flag", file], isFirst: false });
  expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ file });
  expect(app.quit).toHaveBeenCalled();
  expect(log).toHaveBeenCalledWith(READY_LINE);
  expect(window.options).toEqual({});
});

test("the window's place and the recent files last to the next run, and the page cannot add to them", async () => {
  const [file, other] = await Promise.all([designFile(), designFile()]);
  const first = await startDesktop({ args: [file] });
  listen(first, { ...BLANK_WINDOW, path: other });
  first.bridge.report({ ...BLANK_WINDOW, path: file });
  await expect.poll(() => recentItems(first)).toMatchObject([{ label: file }]);
  expect(isPrevented(first.window, "close")).toBe(false);

  const second = await startDesktop({ appData: first.appData });
  expect(second.window.options).toMatchObject(first.window.getNormalBounds());
  expect(second.window.maximize).toHaveBeenCalled();
  const requests = listen(second);
  second.bridge.reopen(other);
  click(recentItems(second)[0]);
  await expect.poll(() => requests).toEqual([{ kind: "open", path: file }]);
  expect(await second.transport("read", [other])).toEqual(OUT_OF_REACH);
});

test.each(["{", "null", '{"bounds":{"x":"left"},"recent":[1]}'])("damaged settings, %s, give way", async (text) => {
  const appData = await scratchFolder();
  await mkdir(join(appData, "Netloom"));
  await writeFile(join(appData, "Netloom/window.json"), text);
  const desktop = await startDesktop({ appData });
  expect(desktop.window.options).toMatchObject({ x: 240, y: 90, width: 1440, height: 900 });
  expect(recentItems(desktop)).toEqual([]);
});

test("closing unsaved work asks, and only Don’t save closes without the page's word", async () => {
  const desktop = await startDesktop();
  const { window, dialog } = desktop;
  const requests = listen(desktop, UNSAVED);
  const closeWith = async (button: string): Promise<void> => {
    dialog.showMessageBox.mockImplementationOnce(async (_, { buttons }) => ({ response: buttons.indexOf(button) }));
    // A second try while the question stands does not ask again.
    expect([isPrevented(window, "close"), isPrevented(window, "close")]).toEqual([true, true]);
    await new Promise(setImmediate);
  };
  await closeWith("Cancel");
  expect(requests).toEqual([]);
  await closeWith("Save");
  expect(requests).toEqual([{ kind: "close", save: true }]);
  expect(window.destroyed).toBe(false);
  await closeWith("Don’t save");
  expect(requests[1]).toEqual({ kind: "close", save: false });
  expect(dialog.showMessageBox).toHaveBeenCalledTimes(3);
  await expect.poll(() => window.destroyed, { timeout: 10_000 }).toBe(true);
});

test("a crashed page comes back on its file with a message, but not for ever", async () => {
  const desktop = await startDesktop();
  const { page, bridge, transport, window, dialog } = desktop;
  const path = await designFile();
  const requests = listen(desktop, { ...UNSAVED, path });
  page.emit("render-process-gone", {}, { reason: "oom" });
  await expect.poll(() => page.reload).toHaveBeenCalled();
  expect(await transport("startupPath", [])).toEqual({ value: path });
  bridge.report(BLANK_WINDOW);
  expect(requests).toEqual([{ kind: "problem", text: expect.stringMatching(/out of memory.*reloaded/) }]);
  page.emit("render-process-gone", {}, { reason: "crashed" });
  expect(dialog.showErrorBox).toHaveBeenCalled();
  expect(window.destroyed).toBe(true);
});
