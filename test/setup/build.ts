import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** The folder that this run has built the app into. */
    dist: string;
  }
}

const ROOT = resolve(import.meta.dirname, "../..");

/** Builds the app once for a project's tests, in a folder from which Node finds the packages. */
export default function build(project: TestProject): () => void {
  const cache = join(ROOT, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const dist = mkdtempSync(join(cache, "netloom-"));
  const env = { ...process.env, NETLOOM_DIST: dist, NODE_ENV: "production" };
  execFileSync(process.execPath, ["node_modules/vite/bin/vite.js", "build"], { cwd: ROOT, env, stdio: "inherit" });
  writeFileSync(join(dist, "package.json"), JSON.stringify({ type: "module" }));
  // An app that a test starts must not meet the unsaved work of whoever runs the tests.
  process.env.NETLOOM_DATA = join(dist, "data");
  project.provide("dist", dist);
  return () => rmSync(dist, { recursive: true, force: true });
}
