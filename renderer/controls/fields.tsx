import {
  createContext,
  type InputHTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  useContext,
  useEffect,
  useId,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { InputError } from "../../core/language/diagnostic.ts";

/** An input error that belongs to the field with the label `field`. */
export class FieldError extends InputError {
  constructor(
    readonly field: string,
    cause: InputError,
  ) {
    super(cause.diagnostic);
  }
}

/** Why the form round a field was last refused. */
export const FormRefusal = createContext<FieldError | undefined>(undefined);

/** Runs `read`, and lays an input error at the field with the label `field`. */
export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new FieldError(field, error) : error;
  }
}

interface FieldProps {
  readonly label: string;
  /** The label is only read out, as in a row of a table. */
  readonly bare?: boolean;
}

function Labelled({ label, bare, id, children }: FieldProps & { id: string; children: ReactNode }): ReactNode {
  return (
    <div className="field">
      <label htmlFor={id} className={bare ? "unseen" : undefined}>
        {label}
      </label>
      {children}
    </div>
  );
}

interface TextProps extends FieldProps, Omit<InputHTMLAttributes<HTMLInputElement>, "onChange"> {
  readonly value: string;
  readonly error?: string;
  onChange(value: string): void;
}

export function TextField({ label, bare, error: ownError, onChange, id: given, ...input }: TextProps): ReactNode {
  const own = useId();
  const id = given ?? own;
  const element = useRef<HTMLInputElement>(null);
  const ofForm = useContext(FormRefusal);
  const refusal = ofForm?.field === label ? ofForm : undefined;
  const error = ownError ?? refusal?.message;
  useEffect(() => refusal && element.current?.focus(), [refusal]);
  return (
    <Labelled {...{ label, bare, id }}>
      <input
        ref={element}
        id={id}
        spellCheck={false}
        autoComplete="off"
        aria-invalid={error !== undefined}
        onChange={(event) => onChange(event.target.value)}
        {...input}
      />
      {error && (
        <p className="error" role="alert">
          {error}
        </p>
      )}
    </Labelled>
  );
}

/** Runs `action`, and gives the message of the input error that stops it, if one does. */
export function refusalOf(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

interface CommitProps extends Omit<TextProps, "onChange" | "error"> {
  /** May throw an `InputError`, which is shown under the field while the text stays in it. */
  onCommit(value: string): void;
  /** The field was left, and holds nothing that is still to be handed over. */
  onDone?(): void;
}

/** Hands over its text on Enter or on losing the focus, so that an edit is one undo step. Escape takes it back. */
export function CommitField({ value, onCommit, onDone, ...rest }: CommitProps): ReactNode {
  const [draft, setDraft] = useState<{ text: string; error?: string }>();
  const commit = (): boolean => {
    const error = draft && refusalOf(() => onCommit(draft.text.trim()));
    setDraft(draft && error !== undefined ? { ...draft, error } : undefined);
    if (error === undefined) onDone?.();
    return error === undefined;
  };
  const drop = (): boolean => {
    setDraft(undefined);
    return true;
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    // The draft must be gone before the field loses the focus, or that would hand it over again.
    const isSettled = flushSync(() => (event.key === "Enter" ? commit() : drop()));
    if (isSettled) event.currentTarget.blur();
  };
  return (
    <TextField
      {...rest}
      value={draft?.text ?? value}
      error={draft?.error}
      onChange={(text) => setDraft({ text })}
      onBlur={commit}
      onKeyDown={onKeyDown}
    />
  );
}

interface ChoiceProps<Value> extends FieldProps {
  readonly value: Value;
  readonly options: readonly Value[];
  onChange(value: Value): void;
}

export function ChoiceField<Value extends string>(props: ChoiceProps<Value>): ReactNode {
  const { label, bare, value, options, onChange } = props;
  const id = useId();
  return (
    <Labelled {...{ label, bare, id }}>
      <select id={id} value={value} onChange={(event) => onChange(options[event.target.selectedIndex])}>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </Labelled>
  );
}

export function CheckField(props: FieldProps & { readonly value: boolean; onChange(value: boolean): void }): ReactNode {
  return (
    <label className="check" title={props.label}>
      <input type="checkbox" checked={props.value} onChange={(event) => props.onChange(event.target.checked)} />
      <span className={props.bare ? "unseen" : undefined}>{props.label}</span>
    </label>
  );
}
