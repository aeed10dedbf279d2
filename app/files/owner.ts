import { uptime } from "node:os";
import { errorCode } from "./failure.ts";

/** Whether the process `pid`, which last wrote a file at `writtenAt`, has ended. */
export function isLeftBehind(pid: number, writtenAt: number): boolean {
  // After a restart of the machine, another process may have the same id.
  if (writtenAt < Date.now() - uptime() * 1000) return true;
  try {
    // Signal 0 only asks whether the process is there.
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return errorCode(error) !== "EPERM";
  }
}
