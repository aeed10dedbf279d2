import { basename, dirname, join, resolve } from "node:path";
import { app, BrowserWindow, dialog, ipcMain, Menu, protocol } from "electron";
import { NETLIST_ENDINGS } from "../../core/formats/netlist-endings.ts";
import { DESIGN_ENDING, type NativePicker } from "../../core/host.ts";
import type { Source } from "../../core/language/source.ts";
import { readAsset } from "../assets.ts";
import { Reach } from "../files/reach.ts";
import { importedPath, readSource } from "../files/read.ts";
import { answer, fileService } from "../files/service.ts";
import { realTarget } from "../files/write.ts";
import { HOST_CHANNEL, READY_LINE } from "./channel.ts";

// A scheme of its own gives the window an origin, which module workers and the content policy need.
const SCHEME = "netloom";
const HOME = `${SCHEME}://app/`;
const FILTERS = [{ name: "Netloom designs", extensions: [DESIGN_ENDING.slice(1)] }];
const OPENABLE = [
  { name: "Designs and netlists", extensions: [DESIGN_ENDING, ...NETLIST_ENDINGS].map((ending) => ending.slice(1)) },
];

const reach = new Reach();

/** Choosing a file opens its folder to the window. */
async function chosen(path: string | undefined): Promise<string | null> {
  if (!path) return null;
  await reach.open(dirname(await realTarget(path)));
  return resolve(path);
}

function dialogsOf(window: BrowserWindow): Omit<NativePicker, "kind"> {
  return {
    pickToOpen: async () =>
      chosen((await dialog.showOpenDialog(window, { filters: OPENABLE, properties: ["openFile"] })).filePaths[0]),
    pickToSave: async (defaultPath) =>
      chosen(
        (
          await dialog.showSaveDialog(window, {
            filters: FILTERS,
            defaultPath,
            properties: ["showOverwriteConfirmation", "createDirectory"],
          })
        ).filePath,
      ),
  };
}

function guard(window: BrowserWindow): void {
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: "deny" }));
  webContents.on("will-navigate", (event) => event.preventDefault());
  webContents.on("will-prevent-unload", (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: "warning",
      message: "This design has unsaved changes.",
      buttons: ["Keep editing", "Close without saving"],
      cancelId: 0,
    });
    if (choice === 1) event.preventDefault();
  });
}

async function openWindow(): Promise<void> {
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = await readAsset(join(import.meta.dirname, "../renderer"), new URL(url).pathname);
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
  // The window has menus of its own, but macOS gives text fields their keys only through a native one.
  const isMac = process.platform === "darwin";
  Menu.setApplicationMenu(isMac ? Menu.buildFromTemplate([{ role: "appMenu" }, { role: "editMenu" }]) : null);
  const file = await chosen(process.argv.slice(app.isPackaged ? 1 : 2).find((arg) => !arg.startsWith("-")));
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 560,
    title: "Netloom",
    webPreferences: { preload: join(import.meta.dirname, "preload.cjs"), contextIsolation: true, sandbox: true },
  });
  guard(window);
  const files = fileService(reach, file ?? undefined);
  // A design may import a library from anywhere, as it can on the command line.
  const readImport = (path: string, from: string): Promise<Source> =>
    path.endsWith(DESIGN_ENDING) ? readSource(importedPath(path, from), basename(path)) : files.readImport(path, from);
  const methods = { ...files, readImport, ...dialogsOf(window) };
  ipcMain.handle(HOST_CHANNEL, (event, method: unknown, args: unknown) =>
    event.senderFrame?.url.startsWith(HOME) ? answer(methods, method, args) : { error: "unknown sender" },
  );
  await window.loadURL(HOME);
  console.log(READY_LINE);
}

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
app.on("window-all-closed", () => app.quit());
app
  .whenReady()
  .then(openWindow)
  .catch((error: unknown) => {
    console.error(error);
    app.exit(1);
  });
