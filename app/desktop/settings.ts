import { readFileSync, renameSync, writeFileSync } from "node:fs";
import type { Rectangle } from "electron";
import { isLike, isTextList } from "../../core/shell.ts";

/** What the shell remembers from one run to the next. */
export interface Settings {
  readonly bounds?: Rectangle;
  readonly maximized: boolean;
  readonly recent: readonly string[];
}

const FIRST_SIZE = { width: 1440, height: 900 };
export const LEAST_SIZE = { minWidth: 900, minHeight: 560 };

/** Whatever is missing or damaged takes its default. */
export function readSettings(file: string): Settings {
  try {
    const { bounds, maximized, recent } = JSON.parse(readFileSync(file, "utf8"));
    return {
      bounds: isLike({ x: 0, y: 0, ...FIRST_SIZE }, bounds) ? bounds : undefined,
      maximized: maximized === true,
      recent: isTextList(recent) ? recent : [],
    };
  } catch {
    return { maximized: false, recent: [] };
  }
}

/** It does not yield, since the app may be quitting, and a failure does not keep the window from closing. */
export function writeSettings(file: string, settings: Settings): void {
  try {
    writeFileSync(`${file}.new`, JSON.stringify(settings));
    renameSync(`${file}.new`, file);
  } catch (error) {
    console.error(`Netloom cannot keep its settings: ${(error as Error).message}`);
  }
}

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/** Puts the window wholly on the screen that holds most of it, or else in the middle of the primary one. */
export function placeWindow(last: Rectangle | undefined, screens: readonly Rectangle[], primary: Rectangle): Rectangle {
  const holder =
    last && screens.filter((area) => overlap(area, last) > 0).sort((a, b) => overlap(b, last) - overlap(a, last))[0];
  const area = holder ?? primary;
  const fit = (axis: "x" | "y", extent: "width" | "height"): [start: number, size: number] => {
    const size = Math.min((last ?? FIRST_SIZE)[extent], area[extent]);
    const slack = area[extent] - size;
    const offset = last && holder ? Math.min(Math.max(last[axis] - area[axis], 0), slack) : slack / 2;
    return [Math.round(area[axis] + offset), Math.round(size)];
  };
  const [[x, width], [y, height]] = [fit("x", "width"), fit("y", "height")];
  return { x, y, width, height };
}
