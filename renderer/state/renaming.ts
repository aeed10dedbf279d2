import { mentionsIn } from "../../core/language/definitions.ts";
import { rewrite } from "../../core/language/edit.ts";
import { rename, rescoped } from "../../core/language/rename.ts";
import type { Name, Statement } from "../../core/language/syntax.ts";
import { inField } from "../controls/fields.tsx";
import { currentDocument, useDesign } from "./design.ts";
import { changeStatements, rewritePart } from "./statements.ts";

/** A name that a form's field began with, and what the field holds now. */
export interface Renaming {
  readonly field: string;
  readonly old: Name;
  readonly name: string;
}

/** The rows that have a new name. One that takes another row's old name has changed places with it, and is left out. */
export function renamedRows(
  rows: readonly { old?: Name; name: string }[],
  before: readonly { name: Name }[],
  noun: string,
): Renaming[] {
  return rows.flatMap(({ old, name }, index) => {
    const isFresh = before.every((entry) => entry.name.text !== name.trim());
    return old && isFresh ? [{ field: `Name of ${noun} ${index + 1}`, old, name }] : [];
  });
}

/** Replaces a statement, and makes the uses of the names that it changes follow, as one step. */
export function rewriteRenaming(statement: Statement, replacement: string, renamings: readonly Renaming[]): void {
  const { design } = useDesign.getState();
  const changed = renamings.filter(({ old, name }) => old.text !== name.trim());
  if (!design || changed.length === 0) {
    rewritePart(statement.span, replacement);
    return;
  }
  let { main } = design;
  for (const { field, old, name } of changed) {
    // A rename moves the mentions, but keeps their order.
    const ordinal = mentionsIn(design.main).findIndex(({ span }) => span.start === old.span.start);
    const meaning = mentionsIn(main)[ordinal]?.meaning;
    if (meaning)
      main = rescoped(
        main,
        inField(field, () => rename({ ...design, main }, meaning, name.trim())),
      );
  }
  const index = currentDocument().statements.findIndex(({ span }) => span.start === statement.span.start);
  changeStatements(rewrite(main.document.statements[index].span, replacement));
}
