import { readdir, readFile, stat } from "node:fs/promises";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { FileMatcher } from "app-builder-lib/out/fileMatcher.js";
import { getConfig, validateConfiguration } from "app-builder-lib/out/util/config/config.js";
import { DebugLogger } from "builder-util";
import { decode } from "fast-png";
import { expect, inject, test } from "vitest";
import { readAsset } from "../../app/assets.ts";

const ROOT = resolve(import.meta.dirname, "../..");
const config = await getConfig(ROOT, null, null);

const built = (path: string): string => join(inject("dist"), path.replace(/^dist\//, ""));

async function filesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder, { recursive: true });
  const found = await Promise.all(names.map((name) => stat(join(folder, name))));
  return names.filter((_, index) => found[index].isFile()).map((name) => name.replaceAll("\\", "/"));
}

/** The built files that the builder's own matcher lets into the package. */
async function packed(): Promise<string[]> {
  const patterns = [config.files ?? []].flat().flatMap((set) => (typeof set === "string" ? set : (set.filter ?? [])));
  const admits = new FileMatcher(ROOT, "", (pattern) => pattern, patterns).createFilter();
  const aFile = await stat(import.meta.filename);
  return (await filesIn(inject("dist")))
    .map((name) => `dist/${name}`)
    .filter((path) => admits(join(ROOT, path), aFile));
}

test("the builder accepts its configuration, which names the four installers and an icon large enough", async () => {
  await validateConfiguration(config, new DebugLogger(false));
  await expect(
    validateConfiguration({ ...config, nsis: { oneKlick: true } } as never, new DebugLogger(false)),
  ).rejects.toThrow();
  expect([config.linux, config.mac, config.win].flatMap((system) => system?.target)).toEqual([
    "AppImage",
    "deb",
    "dmg",
    "nsis",
  ]);
  expect(decode(await readFile(join(ROOT, config.icon ?? "")))).toMatchObject({ width: 1024, height: 1024 });
});

test("the package holds all that the app loads", async () => {
  const files = await packed();
  const main = config.extraMetadata.main;
  const loaded = new Set([main, "dist/desktop/preload.cjs", "dist/renderer/index.html", "dist/renderer/icon.png"]);
  let code = "";
  // The set grows as it is walked: each file adds those that it names.
  for (const path of loaded) {
    expect(files).toContain(path);
    const text = /\.(html|c?js|css)$/.test(path) ? await readFile(built(path), "utf8") : "";
    code += text;
    for (const [name] of text.matchAll(/\/assets\/[\w.-]+\.\w+/g)) loaded.add(`dist/renderer${name}`);
    for (const [, name] of text.matchAll(/(?:from ?|import\()["`]\.\/([\w.-]+\.js)["`]/g)) {
      loaded.add(path.replace(/[^/]+$/, name));
    }
    if (path.startsWith("dist/renderer")) {
      expect(await readAsset(built("renderer"), path.replace("dist/renderer", "")), path).toBeDefined();
    } else {
      const imported = [...text.matchAll(/(?:^import .*from |require\()"([^".][^"]*)"/gm)].map(([, name]) => name);
      expect(new Set(imported.filter((name) => !isBuiltin(name))), path).toEqual(new Set(["electron"]));
    }
  }
  for (const kind of [/worker.*\.js$/, /inter.*\.woff2$/, /jetbrains.*\.woff2$/]) {
    expect([...loaded]).toContainEqual(expect.stringMatching(kind));
  }
  for (const sample of (await filesIn(join(ROOT, "samples"))).filter((name) => name.endsWith(".ltn"))) {
    const text = await readFile(join(ROOT, "samples", sample), "utf8");
    const [plainest] = (text.match(/[\w ,.=()[\]]+/g) ?? []).sort((a, b) => b.length - a.length);
    expect(code.includes(plainest), sample).toBe(true);
  }
});
