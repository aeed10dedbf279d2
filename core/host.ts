import type { Source } from "./language/source.ts";

/**
 * All that the window needs from the machine it runs on. A file's `Source.id` is its absolute path. Whatever fails
 * rejects with a message fit to show.
 */
export interface Host extends FileAccess {
  /** The system's own dialogs, or else the listings from which the window makes one. */
  readonly picker: NativePicker | FolderPicker;
}

export interface FileAccess extends RecoveryAccess {
  /** The path that was named on the command line. */
  startupPath(): Promise<string | null>;
  read(path: string): Promise<Source>;
  /** `null` where there is no such file. Any other failure rejects. */
  readIfPresent(path: string): Promise<Source | null>;
  /** A short text that changes whenever the file does, or `null` where there is none. */
  stamp(path: string): Promise<string | null>;
  /** Reads what the file at `from` imports as `path`. */
  readImport(path: string, from: string): Promise<Source>;
  /** Replaces the file whole or not at all. */
  write(path: string, text: string): Promise<Source>;
  /** Sees to it that `from` can import `text`, and says as what: `path`, or a like name where another file has that. */
  supplyImport(path: string, from: string, text: string): Promise<string>;
  /** How a file at `to` imports what the file at `from` imports as `path`. */
  movedImport(path: string, from: string, to: string): Promise<string>;
}

/** Copies of unsaved work. `window` is a UUID that each window makes for itself. */
export interface RecoveryAccess {
  /** Replaces the window's copy. `path` is empty for a design that has no file. */
  keepRecovery(window: string, name: string, path: string, savedText: string, text: string): Promise<void>;
  /** Drops the copy `id` that the window has claimed, or else its own. */
  dropRecovery(window: string, id?: string): Promise<void>;
  /** Hands `window` the newest copy whose owner is gone. `others` are this host's other open windows. */
  claimRecovery(window: string, ...others: string[]): Promise<Recovery | null>;
}

export interface Recovery {
  readonly id: string;
  readonly name: string;
  /** Empty for a design that has no file. */
  readonly path: string;
  /** The text that the edits began from. */
  readonly savedText: string;
  readonly text: string;
  /** In milliseconds since 1970. */
  readonly keptAt: number;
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
