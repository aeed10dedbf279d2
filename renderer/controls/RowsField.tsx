import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";

/** The properties of the field for one of a row's values. It is read out by `heading` and the row's number. */
type Bind<Row> = <Key extends keyof Row>(
  key: Key,
  heading: string,
) => { readonly bare: true; readonly label: string; readonly value: Row[Key]; onChange(value: Row[Key]): void };

interface Props<Row> {
  /** What one row is: `pin`, `port`. */
  readonly noun: string;
  readonly headings: readonly string[];
  /** The grid's columns, one for each heading. */
  readonly columns: string;
  readonly rows: readonly Row[];
  /** The row to add after `last`. */
  fresh(last: Row | undefined): Row;
  fields(bind: Bind<Row>): ReactNode;
  onChange(rows: readonly Row[]): void;
}

/** A table of fields whose rows can be added, removed and reordered. */
export function RowsField<Row>({ noun, headings, columns, rows, fresh, fields, onChange }: Props<Row>): ReactNode {
  return (
    <div className="rows" style={{ gridTemplateColumns: `${columns} auto` }}>
      {headings.map((heading) => (
        <span key={heading} className="hint">
          {heading}
        </span>
      ))}
      {rows.map((row, index) => {
        const name = `${noun} ${index + 1}`;
        const bind: Bind<Row> = (key, heading) => ({
          bare: true,
          label: `${heading} of ${name}`,
          value: row[key],
          onChange: (value) => onChange(rows.with(index, { ...row, [key]: value })),
        });
        return (
          <div key={name}>
            {fields(bind)}
            <span>
              <button
                type="button"
                className="button icon"
                title={`Move ${name} up`}
                disabled={index === 0}
                onClick={() => onChange(rows.toSpliced(index - 1, 2, row, rows[index - 1]))}
              >
                <ArrowUp />
              </button>
              <button
                type="button"
                className="button icon"
                title={`Remove ${name}`}
                onClick={() => onChange(rows.toSpliced(index, 1))}
              >
                <X />
              </button>
            </span>
          </div>
        );
      })}
      <button type="button" className="button quiet" onClick={() => onChange([...rows, fresh(rows.at(-1))])}>
        <Plus />
        Add a {noun}
      </button>
    </div>
  );
}
