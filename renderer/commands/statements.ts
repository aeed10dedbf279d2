import {
  BadgeCheck,
  Cable,
  CopyPlus,
  Cpu,
  Pencil,
  Play,
  Plug,
  Square,
  TextCursorInput,
  Trash2,
  Workflow,
} from "lucide-react";
import type { Meaning } from "../../core/language/meaning.ts";
import type { CheckStatement, Statement } from "../../core/language/syntax.ts";
import { editCell } from "../dialogs/CellForm.tsx";
import { editCheck, newCheck } from "../dialogs/CheckForm.tsx";
import { newEquation } from "../dialogs/EquationForm.tsx";
import { editPorts } from "../dialogs/PortsForm.tsx";
import { askToRename, namesIn } from "../dialogs/RenameForm.tsx";
import { editType } from "../dialogs/TypeForm.tsx";
import { startCheck, stopCheck, useCheck } from "../state/checks.ts";
import { currentDocument } from "../state/design.ts";
import { type FamilyStatements, familyNamed, nextCase } from "../state/family.ts";
import { focusedStatement } from "../state/focus.ts";
import { deleteStatement } from "../state/statements.ts";
import { useView } from "../state/view.ts";
import { goToDefinition, meaningAtCaret, useCaret } from "../text/names.ts";
import type { Command } from "./command.ts";
import { hasDesign } from "./shell.ts";

function focusedFamily(): FamilyStatements | undefined {
  const statement = focusedStatement();
  const isOfNet = statement?.kind === "net" || statement?.kind === "ports";
  return isOfNet ? familyNamed(currentDocument(), statement.head.name.text) : undefined;
}

function focusedCheck(): CheckStatement | undefined {
  const statement = focusedStatement();
  return statement?.kind === "check" ? statement : undefined;
}

/** What opens a statement's form, if it has one. */
export function formOf(statement: Statement | undefined): (() => Promise<void>) | undefined {
  switch (statement?.kind) {
    case "cell":
      return () => editCell(statement);
    case "type":
      return () => editType(statement);
    case "check":
      return () => editCheck(statement);
    case "ports":
      return () => editPorts(familyNamed(currentDocument(), statement.head.name.text));
    default:
      return undefined;
  }
}

/** The name at the text's cursor, or else those of the statement in the editor. */
function namesToRename(): Meaning[] {
  const { mode } = useView.getState();
  const atCaret = mode === "text" ? meaningAtCaret() : undefined;
  const statement = mode === "text" || mode === "editor" ? focusedStatement() : undefined;
  if (atCaret) return [atCaret];
  return statement ? namesIn(statement) : [];
}

/** A command on something in the editor, offered while there is such a thing. */
function on<T>(find: () => T | undefined, run: (found: T) => unknown): Pick<Command, "mode" | "enabled" | "run"> {
  return { mode: "editor", enabled: () => find() !== undefined, run: () => run(find() as T) };
}

const ADDING = { menu: "Edit", section: "add", enabled: hasDesign } as const;
const CHECKING = { menu: "Edit", section: "check" } as const;
const CHANGING = { menu: "Edit", section: "change" } as const;

/** Commands that add, change and delete whole statements. */
export const STATEMENTS = {
  newEquation: { ...ADDING, label: "New equation…", icon: Workflow, keys: ["N"], run: () => newEquation() },
  newCell: { ...ADDING, label: "New cell…", icon: Cpu, keys: ["Shift+N"], run: () => editCell() },
  newType: { ...ADDING, label: "New type…", icon: Cable, keys: ["Shift+Y"], run: () => editType() },
  newCheck: {
    ...ADDING,
    label: "New check…",
    icon: BadgeCheck,
    keys: ["Shift+K"],
    run: () => newCheck(focusedFamily()),
  },
  newCase: {
    ...CHANGING,
    label: "Add a case…",
    icon: CopyPlus,
    keys: ["Shift+C"],
    ...on(focusedFamily, (f) => newEquation(nextCase(f))),
  },
  ports: { ...CHANGING, label: "Edit ports…", icon: Plug, keys: ["P"], ...on(focusedFamily, editPorts) },
  edit: {
    ...CHANGING,
    label: "Edit in a form…",
    icon: Pencil,
    keys: ["F4"],
    ...on(
      () => formOf(focusedStatement()),
      (open) => open(),
    ),
  },
  rename: {
    ...CHANGING,
    label: "Rename…",
    icon: TextCursorInput,
    keys: ["F2"],
    enabled: () => meaningAtCaret() !== undefined || focusedStatement() !== undefined,
    store: useCaret,
    run: () => askToRename(namesToRename()),
  },
  definition: {
    ...CHANGING,
    label: "Go to definition",
    keys: ["F12"],
    enabled: () => meaningAtCaret() !== undefined,
    store: useCaret,
    run: () => goToDefinition(meaningAtCaret()),
  },
  delete: {
    ...CHANGING,
    label: "Delete from the design",
    icon: Trash2,
    keys: ["Shift+Delete"],
    ...on(focusedStatement, deleteStatement),
  },
  runCheck: { ...CHECKING, label: "Run the check", icon: Play, keys: ["F9"], ...on(focusedCheck, startCheck) },
  stopCheck: {
    ...CHECKING,
    label: "Stop the check",
    icon: Square,
    keys: ["Shift+F9"],
    enabled: () => useCheck.getState().run?.state === "running",
    store: useCheck,
    run: stopCheck,
  },
} satisfies Record<string, Command>;
