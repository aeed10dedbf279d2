import { EventEmitter } from "node:events";
import { join } from "node:path";
import type { MenuItemConstructorOptions as Item } from "electron";
import { onTestFinished, vi } from "vitest";
import { DESKTOP_BRIDGE, type Transport } from "../../../core/host.ts";
import { SHELL_BRIDGE, type ShellBridge } from "../../../core/shell.ts";
import { scratchFolder } from "../../setup/folder.ts";

export const SCREEN = { x: 0, y: 0, width: 1920, height: 1080 };

/** Emits an event that can be prevented, and says whether it was. */
export function isPrevented(emitter: EventEmitter, name: string, ...args: unknown[]): boolean {
  const event = new Event(name, { cancelable: true });
  emitter.emit(name, event, ...args);
  return event.defaultPrevented;
}

export interface DesktopOptions {
  readonly args?: readonly string[];
  /** Stands for the user's folder of settings. */
  readonly appData?: string;
  readonly isFirst?: boolean;
}

/** Runs the real main and preload scripts against as much of Electron as they use. IPC clones, as Electron's does. */
export async function startDesktop({ args = [], appData, isFirst = true }: DesktopOptions = {}) {
  const paths: Record<string, string> = { appData: appData ?? (await scratchFolder()) };
  const handlers = new Map<string, (...args: unknown[]) => unknown>();
  const handle = (name: string, handler: (...args: unknown[]) => unknown) => handlers.set(name, handler);
  const ipcMain = Object.assign(new EventEmitter(), { handle });
  const loaded = deferred();
  const page = Object.assign(new EventEmitter(), {
    session: { setPermissionCheckHandler: vi.fn(), setPermissionRequestHandler: vi.fn() },
    setWindowOpenHandler: vi.fn(),
    reload: vi.fn(),
    send: (channel: string, request: unknown) => ipcRenderer.emit(channel, {}, structuredClone(request)),
  });
  const origin = { sender: page as unknown, senderFrame: { parent: null as unknown, url: "" } };
  const ipcRenderer: EventEmitter = Object.assign(new EventEmitter(), {
    invoke: async (channel: string, ...rest: unknown[]) =>
      structuredClone(await handlers.get(channel)?.(origin, ...structuredClone(rest))),
    send: (channel: string, ...rest: unknown[]) => ipcMain.emit(channel, origin, ...structuredClone(rest)),
  });
  const window = Object.assign(new EventEmitter(), {
    webContents: page,
    options: {} as Record<string, unknown>,
    destroyed: false,
    loadURL: async (url: string) => {
      origin.senderFrame.url = url;
      loaded.resolve();
    },
    destroy: () => Object.assign(window, { destroyed: true }),
    isDestroyed: (): boolean => window.destroyed,
    getNormalBounds: () => ({ x: 30, y: 40, width: 1000, height: 700 }),
    isMaximized: () => true,
    isMinimized: () => true,
    maximize: vi.fn(),
    restore: vi.fn(),
    focus: vi.fn(),
    setDocumentEdited: vi.fn(),
    setRepresentedFilename: vi.fn(),
  });
  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    getPath: (name: string) => paths[name],
    setPath: (name: string, path: string) => Object.assign(paths, { [name]: path }),
    whenReady: async () => undefined,
    requestSingleInstanceLock: vi.fn(() => isFirst),
    setName: vi.fn(),
    addRecentDocument: vi.fn(),
    clearRecentDocuments: vi.fn(),
    quit: vi.fn(loaded.resolve),
    exit: vi.fn(loaded.resolve),
  });
  const dialog = { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn(), showErrorBox: vi.fn() };
  const exposed: Record<string, unknown> = {};
  let menus: Item[] = [];

  vi.resetModules();
  vi.doMock("electron", () => ({
    app,
    dialog,
    ipcMain,
    ipcRenderer,
    BrowserWindow: function BrowserWindow(options: object) {
      return Object.assign(window, { options });
    },
    Menu: { buildFromTemplate: (template: Item[]) => template, setApplicationMenu: (menu: Item[]) => (menus = menu) },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    screen: { getAllDisplays: () => [{ workArea: SCREEN }], getPrimaryDisplay: () => ({ workArea: SCREEN }) },
    contextBridge: { exposeInMainWorld: (name: string, value: unknown) => Object.assign(exposed, { [name]: value }) },
    webUtils: { getPathForFile: ({ path = "" }) => path },
  }));
  vi.stubEnv("NETLOOM_DATA", join(paths.appData, "data"));
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  const { argv } = process;
  onTestFinished(() => {
    log.mockRestore();
    process.argv = argv;
  });
  process.argv = ["netloom-desktop", ...args];
  await import("../../../app/desktop/main.ts");
  await loaded.promise;
  await import("../../../app/desktop/preload.ts");
  return {
    ...{ app, window, page, dialog, origin, ipcRenderer, log },
    appData: paths.appData,
    menus: () => menus,
    transport: exposed[DESKTOP_BRIDGE] as Transport,
    bridge: exposed[SHELL_BRIDGE] as ShellBridge<{ path?: string }>,
  };
}

export type Desktop = Awaited<ReturnType<typeof startDesktop>>;

export function itemsOf(menus: readonly Item[], label: string): Item[] {
  return menus.find((menu) => menu.label?.replace(/^&/, "") === label)?.submenu as Item[];
}

export function click(item: Item): void {
  (item.click as () => void)();
}

function deferred(): { promise: Promise<void>; resolve(): void } {
  let resolve = (): void => undefined;
  const promise = new Promise<void>((settle) => (resolve = settle));
  return { promise, resolve };
}
