import { SHELL_BRIDGE, type ShellBridge } from "../../core/shell.ts";

/** Absent in a browser tab. */
export const desktop = (globalThis as { [SHELL_BRIDGE]?: ShellBridge<File> })[SHELL_BRIDGE];
