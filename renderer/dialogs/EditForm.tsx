import { type ComponentProps, type ReactNode, useState } from "react";
import { InputError } from "../../core/language/diagnostic.ts";
import { FieldError, FormRefusal } from "../controls/fields.tsx";
import { DialogForm } from "./dialog.tsx";

interface Props extends Omit<ComponentProps<typeof DialogForm>, "error" | "onSubmit"> {
  /** Makes the edit, or throws an `InputError` that is shown while the form stays open: a `FieldError` by its field. */
  apply(): void;
  close(): void;
}

export function EditForm({ apply, close, children, ...form }: Props): ReactNode {
  const [refusal, setRefusal] = useState<InputError>();
  const submit = (): void => {
    try {
      apply();
      close();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setRefusal(error);
    }
  };
  const ofField = refusal instanceof FieldError ? refusal : undefined;
  return (
    <DialogForm
      {...form}
      error={ofField ? undefined : refusal?.message}
      onSubmit={submit}
      onChange={() => setRefusal(undefined)}
    >
      <FormRefusal.Provider value={ofField}>{children}</FormRefusal.Provider>
    </DialogForm>
  );
}
