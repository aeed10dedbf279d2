import { isAbsolute, relative, sep } from "node:path";
import { fail } from "../../core/language/diagnostic.ts";
import { onFile } from "./failure.ts";
import { realTarget } from "./write.ts";

/** The folders that the user has opened. The window gets at nothing outside them. */
export class Reach {
  private readonly folders = new Set<string>();

  async open(folder: string): Promise<void> {
    this.folders.add(await realTarget(folder));
  }

  includes(realPath: string): boolean {
    return [...this.folders].some((folder) => {
      const way = relative(folder, realPath);
      return way.split(sep)[0] !== ".." && !isAbsolute(way);
    });
  }

  /** Where `path` really leads, provided that this is within reach. */
  async admit(path: string): Promise<string> {
    const real = await onFile("reach", path, () => realTarget(path));
    return this.includes(real) ? real : fail(`${path} lies outside the folders that Netloom was opened on`);
  }
}
