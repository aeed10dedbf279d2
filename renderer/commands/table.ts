import { DRAW } from "../editor/commands.ts";
import { navigatorCommands } from "../navigator/index.ts";
import type { Command } from "./command.ts";
import { SHELL } from "./shell.ts";
import { STATEMENTS } from "./statements.ts";

/** Every command, in the order of the menus. */
export const COMMANDS: readonly Command[] = [SHELL, STATEMENTS, DRAW, navigatorCommands].flatMap(Object.values);
