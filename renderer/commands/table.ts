import { Search } from "lucide-react";
import { COMPARE } from "../compare/commands.ts";
import { openPalette } from "../dialogs/CommandPalette.tsx";
import { DRAW } from "../editor/commands.ts";
import { FAMILY } from "../family/commands.ts";
import { navigatorCommands } from "../navigator/index.ts";
import { RULES } from "../rules/commands.ts";
import type { Command } from "./command.ts";
import { SHELL } from "./shell.ts";
import { STATEMENTS } from "./statements.ts";

const PALETTE: Command = {
  label: "Command palette…",
  menu: "View",
  section: "palette",
  icon: Search,
  keys: ["Mod+P", "Mod+Shift+P", "F1"],
  run: () => openPalette(COMMANDS.filter((command) => command !== PALETTE)),
};

/** Every command, in the order of the menus. */
export const COMMANDS: readonly Command[] = [
  SHELL,
  COMPARE,
  { PALETTE },
  STATEMENTS,
  FAMILY,
  DRAW,
  RULES,
  navigatorCommands,
].flatMap(Object.values);
