import { Cable, CopyPlus, Cpu, Plug, Trash2, Workflow } from "lucide-react";
import { editCell } from "../dialogs/CellForm.tsx";
import { newEquation, newType } from "../dialogs/EquationForm.tsx";
import { editPorts } from "../dialogs/PortsForm.tsx";
import { currentDocument } from "../state/design.ts";
import { type FamilyStatements, familyNamed, nextCase } from "../state/family.ts";
import { focusedStatement } from "../state/focus.ts";
import { deleteStatement } from "../state/statements.ts";
import type { Command } from "./command.ts";
import { hasDesign } from "./shell.ts";

function focusedFamily(): FamilyStatements | undefined {
  const statement = focusedStatement();
  const isOfNet = statement?.kind === "net" || statement?.kind === "ports";
  return isOfNet ? familyNamed(currentDocument(), statement.head.name.text) : undefined;
}

/** A command on something in the editor, offered while there is such a thing. */
function on<T>(find: () => T | undefined, run: (found: T) => unknown): Pick<Command, "mode" | "enabled" | "run"> {
  return { mode: "editor", enabled: () => find() !== undefined, run: () => run(find() as T) };
}

const ADDING = { menu: "Edit", section: "add", enabled: hasDesign } as const;
const CHANGING = { menu: "Edit", section: "change" } as const;

/** Commands that add, change and delete whole statements. */
export const STATEMENTS = {
  newEquation: { ...ADDING, label: "New equation…", icon: Workflow, keys: ["N"], run: () => newEquation() },
  newCell: { ...ADDING, label: "New cell…", icon: Cpu, keys: ["Shift+N"], run: () => editCell() },
  newType: { ...ADDING, label: "New type…", icon: Cable, run: newType },
  newCase: { ...CHANGING, label: "Add a case…", icon: CopyPlus, ...on(focusedFamily, (f) => newEquation(nextCase(f))) },
  ports: { ...CHANGING, label: "Edit ports…", icon: Plug, keys: ["P"], ...on(focusedFamily, editPorts) },
  delete: { ...CHANGING, label: "Delete from the design", icon: Trash2, ...on(focusedStatement, deleteStatement) },
} satisfies Record<string, Command>;
