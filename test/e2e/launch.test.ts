import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { READY_LINE } from "../../app/desktop/channel.ts";
import { scratchFolder } from "../setup/folder.ts";

interface Launched {
  readonly folder: string;
  readonly closed: Promise<unknown[]>;
  output(): string;
}

/** Runs the built command with a shell script, or nothing, in the place of Electron, so that none is downloaded. */
async function launch(fake: string | undefined, ...args: string[]): Promise<Launched> {
  const folder = await scratchFolder();
  await writeFile(join(folder, "a.ltn"), "");
  if (fake) await writeFile(join(folder, "electron"), `#!/bin/sh\n${fake}\n`, { mode: 0o755 });
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: folder, INIT_CWD: folder };
  const child = spawn(process.execPath, [join(inject("dist"), "node/netloom.js"), ...args], { cwd: folder, env });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { folder, closed: once(child, "close"), output: () => output };
}

async function expectServed(output: () => string): Promise<void> {
  const address = /http:\/\/127\.0\.0\.1:\d+\/#\S+/;
  await expect.poll(output).toMatch(address);
  const page = await fetch(address.exec(output())?.[0] ?? "");
  expect(await page.text()).toContain("<title>Netloom</title>");
}

test("the desktop shell is started on the file, and the command ends with it", async () => {
  const { folder, closed, output } = await launch(`echo "$@" > given; echo "${READY_LINE}"`, "a.ltn");
  expect((await closed)[0]).toBe(0);
  const shell = join(inject("dist"), "desktop/main.js");
  expect(await readFile(join(folder, "given"), "utf8")).toBe(`${shell} ${join(folder, "a.ltn")}\n`);
  expect(output()).not.toContain("http");
});

test.each([
  ["is missing", undefined],
  ["fails to start", "exit 1"],
])("where Electron's binary %s, the command says so and serves the app", async (_, fake) => {
  const { output } = await launch(fake);
  await expectServed(output);
  expect(output()).toMatch(/Electron .* runs in your browser instead/);
});

test("--browser does not try Electron", async () => {
  const { output } = await launch(`echo "${READY_LINE}"`, "--browser");
  await expectServed(output);
  expect(output()).not.toContain("Electron");
});
