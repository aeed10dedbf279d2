import { spawn } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { runDesktop } from "./desktop/spawn.ts";
import { readSource } from "./files/index.ts";
import { startServer } from "./web/server.ts";

export interface LaunchOptions {
  readonly file?: string;
  /** Serve the app to a browser tab, without trying the desktop window. */
  readonly browser?: boolean;
}

/** The build puts this module in a chunk directly under `dist/node`. */
const DIST = join(dirname(fileURLToPath(import.meta.url)), "..");

const USUAL_PORT = 41985;

/** Opens the desktop window, or else serves the app on 127.0.0.1 until the process is stopped. */
export async function openApp({ file, browser = false }: LaunchOptions): Promise<void> {
  // `npm start` runs in the package's folder, wherever it was typed.
  const folder = (process.env.npm_lifecycle_event === "start" && process.env.INIT_CWD) || process.cwd();
  const path = file === undefined ? undefined : (await readSource(resolve(folder, file), file)).id;
  if (!browser) {
    try {
      return await runDesktop(join(DIST, "desktop/main.js"), path);
    } catch (error) {
      console.error(`${(error as Error).message}, so Netloom runs in your browser instead.`);
    }
  }
  const { url } = await startServer({ assets: join(DIST, "renderer"), folder, file: path, preferredPort: USUAL_PORT });
  console.log(`Netloom is at ${url}`);
  console.error("Press Ctrl-C to stop it.");
  if (process.stdout.isTTY) showInBrowser(url);
}

function showInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };
  spawn(openers[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => console.error("Open that address in a browser."))
    .unref();
}
