/** The one IPC channel: every call of `Host` goes through it. */
export const HOST_CHANNEL = "host";

/** The shell prints this line once its window has loaded, so that the launcher can tell a failure to start. */
export const READY_LINE = "Netloom is open.";
