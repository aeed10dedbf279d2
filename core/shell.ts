import { netlistEnding } from "./formats/netlist-endings.ts";
import { DESIGN_ENDING } from "./host.ts";

/** What the window and the desktop shell say to each other, beyond files. `Dropped` is the DOM's `File`. */
export interface ShellBridge<Dropped> {
  /** The first report also says that the window is listening. */
  report(state: WindowState): void;
  listen(listener: (request: ShellRequest) => void): void;
  /** The shell answers these two with a request to open the file. */
  drop(file: Dropped): void;
  reopen(recentPath: string): void;
  /** Closes the window without asking. */
  close(): void;
}

/** The title is not here: the shell shows that of the page. */
export interface WindowState {
  readonly entries: readonly MenuEntry[];
  /** The chords that the focused text field keeps for itself. */
  readonly fieldKeys: readonly string[];
  /** Both are empty where there is none. */
  readonly name: string;
  readonly path: string;
  readonly unsaved: boolean;
}

/** A command of the present mode. */
export interface MenuEntry {
  readonly id: number;
  readonly menu: string;
  readonly section: string;
  readonly label: string;
  /** A chord such as `Mod+Shift+Z`, or empty. */
  readonly key: string;
  readonly enabled: boolean;
}

export type ShellRequest =
  | { readonly kind: "command"; readonly id: number }
  | { readonly kind: "open"; readonly path: string }
  | { readonly kind: "recent"; readonly paths: readonly string[] }
  | { readonly kind: "close"; readonly save: boolean }
  | { readonly kind: "problem"; readonly text: string };

/** The global through which the desktop shell hands its bridge to the window. */
export const SHELL_BRIDGE = "netloomShell";

const RECENT_LIMIT = 10;

export function withRecent(paths: readonly string[], path: string): string[] {
  return [path, ...paths.filter((other) => other !== path)].slice(0, RECENT_LIMIT);
}

export function isOpenable(name: string): boolean {
  return name.toLowerCase().endsWith(DESIGN_ENDING) || netlistEnding(name) !== undefined;
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

/** Whether `value` has each field of `model`, with the same type. */
export function isLike<T extends object>(model: T, value: unknown): value is T {
  const fields: Record<string, unknown> = Object(value);
  return Object.entries(model).every(([name, example]) => typeof fields[name] === typeof example);
}

export const BLANK_WINDOW: WindowState = { entries: [], fieldKeys: [], name: "", path: "", unsaved: false };
const BLANK_ENTRY: MenuEntry = { id: 0, menu: "", section: "", label: "", key: "", enabled: false };

export function isWindowState(value: unknown): value is WindowState {
  return (
    isLike(BLANK_WINDOW, value) &&
    isTextList(value.fieldKeys) &&
    Array.isArray(value.entries) &&
    value.entries.every((entry) => isLike(BLANK_ENTRY, entry))
  );
}
