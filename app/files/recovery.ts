import { randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rename, rm, stat, utimes } from "node:fs/promises";
import { dirname, join } from "node:path";
import envPaths from "env-paths";
import type { Recovery, RecoveryAccess } from "../../core/host.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { onFile } from "./failure.ts";
import { isLeftBehind } from "./owner.ts";
import type { Reach } from "./reach.ts";
import { writeAtomically } from "./write.ts";

type Work = Omit<Recovery, "id">;

/** `PROCESS.WINDOW.COPY.json`. The name says who owns a copy, so a rename hands it over to exactly one claimant. */
const COPY_NAME = /^(\d+)\.([\da-f-]{36})\.([\da-f-]{36})\.json$/;
const PRIVATE = 0o700;

function recoveryFolder(): string {
  return join(process.env.NETLOOM_DATA || envPaths("netloom", { suffix: "" }).data, "recovery");
}

function isWork(value: Partial<Work> | null): value is Work {
  const { name, path, savedText, text, keptAt } = value ?? {};
  return [name, path, savedText, text].every((field) => typeof field === "string") && typeof keptAt === "number";
}

/**
 * Keeps unsaved work in the user's data folder. The desktop app may go back to a folder that was open before, whereas
 * a server offers only the work that lies within its reach.
 */
export function recoveryService(reach: Reach, mayReopen = "electron" in process.versions): RecoveryAccess {
  const folder = recoveryFolder();

  function pathOf(window: string, id = window): string {
    const name = `${process.pid}.${window}.${id}.json`;
    return COPY_NAME.test(name) ? join(folder, name) : fail("that is not the id of a window or of its work");
  }

  /** The work in the file `name`, if its owner is gone and it can be offered here. */
  async function abandoned(name: string, open: readonly string[]): Promise<{ file: string; work: Work } | undefined> {
    const [, pid, window] = COPY_NAME.exec(name) ?? [];
    if (!pid) return undefined;
    const file = join(folder, name);
    const isGone =
      Number(pid) === process.pid ? !open.includes(window) : isLeftBehind(Number(pid), (await stat(file)).mtimeMs);
    const work = isGone ? JSON.parse(await readFile(file, "utf8")) : null;
    return isWork(work) && (mayReopen || !work.path || reach.includes(work.path)) ? { file, work } : undefined;
  }

  return {
    async keepRecovery(window, name, path, savedText, text) {
      const work: Work = { name, path: path && (await reach.admit(path)), savedText, text, keptAt: Date.now() };
      await onFile("make", folder, () => mkdir(folder, { recursive: true, mode: PRIVATE }));
      await writeAtomically(pathOf(window), JSON.stringify(work));
    },

    dropRecovery: (window, id = window) => onFile("clear", folder, () => rm(pathOf(window, id), { force: true })),

    async claimRecovery(window, ...others) {
      const names = await readdir(folder).catch(() => []);
      // A damaged copy stays where it is, and does not hide the others.
      const found = await Promise.all(names.map((name) => abandoned(name, [window, ...others]).catch(() => undefined)));
      const newestFirst = found.filter((copy) => copy !== undefined).sort((a, b) => b.work.keptAt - a.work.keptAt);
      for (const { file, work } of newestFirst) {
        const id = randomUUID();
        const claimed = pathOf(window, id);
        // It fails where another window was quicker.
        if (await rename(file, claimed).catch(() => true)) continue;
        await utimes(claimed, new Date(), new Date());
        if (mayReopen && work.path) await reach.open(dirname(work.path));
        return { ...work, id };
      }
      return null;
    },
  };
}
