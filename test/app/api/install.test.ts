import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";

const ROOT = resolve(import.meta.dirname, "../../..");
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const scratch = mkdtempSync(join(tmpdir(), "netloom-install-"));
const project = join(scratch, "a user's project");
const command = join(project, "node_modules/.bin/netloom");

const run = (program: string, args: string[], cwd = project) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

// The package is packed from a copy with a build of its own, so that the checkout's `dist` is left alone.
beforeAll(() => {
  const copy = join(scratch, "package");
  cpSync(inject("dist"), join(copy, "dist"), { recursive: true });
  run(process.execPath, [TSC, "-p", "app/api/tsconfig.types.json", "--outDir", join(copy, "dist/types")], ROOT);
  cpSync(join(ROOT, "samples"), join(copy, "samples"), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  run("npm", ["pack"], copy);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const tarball = readdirSync(copy).find((name) => name.endsWith(".tgz"));
  run("npm", ["install", "--offline", "--omit=optional", join(copy, tarball)]);
}, 180_000);

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("the installed command generates tests for a design that imports the library", () => {
  writeFileSync(join(project, "mine.ltn"), 'import "netloom:adders"');
  const { faults, detected, redundant } = JSON.parse(run(command, ["atpg", "mine.ltn", "Sklansky[8]", "--json"]));
  expect(detected).toBeGreaterThan(100);
  expect(detected + redundant).toBe(faults);
});

test("the installed command serves the app", async () => {
  const server = spawn(command, ["--browser"], { cwd: project });
  onTestFinished(() => void server.kill());
  const [line] = await once(server.stdout, "data");
  const url = /http:\/\/127\.0\.0\.1:\S+/.exec(String(line))[0];
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(page)[1], url));
  expect([script.status, script.headers.get("content-type")]).toEqual([200, "text/javascript; charset=utf-8"]);
});

test("the installed module exports its documented names and no others", () => {
  const names = run(process.execPath, [
    "--input-type=module",
    "-e",
    'console.log(...Object.keys(await import("netloom")))',
  ]);
  expect(names.trim()).toBe("NetloomError check expand exportNet generateTests layOut load loadNetlist parse simulate");
});

test("the manual's example runs and type-checks, and a wrong call does not", () => {
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/api.md"), "utf8"));
  writeFileSync(join(project, "example.js"), example);
  expect(run(process.execPath, ["example.js"])).toMatch(/^70000n\n\d+ × \d+, \d+ vias\n\d+ of \d+ faults/);
  expect(readFileSync(join(project, "adder.v"), "utf8")).toContain("module top");

  writeFileSync(join(project, "example.ts"), `${example}\nlayOut(design);\n`);
  const types = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
  const { stdout } = spawnSync(
    process.execPath,
    [TSC, "--noEmit", "--strict", "--module", "nodenext", ...types, "example.ts"],
    { cwd: project, encoding: "utf8" },
  );
  expect(stdout.match(/error TS\d+.*/g)).toEqual([expect.stringContaining("'Design'")]);
});
