import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { app, BrowserWindow, ipcMain, protocol, screen } from "electron";
import { isLike } from "../../core/shell.ts";
import { readAsset } from "../assets.ts";
import { Reach } from "../files/reach.ts";
import { answer } from "../files/service.ts";
import { fileArgument } from "./arguments.ts";
import { HOST_CHANNEL, READY_LINE, SHELL_CHANNEL } from "./channel.ts";
import { confine, HOME, isFrom, SCHEME } from "./guard.ts";
import { choose, desktopMethods } from "./host.ts";
import { LEAST_SIZE, placeWindow, readSettings, type Settings } from "./settings.ts";
import { Shell } from "./shell.ts";
import { SMOKE_FLAG, smokeTest } from "./smoke.ts";

const NAME = "Netloom";
const ASSETS = join(import.meta.dirname, "../renderer");

const isSmokeTest = process.argv.includes(SMOKE_FLAG);

let firstFile = fileArgument(process.argv, app.isPackaged);
let shell: Shell | undefined;

function show(path: string | undefined): void {
  if (shell) void shell.open(path);
  else firstFile = path || firstFile;
}

function createWindow({ bounds, maximized }: Settings): BrowserWindow {
  const screens = screen.getAllDisplays().map(({ workArea }) => workArea);
  const window = new BrowserWindow({
    ...placeWindow(bounds, screens, screen.getPrimaryDisplay().workArea),
    ...LEAST_SIZE,
    title: NAME,
    icon: join(ASSETS, "icon.png"),
    webPreferences: {
      preload: join(import.meta.dirname, "preload.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // It would fetch dictionaries from the network.
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  confine(window.webContents);
  return window;
}

async function start(): Promise<void> {
  await app.whenReady();
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = await readAsset(ASSETS, new URL(url).pathname);
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
  const reach = new Reach();
  const settingsFile = join(app.getPath("userData"), "window.json");
  const settings = readSettings(settingsFile);
  const window = createWindow(settings);
  const page = window.webContents;
  shell = new Shell(window, reach, settingsFile, settings);
  // The page says what is wrong with a file that cannot be had. After a crash it gets the one that it had open.
  const startupPath = await choose(reach, firstFile).catch(() => firstFile);
  const methods = desktopMethods(window, reach, () => (shell?.lastPath ?? startupPath) || null);
  ipcMain.handle(HOST_CHANNEL, (event, method: unknown, args: unknown) =>
    isFrom(page, event) ? answer(methods, method, args) : { error: "unknown sender" },
  );
  ipcMain.on(SHELL_CHANNEL, (event, method: unknown, argument: unknown) => {
    if (isFrom(page, event)) shell?.hear(method, argument).catch(console.error);
  });
  await window.loadURL(HOME);
  console.log(READY_LINE);
  if (!isSmokeTest) return;
  await smokeTest((script) => page.executeJavaScript(script));
  app.exit(0);
}

// Unpackaged, it would share its folder, and so its lock, with every other script that Electron runs.
const userData = join(app.getPath("appData"), isSmokeTest ? `${NAME} smoke test` : NAME);
mkdirSync(userData, { recursive: true });
app.setPath("userData", userData);
app.setName(NAME);

// The file goes along as data, since Chromium reorders the arguments of a second instance.
if (isSmokeTest || app.requestSingleInstanceLock({ file: firstFile ?? "" })) {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on("second-instance", (_event, _argv, _folder, data) => show(isLike({ file: "" }, data) ? data.file : undefined));
  app.on("open-file", (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on("window-all-closed", () => app.quit());
  start().catch((error: unknown) => {
    console.error(error);
    app.exit(1);
  });
} else {
  console.log(READY_LINE);
  app.quit();
}
