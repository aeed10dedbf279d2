import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";

interface Props<Row> {
  /** What one row is: `pin`, `port`. */
  readonly noun: string;
  readonly headings: readonly string[];
  /** The grid's columns, one for each heading. */
  readonly columns: string;
  readonly rows: readonly Row[];
  /** The row to add after `last`. */
  fresh(last: Row | undefined): Row;
  /** `label` turns a heading into the name by which the field is read out. */
  fields(row: Row, change: (changes: Partial<Row>) => void, label: (heading: string) => string): ReactNode;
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
        const change = (changes: Partial<Row>): void => onChange(rows.with(index, { ...row, ...changes }));
        return (
          <div key={name}>
            {fields(row, change, (heading) => `${heading} of ${name}`)}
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
