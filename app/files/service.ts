import { existsSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { netlistEnding } from "../../core/formats/netlist-endings.ts";
import { DESIGN_ENDING, type FileAccess, type FolderEntry, type Listing, type Reply } from "../../core/host.ts";
import { fail } from "../../core/language/diagnostic.ts";
import type { Source } from "../../core/language/source.ts";
import { errorCode, onFile } from "./failure.ts";
import type { Reach } from "./reach.ts";
import { importedPath, readSource } from "./read.ts";
import { recoveryService } from "./recovery.ts";
import { writeAtomically } from "./write.ts";

/** The half of `Host` that the desktop shell and the loopback server share. */
export function fileService(reach: Reach, startupPath: string | undefined): FileAccess {
  const read = async (path: string): Promise<Source> => readSource(await reach.admit(path), basename(path));
  const write = async (path: string, text: string): Promise<Source> => {
    const id = await reach.admit(path);
    await writeAtomically(id, text);
    return { name: basename(path), id, text };
  };
  const stamp = async (path: string): Promise<string | null> => stampOf(await reach.admit(path));
  return {
    ...recoveryService(reach),
    startupPath: async () => startupPath ?? null,
    read,
    readIfPresent: async (path) => ((await stamp(path)) === null ? null : read(path)),
    stamp,
    readImport: (path, from) => read(importedPath(path, from)),
    write,
    async supplyImport(path, from, text) {
      const importer = await reach.admit(from);
      for (let copy = 1; ; copy++) {
        const name = copy === 1 ? path : path.replace(/(\.[^./]*)?$/, `-${copy}$&`);
        const target = importedPath(name, importer);
        if (target === importer) continue;
        const found = await (existsSync(target) ? read(target).catch(() => undefined) : write(target, text));
        if (found?.text === text) return name;
      }
    },
    async movedImport(path, from, to) {
      const [importer, folder] = [await reach.admit(from), dirname(await reach.admit(to))];
      if (isAbsolute(path) || dirname(importer) === folder) return path;
      return relative(folder, importedPath(path, importer)).replaceAll(sep, "/");
    },
  };
}

function stampOf(path: string): Promise<string | null> {
  return onFile("read", path, async () => {
    try {
      const { ino, size, mtimeNs, ctimeNs } = await stat(path, { bigint: true });
      return [ino, size, mtimeNs, ctimeNs].join();
    } catch (error) {
      if (errorCode(error) === "ENOENT") return null;
      throw error;
    }
  });
}

export async function listFolder(reach: Reach, folder: string): Promise<Listing> {
  const path = await reach.admit(folder);
  const names = await onFile("list", folder, () => readdir(path));
  const describe = async (name: string): Promise<FolderEntry> => {
    const found = await stat(join(path, name)).catch(() => undefined);
    return { name, path: join(path, name), isFolder: found?.isDirectory() ?? false };
  };
  const entries = (await Promise.all(names.filter((name) => !name.startsWith(".")).map(describe)))
    .filter(({ name, isFolder }) => isFolder || name.toLowerCase().endsWith(DESIGN_ENDING) || netlistEnding(name))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  const parent = dirname(path);
  return { path, parent: parent !== path && reach.includes(parent) ? parent : undefined, entries };
}

export type Methods = Readonly<Record<string, (...args: string[]) => Promise<unknown>>>;

/** Carries out a call from the window, whose name and arguments are not taken on trust. */
export async function answer(methods: Methods, method: unknown, args: unknown): Promise<Reply> {
  try {
    if (typeof method !== "string" || !Object.hasOwn(methods, method)) fail("there is no such call");
    const isText = (arg: unknown): arg is string => typeof arg === "string";
    if (!Array.isArray(args) || !args.every(isText) || args.length < methods[method].length) {
      fail(`wrong arguments for ${method}`);
    }
    return { value: (await methods[method](...args)) ?? null };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}
