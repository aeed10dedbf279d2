/** Every call of `Host` goes through this IPC channel. */
export const HOST_CHANNEL = "host";

/** This one carries `ShellBridge`: a method's name and argument one way, and requests the other. */
export const SHELL_CHANNEL = "shell";

/** The shell prints this line once its window has loaded, so that the launcher can tell a failure to start. */
export const READY_LINE = "Netloom is open.";
