import type { Command } from "./command.ts";
import { SHELL } from "./shell.ts";

/** Every command, in the order of the menus. */
export const COMMANDS: readonly Command[] = [...Object.values(SHELL)];
