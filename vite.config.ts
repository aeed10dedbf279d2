import { chmod } from "node:fs/promises";
import { join, resolve } from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig, type EnvironmentOptions, type Plugin } from "vite";

const here = (path: string): string => resolve(import.meta.dirname, path);

/** Tests build into a folder of their own. */
const dist = process.env.NETLOOM_DIST ?? here("dist");

/** One entry for Node or Electron, with all its dependencies, so that an installed copy needs none. */
function script(entry: string, folder: string, file: string, emptyOutDir = true): EnvironmentOptions {
  return {
    consumer: "server",
    resolve: { noExternal: true, external: ["electron"] },
    build: {
      outDir: join(dist, folder),
      emptyOutDir,
      target: "node20",
      rolldownOptions: {
        input: here(entry),
        // Otherwise the module would also export what its own chunks take from it.
        preserveEntrySignatures: "strict",
        // The writers load lazily for the command, and the module has most of them at hand anyway.
        checks: { ineffectiveDynamicImport: false },
        output: {
          entryFileNames: file,
          chunkFileNames: "[name]-[hash].js",
          format: file.endsWith(".cjs") ? "cjs" : "es",
        },
      },
    },
  };
}

const executable: Plugin = {
  name: "executable",
  applyToEnvironment: ({ name }) => name === "cli",
  banner: ({ isEntry }) => (isEntry ? "#!/usr/bin/env node" : ""),
  writeBundle: () => chmod(join(dist, "node/netloom.js"), 0o755),
};

export default defineConfig({
  root: here("renderer"),
  plugins: [react(), executable],
  logLevel: "warn",
  worker: { format: "es" },
  builder: {},
  environments: {
    cli: script("app/cli/main.ts", "node", "netloom.js"),
    api: script("app/api/index.ts", "node", "index.js", false),
    thread: script("app/threads/worker.ts", "node", "atpg-worker.js", false),
    desktop: script("app/desktop/main.ts", "desktop", "main.js"),
    // A sandboxed preload script must be CommonJS.
    preload: script("app/desktop/preload.ts", "desktop", "preload.cjs", false),
    client: {
      // The content policy allows no inlined fonts, and nothing here comes over a network.
      build: { outDir: join(dist, "renderer"), emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
    },
  },
});
