import { type ReactNode, useState } from "react";
import { EMPTY_FIGURE } from "../../core/figure/model.ts";
import { printFigure } from "../../core/figure/print.ts";
import { printExpr, printHead, printNet } from "../../core/language/print.ts";
import { TextField } from "../controls/fields.tsx";
import { typedExpr, typedHead, typedNet } from "../controls/parsing.ts";
import { currentDocument } from "../state/design.ts";
import { familyNamed } from "../state/family.ts";
import { addStatement } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

export function newEquation(suggestedHead = ""): Promise<void> {
  return ask<void>((close) => <EquationForm suggestedHead={suggestedHead} close={close} />);
}

export function newType(): Promise<void> {
  return ask<void>((close) => <TypeForm close={close} />);
}

function EquationForm({ suggestedHead, close }: { readonly suggestedHead: string; close(): void }): ReactNode {
  const [head, setHead] = useState(suggestedHead);
  const [written, setWritten] = useState("");
  const isDrawn = written.trim() === "";
  const apply = (): void => {
    const parsed = typedHead(head);
    const body = isDrawn ? printFigure(EMPTY_FIGURE) : printNet(typedNet(written));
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

function TypeForm({ close }: { close(): void }): ReactNode {
  const [head, setHead] = useState("");
  const [width, setWidth] = useState("");
  const apply = (): void => {
    const parsed = typedHead(head);
    const isBundle = parsed.parameters.length > 0 || parsed.guard !== undefined || width.trim() !== "";
    addStatement(`type ${printHead(parsed)}${isBundle ? ` = ${printExpr(typedExpr("The width", width))}` : ""}`);
  };
  return (
    <EditForm
      title="New type"
      description="A name alone is a kind of single wire, such as carry. With a width it is a bundle, such as word[n] = n + carry."
      action="Create"
      {...{ apply, close }}
    >
      <TextField label="Head" placeholder="carry" value={head} onChange={setHead} />
      <TextField label="Width" placeholder="Leave empty for a single wire" value={width} onChange={setWidth} />
    </EditForm>
  );
}
