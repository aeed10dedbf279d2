import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

function installedChromium(): string | undefined {
  const candidates = [...NAMES.map(onPath), chromium.executablePath()];
  return process.env.NETLOOM_CHROMIUM ?? candidates.find((path) => path && existsSync(path));
}

function run(command: string): void {
  spawnSync(command, { shell: true, stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

/** The browser named by `NETLOOM_CHROMIUM` or found on the PATH; failing that, one from apt or from Playwright. */
export function ensureChromium(): string {
  if (!installedChromium() && process.getuid?.() === 0 && onPath("apt-get")) {
    run("apt-get update; apt-get install -y --no-install-recommends chromium");
  }
  if (!installedChromium()) run("npx playwright-core install chromium");
  const path = installedChromium();
  if (!path) throw new Error("Chromium could not be installed. Put it on the PATH, or its path in NETLOOM_CHROMIUM.");
  return path;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: ensureChromium(), args: ["--disable-gpu", "--disable-quic"] });
}
