import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const ROOT = resolve(import.meta.dirname, "../..");

/** Builds the app into a new folder, which the caller removes. It lies where Node finds the project's packages. */
export function buildApp(): string {
  const cache = join(ROOT, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const dist = mkdtempSync(join(cache, "netloom-"));
  const env = { ...process.env, NETLOOM_DIST: dist, NODE_ENV: "production" };
  execFileSync(process.execPath, ["node_modules/vite/bin/vite.js", "build"], { cwd: ROOT, env, stdio: "inherit" });
  writeFileSync(join(dist, "package.json"), JSON.stringify({ type: "module" }));
  return dist;
}
