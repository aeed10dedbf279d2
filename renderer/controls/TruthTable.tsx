import type { ReactNode } from "react";
import { attempt, type Diagnostic } from "../../core/language/diagnostic.ts";
import type { CellStatement } from "../../core/language/syntax.ts";
import { truthTable } from "../../core/language/truth-table.ts";

const MOST_ROWS = 256;

/** `cell` may throw an `InputError`, which is shown in place of the table. */
export function TruthTable({ cell }: { cell(): CellStatement }): ReactNode {
  const problems: Diagnostic[] = [];
  const table = attempt(problems, () => truthTable(cell(), MOST_ROWS));
  if (!table) return <p className="hint">No truth table yet: {problems[0].message}</p>;
  const { inputs, outputs, rows } = table;
  const columns = [...inputs, ...outputs].map((name, index) => ({
    name,
    index,
    role: index < inputs.length ? "input" : "output",
  }));
  return (
    <div className="truth-table">
      <table className="code" aria-label="Truth table">
        <thead>
          <tr>
            {columns.map(({ name }) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.join()}>
              {columns.map(({ name, index, role }) => (
                <td key={name} className={row[index] ? role : `${role} low`}>
                  {Number(row[index])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length < 2 ** inputs.length && <p className="hint">These are the first {MOST_ROWS} rows.</p>}
    </div>
  );
}
