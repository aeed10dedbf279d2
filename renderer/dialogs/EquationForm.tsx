import { type ReactNode, useState } from "react";
import { EMPTY_FIGURE } from "../../core/figure/model.ts";
import { printFigure } from "../../core/figure/print.ts";
import { printHead, printNet } from "../../core/language/print.ts";
import { inField, TextField } from "../controls/fields.tsx";
import { typedHead, typedNet } from "../controls/parsing.ts";
import { currentDocument } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { addStatement } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

export function newEquation(suggestedHead = ""): Promise<void> {
  return ask<void>((close) => <EquationForm suggestedHead={suggestedHead} close={close} />);
}

function EquationForm({ suggestedHead, close }: { readonly suggestedHead: string; close(): void }): ReactNode {
  const [head, setHead] = useState(suggestedHead);
  const [written, setWritten] = useState("");
  const isDrawn = written.trim() === "";
  const apply = (): void => {
    const parsed = inField("Head", () => typedHead(head));
    const body = isDrawn ? printFigure(EMPTY_FIGURE) : printNet(inField("Expression", () => typedNet(written)));
    const after = familyNamed(currentDocument(), parsed.name.text).equations.at(-1);
    addStatement(`net ${printHead(parsed)} = ${body}`, { after });
  };
  return (
    <EditForm
      title="New equation"
      description="The head names the net and says which members this case covers: Ripple[1] is a base case, and Ripple[n] if n > 1 a general one."
      action={isDrawn ? "Draw" : "Create"}
      {...{ apply, close }}
    >
      <TextField label="Head" placeholder="Ripple[1]" value={head} onChange={setHead} />
      <TextField label="Expression" placeholder="Leave empty to draw it" value={written} onChange={setWritten} />
    </EditForm>
  );
}
