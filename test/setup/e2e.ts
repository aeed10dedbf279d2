import { rmSync } from "node:fs";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { buildApp } from "./build.ts";
import { ensureChromium } from "./chromium.ts";

declare module "vitest" {
  interface ProvidedContext {
    /** The folder that this run has built the app into. */
    dist: string;
  }
}

export default function setup(project: TestProject): () => void {
  ensureChromium();
  const dist = buildApp();
  // An app that a test starts must not meet the unsaved work of whoever runs the tests.
  process.env.NETLOOM_DATA = join(dist, "data");
  project.provide("dist", dist);
  return () => rmSync(dist, { recursive: true, force: true });
}
