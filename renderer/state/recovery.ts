import type { Recovery } from "../../core/host.ts";
import { host } from "../host.ts";
import { isUnsaved, useDesign } from "./design.ts";
import { notify } from "./view.ts";

/** Counted from the first edit that has no copy, so that steady typing cannot put the copy off. */
const COPY_AFTER_MS = 500;
const LOCK_PREFIX = "window ";

const WINDOW = crypto.randomUUID();

let pending: ReturnType<typeof setTimeout> | undefined;
let writing: Promise<unknown> = Promise.resolve();
let hasCopy = false;
let hasWarned = false;

async function write(isWanted: boolean): Promise<boolean> {
  const state = useDesign.getState();
  const source = isWanted && isUnsaved(state) ? state.document?.source : undefined;
  try {
    // Without a text to begin from, whatever is on disk counts as a change made elsewhere.
    const savedText = state.isOvertaken ? "" : state.savedText;
    if (source) await host.keepRecovery(WINDOW, source.name, state.path ?? "", savedText, source.text);
    else if (hasCopy) await host.dropRecovery(WINDOW);
    [hasCopy, hasWarned] = [source !== undefined, false];
    return true;
  } catch (error) {
    if (!hasWarned) notify(`Your edits have no recovery copy: ${(error as Error).message}`, true);
    hasWarned = true;
    return false;
  }
}

/** Brings the copy up to date at once, or drops it if the work is not wanted. Resolves to whether that succeeded. */
export function settleRecovery(isWanted = true): Promise<boolean> {
  clearTimeout(pending);
  pending = undefined;
  const written = writing.then(() => write(isWanted));
  writing = written;
  return written;
}

/** From now on, unsaved work has a copy. */
export function keepRecovery(): void {
  // The browser lets go of a lock when its window ends, however that happens.
  void navigator.locks.request(LOCK_PREFIX + WINDOW, () => new Promise(() => undefined));
  useDesign.subscribe((now, before) => {
    if (now.document === before.document && now.savedText === before.savedText) return;
    if (isUnsaved(now)) pending ??= setTimeout(settleRecovery, COPY_AFTER_MS);
    else if (isUnsaved(before)) void settleRecovery();
  });
}

/** The next piece of work that a closed window left. No other window is offered it while this one is open. */
export async function claimRecovery(): Promise<Recovery | null> {
  const { held = [] } = await navigator.locks.query();
  const open = held.flatMap(({ name }) => (name?.startsWith(LOCK_PREFIX) ? [name.slice(LOCK_PREFIX.length)] : []));
  return host.claimRecovery(WINDOW, ...open);
}

export function dropClaimed({ id }: Recovery): Promise<void> {
  return host.dropRecovery(WINDOW, id);
}
