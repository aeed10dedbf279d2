import { Package } from "lucide-react";
import { type ReactNode, useState } from "react";
import { convertEquation, type EquationForm } from "../../core/figure/convert-text.ts";
import { extractNet } from "../../core/figure/edit-extract.ts";
import { printFigure } from "../../core/figure/print.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { insertAfter } from "../../core/language/edit.ts";
import type { Command } from "../commands/command.ts";
import { TextField } from "../controls/fields.tsx";
import { typedName } from "../controls/parsing.ts";
import { ask } from "../dialogs/dialog.tsx";
import { EditForm } from "../dialogs/EditForm.tsx";
import { changeStatements } from "../state/statements.ts";
import { type Action, isIdle, onDrawing, selectedIn, selectedItems } from "./actions.ts";
import { type Drawing, rewriteAll } from "./drawing.ts";
import { select } from "./store.ts";

function ExtractForm({ drawing, close }: { readonly drawing: Drawing; close(): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const apply = (): void => {
    const { figure, context, equation } = drawing;
    const name = typedName("The name", typed).text;
    if (context.scope.nets().some((net) => net.name === name)) fail(`There is already a net called ${name}.`);
    const made = extractNet(figure, context, selectedIn(drawing), name);
    const text = insertAfter(equation.span, `\n${made.statements}`);
    rewriteAll([[equation.body.span, printFigure(made.figure)]], text);
    select([made.id]);
  };
  return (
    <EditForm
      title="Make a net of the selection"
      description="The new net takes the parameters that the selection uses, and has a port for each wire that leaves it."
      action="Create"
      {...{ apply, close }}
    >
      <TextField label="Name" placeholder="Stage" value={typed} onChange={setTyped} />
    </EditForm>
  );
}

const converting = (to: EquationForm): Action =>
  onDrawing(
    "equation",
    ({ equation, context }) => changeStatements(convertEquation(equation, context.scope, to)),
    ({ equation }) => isIdle() && (equation.body.kind === "figure") !== (to === "figure"),
  );

export const EQUATION = {
  extract: {
    label: "Make a net of the selection…",
    icon: Package,
    keys: ["G"],
    ...onDrawing(
      "equation",
      (drawing) => ask<void>((close) => <ExtractForm {...{ drawing, close }} />),
      (drawing) => isIdle() && selectedItems(drawing).length > 0,
    ),
  },
  toText: { label: "Convert to text", keys: ["T"], ...converting("text") },
  toFigure: { label: "Convert to figure", keys: ["Shift+T"], ...converting("figure") },
} satisfies Record<string, Command>;
