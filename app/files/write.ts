import { randomUUID } from "node:crypto";
import { access, constants, open, readlink, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, onFile } from "./failure.ts";

export type FileData = string | Uint8Array | Iterable<string | Uint8Array>;

/** Leaves the old file or the new one, never a part. Symbolic links stay links, and the file keeps its mode. */
export function writeAtomically(path: string, data: FileData): Promise<void> {
  return onFile("write", path, async () => {
    const old = await stat(path).catch(() => undefined);
    // A pipe or a device is written to, not replaced.
    if (old && !old.isFile()) return writeFile(path, data);
    // Renaming would succeed over a read-only file.
    if (old) await access(path, constants.W_OK);
    const target = await realTarget(path);
    const draft = join(dirname(target), `.netloom-${randomUUID()}.tmp`);
    try {
      await writeDraft(draft, data, old?.mode);
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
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
