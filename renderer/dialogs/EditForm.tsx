import { type ComponentProps, type ReactNode, useState } from "react";
import { refusalOf } from "../controls/fields.tsx";
import { DialogForm } from "./dialog.tsx";

interface Props extends Omit<ComponentProps<typeof DialogForm>, "error" | "onSubmit"> {
  /** Makes the edit, or throws an `InputError` that is shown while the form stays open. */
  apply(): void;
  close(): void;
}

export function EditForm({ apply, close, ...form }: Props): ReactNode {
  const [error, setError] = useState<string>();
  const submit = (): void => {
    const refusal = refusalOf(apply);
    if (refusal === undefined) close();
    else setError(refusal);
  };
  return <DialogForm {...form} error={error} onSubmit={submit} />;
}
