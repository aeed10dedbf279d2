import type { Source } from "./language/source.ts";

/**
 * All that the window needs from the machine it runs on. A file's `Source.id` is its absolute path. Whatever fails
 * rejects with a message fit to show.
 */
export interface Host extends FileAccess {
  /** The system's own dialogs, or else the listings from which the window makes one. */
  readonly picker: NativePicker | FolderPicker;
}

export interface FileAccess {
  /** The path that was named on the command line. */
  startupPath(): Promise<string | null>;
  read(path: string): Promise<Source>;
  /** Reads what the file at `from` imports as `path`. */
  readImport(path: string, from: string): Promise<Source>;
  /** Replaces the file whole or not at all, and gives it as it would now be read. */
  write(path: string, text: string): Promise<Source>;
  /** Sees to it that `from` can import `text`, and says as what: `path`, or a like name where another file has that. */
  supplyImport(path: string, from: string, text: string): Promise<string>;
}

/** Each gives `null` when the user cancels. */
export interface NativePicker {
  readonly kind: "native";
  pickToOpen(): Promise<string | null>;
  pickToSave(suggestedName: string): Promise<string | null>;
}

export interface FolderPicker {
  readonly kind: "folders";
  /** Without a path, the folder that the app was started on. */
  list(path?: string): Promise<Listing>;
}

export interface Listing {
  readonly path: string;
  /** Absent where the folder above is out of reach. */
  readonly parent?: string;
  /** Folders, then designs and netlists. */
  readonly entries: readonly FolderEntry[];
}

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  readonly isFolder: boolean;
}

/** Both hosts carry a call as a name with text arguments, and its outcome as this. */
export type Reply = { readonly value: unknown } | { readonly error: string };

export type Transport = (method: string, args: readonly string[]) => Promise<Reply>;

/** The global through which the desktop shell hands its transport to the window. */
export const DESKTOP_BRIDGE = "netloomDesktop";

export const DESIGN_ENDING = ".ltn";
