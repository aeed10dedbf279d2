import { existsSync } from "node:fs";
import { type Browser, chromium } from "playwright-core";
import { installDebianPackage, onPath, run } from "./tools.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

function installedChromium(): string | undefined {
  const candidates = [...NAMES.map(onPath), chromium.executablePath()];
  return process.env.NETLOOM_CHROMIUM ?? candidates.find((path) => path && existsSync(path));
}

/** The browser named by `NETLOOM_CHROMIUM` or found on the PATH; failing that, one from apt or from Playwright. */
export function ensureChromium(): string {
  if (!installedChromium()) installDebianPackage("chromium");
  if (!installedChromium()) run("npx playwright-core install chromium");
  const path = installedChromium();
  if (!path) throw new Error("Chromium could not be installed. Put it on the PATH, or its path in NETLOOM_CHROMIUM.");
  return path;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: ensureChromium(), args: ["--disable-gpu", "--disable-quic"] });
}
