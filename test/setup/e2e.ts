import { rmSync } from "node:fs";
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
  project.provide("dist", dist);
  return () => rmSync(dist, { recursive: true, force: true });
}
