import { app, type BrowserWindow, dialog, Menu } from "electron";
import {
  BLANK_WINDOW,
  isOpenable,
  isWindowState,
  type ShellRequest,
  type WindowState,
  withRecent,
} from "../../core/shell.ts";
import type { Reach } from "../files/reach.ts";
import { SHELL_CHANNEL } from "./channel.ts";
import { choose } from "./host.ts";
import { menuTemplate } from "./menu.ts";
import { type Settings, writeSettings } from "./settings.ts";

/** How long a page may take to tidy up once its changes are given up. One that hangs must not hold the window. */
const TIDYING_MS = 2000;
/** A page that crashes again within this time would only go on doing so. */
const CRASH_LOOP_MS = 10_000;

/** Keeps the menus, the recent files and the closing of the window in step with the page. */
export class Shell {
  /** The path in the page's last report, which outlives a crash. */
  lastPath: string | undefined;
  private state = BLANK_WINDOW;
  /** Holds requests for as long as the page is not listening. */
  private waiting: ShellRequest[] | undefined = [];
  private isAsking = false;
  private lastCrash = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly window: BrowserWindow,
    private readonly reach: Reach,
    private readonly settingsFile: string,
    private settings: Settings,
  ) {
    this.showMenus();
    window.on("close", (event) => {
      this.rememberPlace();
      if (!this.state.unsaved) return;
      event.preventDefault();
      if (!this.isAsking) void this.askToClose();
    });
    window.webContents.on("render-process-gone", (_, { reason }) => reason !== "clean-exit" && this.revive(reason));
  }

  /** Takes a message of `ShellBridge`, whose name and argument are not taken on trust. */
  async hear(method: unknown, argument: unknown): Promise<void> {
    if (method === "report" && isWindowState(argument)) await this.follow(argument);
    if (method === "close") this.close();
    if (typeof argument !== "string") return;
    if (method === "drop" && isOpenable(argument)) await this.open(argument);
    if (method === "reopen" && this.settings.recent.includes(argument)) await this.open(argument);
  }

  /** Brings the window forward, with the file that the user has asked for, if any. */
  async open(path: string | undefined): Promise<void> {
    if (this.window.isDestroyed()) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    try {
      const chosen = await choose(this.reach, path);
      if (chosen) this.request({ kind: "open", path: chosen });
    } catch (error) {
      this.request({ kind: "problem", text: (error as Error).message });
    }
  }

  private request(request: ShellRequest): void {
    if (this.waiting) this.waiting.push(request);
    else if (!this.window.isDestroyed()) this.window.webContents.send(SHELL_CHANNEL, request);
  }

  private async follow(state: WindowState): Promise<void> {
    const { waiting, lastPath } = this;
    this.state = state;
    this.lastPath = state.path;
    this.waiting = undefined;
    if (waiting) this.request({ kind: "recent", paths: this.settings.recent });
    for (const request of waiting ?? []) this.request(request);
    this.showMenus();
    if (process.platform === "darwin") {
      this.window.setDocumentEdited(state.unsaved);
      this.window.setRepresentedFilename(state.path);
    }
    if (!state.path || state.path === lastPath) return;
    // Opening a recent file opens its folder, so only what is within reach may become one.
    const path = await this.reach.admit(state.path).catch(() => undefined);
    if (!path) return;
    app.addRecentDocument(path);
    this.setRecent(withRecent(this.settings.recent, path));
  }

  private showMenus(): void {
    const template = menuTemplate(this.state, {
      isMac: process.platform === "darwin",
      recent: this.settings.recent,
      run: (id) => this.request({ kind: "command", id }),
      open: (path) => void this.open(path),
      clearRecent: () => {
        app.clearRecentDocuments();
        this.setRecent([]);
      },
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  private setRecent(recent: readonly string[]): void {
    this.remember({ recent });
    this.request({ kind: "recent", paths: recent });
    this.showMenus();
  }

  private remember(changes: Partial<Settings>): void {
    this.settings = { ...this.settings, ...changes };
    writeSettings(this.settingsFile, this.settings);
  }

  private rememberPlace(): void {
    this.remember({ bounds: this.window.getNormalBounds(), maximized: this.window.isMaximized() });
  }

  private async askToClose(): Promise<void> {
    this.isAsking = true;
    const [save, discard, cancel] = [0, 1, 2];
    const { response } = await dialog.showMessageBox(this.window, {
      type: "warning",
      message: `Save the changes to ${this.state.name}?`,
      detail: "They are lost if you close without saving.",
      buttons: ["Save", "Don’t save", "Cancel"],
      defaultId: save,
      cancelId: cancel,
      noLink: true,
    });
    this.isAsking = false;
    if (response !== cancel) this.request({ kind: "close", save: response === save });
    if (response === discard) setTimeout(() => this.close(), TIDYING_MS);
  }

  private close(): void {
    if (this.window.isDestroyed()) return;
    this.rememberPlace();
    this.window.destroy();
  }

  private revive(reason: string): void {
    const text = `Netloom’s window stopped (${reason === "oom" ? "out of memory" : reason})`;
    const isLooping = Date.now() - this.lastCrash < CRASH_LOOP_MS;
    this.lastCrash = Date.now();
    this.state = BLANK_WINDOW;
    this.waiting = [{ kind: "problem", text: `${text} and was reloaded.` }];
    if (isLooping) {
      dialog.showErrorBox(text, "It did so twice in a row, so Netloom closes.");
      this.close();
    } else {
      // Reloading from within the event can crash the main process too.
      setImmediate(() => this.window.webContents.reload());
    }
  }
}
