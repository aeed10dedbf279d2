import { basename, dirname, resolve } from "node:path";
import { type BrowserWindow, dialog, type FileFilter } from "electron";
import { NETLIST_ENDINGS } from "../../core/formats/netlist-endings.ts";
import { DESIGN_ENDING, type FileAccess, type NativePicker } from "../../core/host.ts";
import { onFile } from "../files/failure.ts";
import type { Reach } from "../files/reach.ts";
import { importedPath, readSource } from "../files/read.ts";
import { fileService, type Methods } from "../files/service.ts";
import { realTarget } from "../files/write.ts";

const filterOf = (name: string, endings: readonly string[]): FileFilter => ({
  name,
  extensions: endings.map((ending) => ending.slice(1)),
});

const OPENABLE = [filterOf("Designs and netlists", [DESIGN_ENDING, ...NETLIST_ENDINGS])];

/** A design, or an export of whatever kind its name says. */
function filtersFor(name: string): FileFilter[] {
  const ending = /\.[^.\\/]+$/.exec(name)?.[0] ?? DESIGN_ENDING;
  return [filterOf(ending === DESIGN_ENDING ? "Netloom designs" : `${ending.slice(1).toUpperCase()} files`, [ending])];
}

/** Choosing a file opens its folder to the window. */
export async function choose(reach: Reach, path: string | undefined): Promise<string | null> {
  if (!path) return null;
  await onFile("open", path, async () => reach.open(dirname(await realTarget(path))));
  return resolve(path);
}

/** `Host`, as the desktop has it. */
export function desktopMethods(window: BrowserWindow, reach: Reach, startupPath: () => string | null): Methods {
  const files = fileService(reach, undefined);
  const methods: FileAccess & Omit<NativePicker, "kind"> = {
    ...files,
    startupPath: async () => startupPath(),
    // A design may import a library from anywhere, as it can on the command line.
    readImport: (path, from) =>
      path.endsWith(DESIGN_ENDING)
        ? readSource(importedPath(path, from), basename(path))
        : files.readImport(path, from),
    async pickToOpen() {
      const { filePaths } = await dialog.showOpenDialog(window, { filters: OPENABLE, properties: ["openFile"] });
      return choose(reach, filePaths[0]);
    },
    async pickToSave(defaultPath) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath,
        filters: filtersFor(defaultPath),
        properties: ["showOverwriteConfirmation", "createDirectory"],
      });
      return canceled ? null : choose(reach, filePath);
    },
  };
  return { ...methods };
}
