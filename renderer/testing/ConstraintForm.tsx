import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Constraint, type ConstraintVector, VECTOR_KINDS } from "../../core/faults/constraint.ts";
import { printConstraints, readConstraints } from "../../core/formats/constraint-file.ts";
import { quoted, quotedWordsByLine } from "../../core/formats/lines.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { sourceOf } from "../../core/language/source.ts";
import { ChoiceField, TextField } from "../controls/fields.tsx";
import { DialogForm } from "../dialogs/dialog.tsx";
import { query } from "./query.ts";
import { currentRequest } from "./store.ts";

const STRENGTHS = ["mandatory", "optional"] as const;

export function ConstraintForm({ first, onDone }: { first: Constraint; onDone(made: Constraint): void }): ReactNode {
  const [mandatory, setMandatory] = useState(first.mandatory);
  const [names, setNames] = useState(first.signals.map(({ text }) => quoted(text)).join(" "));
  const [vectors, setVectors] = useState(first.vectors);
  const [error, setError] = useState<string>();
  const [signals = []] = quotedWordsByLine(sourceOf("signals", names));

  const change = (at: number, part: Partial<ConstraintVector>): void =>
    setVectors(vectors.with(at, { ...vectors[at], ...part }));
  const submit = async (): Promise<void> => {
    if (signals.length === 0) fail("name some signals, or pick their wires on the layout first");
    // Through the file's form, so that only what can be read back is saved.
    const [made] = readConstraints(sourceOf("constraint", printConstraints([{ mandatory, signals, vectors }])));
    await query((jobs) => jobs.checkConstraint(currentRequest(), made));
    onDone(made);
  };

  return (
    <DialogForm
      title="Constrain signals"
      description="A vector has a 0, 1 or * for each bit. The signals must match every fixed vector, one of the restrict vectors, and no exclude vector."
      action="Constrain"
      error={error}
      wide
      onChange={() => setError(undefined)}
      onSubmit={() => submit().catch(({ message }: Error) => setError(message))}
      aside={
        <button
          type="button"
          className="button plain"
          onClick={() => setVectors([...vectors, { ...vectors[0], bits: "" }])}
        >
          <Plus /> Add a vector
        </button>
      }
    >
      <TextField label="Signals" value={names} placeholder="a[3:0] cin" onChange={setNames} />
      {signals.length > 1 && (
        <ol className="constrained-signals code hint">
          {[...signals.entries()].map(([at, { text }]) => (
            <li key={at}>{text}</li>
          ))}
        </ol>
      )}
      {[...vectors.entries()].map(([at, { kind, bits }]) => (
        <div key={at} className="vector">
          <ChoiceField
            bare
            label={`Kind ${at + 1}`}
            value={kind}
            options={VECTOR_KINDS}
            onChange={(kind) => change(at, { kind })}
          />
          <TextField bare label={`Vector ${at + 1}`} value={bits} onChange={(bits) => change(at, { bits })} />
          <button
            type="button"
            className="button icon"
            aria-label={`Remove vector ${at + 1}`}
            disabled={vectors.length === 1}
            onClick={() => setVectors(vectors.toSpliced(at, 1))}
          >
            <X />
          </button>
        </div>
      ))}
      <ChoiceField
        label="Strength"
        value={mandatory ? "mandatory" : "optional"}
        options={STRENGTHS}
        onChange={(strength) => setMandatory(strength === "mandatory")}
      />
      <p className="hint">
        {mandatory
          ? "Every pattern obeys it, and a fault that then has no test is redundant."
          : "It guides the search, and never makes a fault redundant."}
      </p>
    </DialogForm>
  );
}
