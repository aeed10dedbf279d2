import { create } from "zustand";
import type { FolderPicker } from "../../core/host.ts";
import { withRecent } from "../../core/shell.ts";
import { useDesign } from "../state/design.ts";
import { memory } from "./memory.ts";

const KEY = "recent";
/** No path can hold it. */
const SEPARATOR = "\0";

/** The files to offer, newest first. */
export const useRecent = create<{ readonly paths: readonly string[] }>(() => ({ paths: [] }));

export function splitPath(path: string): { readonly folder: string; readonly name: string } {
  const name = path.replace(/^.*[\\/]/s, "");
  return { folder: path.slice(0, -name.length), name };
}

const remembered = (): string[] => memory.getItem(KEY)?.split(SEPARATOR) ?? [];

/** A tab keeps the list itself, and offers those files that are still there and within its server's reach. */
export async function keepRecentFiles({ list }: FolderPicker): Promise<void> {
  useDesign.subscribe(({ path }, before) => {
    if (!path || path === before.path) return;
    memory.setItem(KEY, withRecent(remembered(), path).join(SEPARATOR));
    useRecent.setState(({ paths }) => ({ paths: withRecent(paths, path) }));
  });
  const folders = new Set(remembered().map((path) => splitPath(path).folder));
  const listings = await Promise.all([...folders].map((folder) => list(folder).catch(() => undefined)));
  const present = new Set(listings.flatMap((listing) => listing?.entries.map(({ path }) => path) ?? []));
  useRecent.setState(({ paths }) => ({
    paths: [...new Set([...paths, ...remembered().filter((path) => present.has(path))])],
  }));
}
