import { type ReactNode, useState } from "react";
import { counted } from "../../core/integers.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { printExpr, printHead } from "../../core/language/print.ts";
import { parameterNames } from "../../core/language/resolve.ts";
import type { TypeEquation } from "../../core/language/syntax.ts";
import { inField, TextField } from "../controls/fields.tsx";
import { requireKnownNames, typedExpr, typedHead } from "../controls/parsing.ts";
import { currentDocument } from "../state/design.ts";
import { rewriteRenaming } from "../state/renaming.ts";
import { addStatement } from "../state/statements.ts";
import { ask } from "./dialog.tsx";
import { EditForm } from "./EditForm.tsx";

/** Opens the form on `type`, or on a new one. */
export function editType(type?: TypeEquation): Promise<void> {
  return ask<void>((close) => <TypeForm type={type} close={close} />);
}

function TypeForm({ type, close }: { readonly type?: TypeEquation; close(): void }): ReactNode {
  const [head, setHead] = useState(type ? printHead(type.head) : "");
  const [width, setWidth] = useState(type?.body ? printExpr(type.body) : "");
  const apply = (): void => {
    const parsed = inField("Head", () => typedHead(head));
    const name = parsed.name.text;
    const isBundle = parsed.parameters.length > 0 || parsed.guard !== undefined || width.trim() !== "";
    const body = isBundle ? inField("Width", () => typedExpr("The width", width)) : undefined;
    const types = currentDocument().statements.filter((statement) => statement.kind === "type");
    const last = types.findLast((other) => other !== type && other.head.name.text === name);
    inField("Head", () => {
      if (last && !(last.body && body)) fail(`The design already has a type ${name}.`);
      const count = last?.head.parameters.length ?? parsed.parameters.length;
      if (count !== parsed.parameters.length) fail(`The other cases of ${name} have ${counted(count, "parameter")}.`);
      requireKnownNames(parsed.guard, parameterNames(parsed));
    });
    inField("Width", () => requireKnownNames(body, [...parameterNames(parsed), name]));
    const text = `type ${printHead(parsed)}${body ? ` = ${printExpr(body)}` : ""}`;
    // Under the name of another type, the equation becomes a case of that one.
    if (type) rewriteRenaming(type, text, last ? [] : [{ field: "Head", old: type.head.name, name }]);
    else addStatement(text, { after: last });
  };
  return (
    <EditForm
      title={type ? `The type ${printHead(type.head)}` : "New type"}
      description="A name alone is a kind of single wire, such as carry. With a width it is a bundle, such as word[n] = n + carry."
      action={type ? "Apply" : "Create"}
      {...{ apply, close }}
    >
      <TextField label="Head" placeholder="carry" value={head} onChange={setHead} />
      <TextField label="Width" placeholder="Leave empty for a single wire" value={width} onChange={setWidth} />
    </EditForm>
  );
}
