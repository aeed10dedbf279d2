import { randomUUID } from "node:crypto";
import { access, constants, open, readdir, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fail } from "../../core/language/diagnostic.ts";
import { errorCode, onFile } from "./failure.ts";
import { isLeftBehind } from "./owner.ts";

export type FileData = string | Uint8Array | Iterable<string | Uint8Array>;

/** A draft bears the id of the process that writes it. */
const DRAFT_NAME = /^\.netloom-(\d+)-[\da-f-]{36}\.tmp$/;
const WRITE_BITS = 0o222;

/** Leaves the old file or the new one, never a part. Symbolic links stay links, and the file keeps its mode. */
export function writeAtomically(path: string, data: FileData): Promise<void> {
  return onFile("write", path, async () => {
    const old = await stat(path).catch(() => undefined);
    // A pipe or a device is written to, not replaced.
    if (old && !old.isFile()) return writeFile(path, data);
    // Renaming would succeed over a read-only file, and an administrator has access even to that.
    if (old && (old.mode & WRITE_BITS) === 0) fail(`cannot write ${path}: it is read-only`);
    if (old) await access(path, constants.W_OK);
    const target = await realTarget(path);
    const folder = dirname(target);
    await clearStaleDrafts(folder);
    const draft = join(folder, `.netloom-${process.pid}-${randomUUID()}.tmp`);
    try {
      await writeDraft(draft, data, old?.mode);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
    // Windows and some network disks cannot sync a folder. The file is in its place all the same.
    await syncFolder(folder).catch(() => undefined);
  });
}

/** Removes the drafts of processes that were killed as they wrote. One that cannot be removed is no obstacle. */
async function clearStaleDrafts(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  const clear = async (name: string): Promise<void> => {
    const path = join(folder, name);
    if (isLeftBehind(Number(DRAFT_NAME.exec(name)?.[1]), (await stat(path)).mtimeMs)) await rm(path);
  };
  await Promise.allSettled(names.filter((name) => DRAFT_NAME.test(name)).map(clear));
}

/** A rename outlasts a power cut only once its folder is on the disk. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r");
  await folder.sync().finally(() => folder.close());
}

async function writeDraft(path: string, data: FileData, mode: number | undefined): Promise<void> {
  const file = await open(path, "wx", mode);
  try {
    if (mode !== undefined) await file.chmod(mode);
    await writeFile(file, data);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** The file that writing to `path` reaches, through every symbolic link, whether it exists yet or not. */
export async function realTarget(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
    const folder = await realTarget(dirname(path));
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? join(folder, basename(path)) : realTarget(resolve(folder, link));
  }
}
