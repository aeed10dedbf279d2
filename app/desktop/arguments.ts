import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The file on Electron's command line. Unpackaged, the script's path comes first. Linux desktops may give a URL. */
export function fileArgument(argv: readonly string[], isPackaged: boolean): string | undefined {
  const named = argv.filter((arg) => !arg.startsWith("-"))[isPackaged ? 1 : 2];
  return named && (named.startsWith("file:///") ? fileURLToPath(named) : resolve(named));
}
