import * as Dialog from "@radix-ui/react-dialog";
import { type FormEvent, Fragment, type ReactNode } from "react";
import { create } from "zustand";

interface OpenDialog {
  readonly id: number;
  readonly content: ReactNode;
  cancel(): void;
}

const useDialog = create<{ readonly open?: OpenDialog }>(() => ({}));
let dialogsShown = 0;

/** Shows a dialog, and resolves to its answer, or to `undefined` if it is dismissed. */
export function ask<Answer>(content: (answer: (value: Answer) => void) => ReactNode): Promise<Answer | undefined> {
  useDialog.getState().open?.cancel();
  // A clicked button is not returned to, or it would take Enter and Space from the canvas.
  const opener = document.querySelector<HTMLElement>(":focus-visible, :focus:not(button)");
  return new Promise((resolve) => {
    const answer = (value?: Answer): void => {
      useDialog.setState({ open: undefined });
      // The focus returns once the dialog has let go of it, unless the answer has put it elsewhere.
      setTimeout(() => {
        if (opener?.isContentEditable || document.activeElement === document.body) opener?.focus();
      });
      resolve(value);
    };
    useDialog.setState({ open: { id: dialogsShown++, content: content(answer), cancel: answer } });
  });
}

export function isAsking(): boolean {
  return useDialog.getState().open !== undefined;
}

export function DialogOutlet(): ReactNode {
  const { open } = useDialog();
  return (
    <Dialog.Root open={open !== undefined} onOpenChange={() => open?.cancel()}>
      <Fragment key={open?.id}>{open?.content}</Fragment>
    </Dialog.Root>
  );
}

interface FormProps {
  readonly title: string;
  readonly description: string;
  /** The label of the button that Enter presses. */
  readonly action: string;
  readonly error?: string;
  readonly wide?: boolean;
  /** A further button, set apart at the left. */
  readonly aside?: ReactNode;
  readonly children?: ReactNode;
  onSubmit(): void;
  onChange?(): void;
}

export function DialogForm({
  title,
  description,
  action,
  error,
  wide,
  aside,
  children,
  onSubmit,
  onChange,
}: FormProps): ReactNode {
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <Dialog.Portal>
      <Dialog.Overlay className="overlay" />
      <Dialog.Content
        className={wide ? "dialog wide" : "dialog"}
        onInteractOutside={(event) => event.preventDefault()}
        onOpenAutoFocus={focusFirstField}
      >
        <form onSubmit={submit} onChange={onChange}>
          <Dialog.Title>{title}</Dialog.Title>
          <Dialog.Description className="hint">{description}</Dialog.Description>
          {children}
          {error && (
            <p className="error" role="alert">
              {error}
            </p>
          )}
          <footer>
            <span>{aside}</span>
            <Dialog.Close className="button plain">Cancel</Dialog.Close>
            <button type="submit" className="button primary">
              {action}
            </button>
          </footer>
        </form>
      </Dialog.Content>
    </Dialog.Portal>
  );
}

/** With no field, the action has the focus, so that Enter never presses a button that discards. */
function focusFirstField(event: Event): void {
  event.preventDefault();
  const first = (event.target as Element).querySelector<HTMLElement>("input, [type=submit]");
  first?.focus();
  if (first instanceof HTMLInputElement) first.select();
}
