import { askAboutRecovery } from "../dialogs/file-questions.ts";
import { watchDisk } from "./disk.ts";
import { openRecovered } from "./files.ts";
import { claimRecovery, dropClaimed, keepRecovery, settleRecovery } from "./recovery.ts";
import { reporting } from "./view.ts";

/** Offers what closed windows left, newest first, until something is recovered. */
export async function offerRecovery(): Promise<void> {
  for (let work = await claimRecovery(); work; work = await claimRecovery()) {
    const answer = await askAboutRecovery(work);
    if (answer === "discard") await dropClaimed(work);
    if (answer !== "recover") continue;
    // The old copy goes only once the work has a new one.
    if ((await openRecovered(work)) && (await settleRecovery())) await dropClaimed(work);
    return;
  }
}

/** Call it once, when the window has opened its first file. */
export function startSafeguards(): void {
  keepRecovery();
  watchDisk();
  void reporting(offerRecovery);
}
