import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { build } from "vite";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import type { Recovery } from "../../core/host.ts";
import { Random } from "../../core/random.ts";
import { scratchFolder } from "../setup/folder.ts";

const KILLS = 50;
const LATEST_KILL_MS = 60;

/** Long enough that writing it takes several calls of the system. */
const version = (number: number): string => `# Version ${number} of a long design.\n`.repeat(20_000);
/** Only a whole version has a number. */
const numberOf = (text: string): number => [Number(/\d+/.exec(text))].find((n) => text === version(n)) ?? Number.NaN;

let bundle: string;

// Bundled once, since compiling it at each start would take most of the time.
beforeAll(async () => {
  bundle = await mkdtemp(join(tmpdir(), "netloom-"));
  const ssr = join(import.meta.dirname, "support/mortal-host.ts");
  await build({
    configFile: false,
    logLevel: "error",
    ssr: { noExternal: true },
    build: { ssr, outDir: bundle, rolldownOptions: { output: { entryFileNames: "host.mjs" } } },
  });
  return () => rm(bundle, { recursive: true });
});

interface RunningHost {
  call<T>(method: string, ...args: string[]): Promise<T>;
  kill(): Promise<unknown>;
}

async function startHost(folder: string, data: string): Promise<RunningHost> {
  const child = spawn(process.execPath, [join(bundle, "host.mjs")], {
    cwd: folder,
    env: { ...process.env, NETLOOM_DATA: data },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(child, "exit");
  const kill = (): Promise<unknown> => (child.kill("SIGKILL") ? exit : Promise.resolve());
  onTestFinished(async () => void (await kill()));
  const { origin, hash } = new URL((await once(createInterface(child.stdout), "line"))[0]);
  return {
    kill,
    async call<T>(method: string, ...args: string[]) {
      const request = {
        method: "POST",
        headers: { Authorization: `Bearer ${hash.slice(1)}` },
        body: JSON.stringify(args),
      };
      const { value, error } = (await (await fetch(`${origin}/host/${method}`, request)).json()) as {
        value: T;
        error?: string;
      };
      if (error) throw new Error(error);
      return value;
    },
  };
}

test(`a host killed at ${KILLS} random moments leaves the old file or the new, and the last edit`, async () => {
  const [folder, data] = [await scratchFolder(), await scratchFolder()];
  const path = join(folder, "design.ltn");
  const random = new Random(7);
  await writeFile(path, version(0));
  let [saved, kept, latest, tornWrites] = [0, 0, 0, 0];

  for (let round = 0; round < KILLS; round++) {
    const [host, window] = [await startHost(folder, data), randomUUID()];
    const edit = async (): Promise<void> => {
      await host.call("keepRecovery", window, "design.ltn", path, "", version(++latest));
      kept = latest;
    };
    const left = await host.call<Recovery | null>("claimRecovery", window);
    if (round > 0) expect([kept, latest]).toContain(numberOf(left?.text ?? ""));
    await edit();
    if (left) await host.call("dropRecovery", window, left.id);

    const work = async (): Promise<never> => {
      for (;;) {
        await host.call("write", path, version(latest));
        saved = latest;
        await edit();
      }
    };
    // A lost connection is a TypeError, whereas a refusal by the host is not.
    await Promise.all([
      expect(work()).rejects.toThrow(TypeError),
      setTimeout(random.below(LATEST_KILL_MS)).then(host.kill),
    ]);
    const found = numberOf(await readFile(path, "utf8"));
    expect([saved, latest]).toContain(found);
    saved = found;
    if ((await readdir(folder)).length > 1) tornWrites++;
  }

  // Without a kill in the middle of a write, all this would have shown nothing.
  expect(tornWrites).toBeGreaterThan(0);
  await (await startHost(folder, data)).call("write", path, "netloom 1\n");
  expect(await readdir(folder)).toEqual(["design.ltn"]);
}, 180_000);

test("work is offered only once its host has ended, to one claimant, and within reach", async () => {
  const [folder, elsewhere, data] = [await scratchFolder(), await scratchFolder(), await scratchFolder()];
  const [owner, second, third, stranger] = await Promise.all(
    [folder, folder, folder, elsewhere].map((home) => startHost(home, data)),
  );
  const claim = (host: RunningHost): Promise<Recovery | null> => host.call("claimRecovery", randomUUID());
  await owner.call("keepRecovery", randomUUID(), "a.ltn", join(folder, "a.ltn"), "old", "new");
  expect(await claim(second)).toBeNull();
  await owner.kill();
  expect(await claim(stranger)).toBeNull();
  const claims = await Promise.all([claim(second), claim(third)]);
  expect(claims.filter(Boolean)).toMatchObject([{ name: "a.ltn", savedText: "old", text: "new" }]);
  await expect(second.call("dropRecovery", "../a")).rejects.toThrow(/not the id/);
});
