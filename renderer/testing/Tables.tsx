import { X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { DETECTED, type FaultResult } from "../../core/faults/result.ts";
import type { NetTests } from "../../core/formats/saved-tests.ts";
import { counted, grouped } from "../../core/integers.ts";
import { textOf } from "../../core/language/source.ts";
import type { BoxBlock } from "../../core/layout/geometry.ts";
import { faultsByEquation } from "../../core/scene/equation-faults.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { descend } from "../navigator/actions.ts";
import type { Shown } from "../navigator/store.ts";
import { reveal } from "../state/focus.ts";
import { reporting } from "../state/view.ts";
import { testsOf, useArchive } from "./archive.ts";
import { chooseFault } from "./choice.ts";
import { TEST } from "./commands.ts";
import { editConstraint, removeConstraint } from "./constraining.tsx";
import { revoke } from "./declaring.tsx";
import { TABLES, toggleTable, useTesting } from "./store.ts";

const COLUMNS = ["faults", "detected", "redundant", "declared", "aborted", "untested"] as const;
const MOST_ROWS = 500;

/** The drawer below the canvas. */
export function Tables({ shown }: { shown: Shown }): ReactNode {
  const { table, review } = useTesting();
  const tests = useArchive(({ nets }) => testsOf(shown.request.net, nets));
  if (!table) return null;
  return (
    <section className="test-tables" aria-label="Tables">
      <header>
        <div className="tabs">
          {TABLES.map((each) => (
            <CommandButton key={each} command={TEST[each]} look="tab" pressed={table === each} />
          ))}
        </div>
        {table === "constraints" && <CommandButton command={TEST.constrain} look="plain" />}
        <button type="button" className="button icon" aria-label="Close the tables" onClick={() => toggleTable(table)}>
          <X />
        </button>
      </header>
      <div>
        {table === "constraints" && <Constraints tests={tests} />}
        {table === "declarations" && <Declarations tests={tests} />}
        {table === "equations" &&
          (review ? <Equations shown={shown} result={review.result} /> : <p className="hint">Generate tests first.</p>)}
      </div>
    </section>
  );
}

function Link({ children, action }: { children: string; action(): unknown }): ReactNode {
  return (
    <button type="button" className="link" onClick={() => reporting(action)}>
      {children}
    </button>
  );
}

function Equations({ shown: { layout, origins, request }, result }: { shown: Shown; result: FaultResult }): ReactNode {
  const sought = useTesting((state) => state.sought);
  const rows = useMemo(() => {
    const keyOf = ({ box, family }: BoxBlock): string =>
      origins ? `${origins[box].source.id}:${origins[box].start}` : family;
    return faultsByEquation(layout, result, sought, keyOf).slice(0, MOST_ROWS);
  }, [layout, origins, result, sought]);
  return (
    <table aria-label="Faults by equation">
      <thead>
        <tr>
          <th>{origins ? "equation" : "module"}</th>
          {["instances", ...COLUMNS].map((column) => (
            <th key={column} className="number">
              {column}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, instances, counts, worst }) => {
          const origin = worst.block.kind === "box" ? origins?.[worst.block.box] : undefined;
          return (
            <tr key={key}>
              <td className="code name">
                {origin ? <Link action={() => reveal(origin)}>{textOf(origin)}</Link> : key || request.net}
              </td>
              <td className="number">{grouped(instances)}</td>
              {COLUMNS.map((column) => (
                <td key={column} className={counts[column] > 0 ? "number" : "number none"}>
                  {grouped(counts[column])}
                </td>
              ))}
              <td className="number">
                <Link action={() => descend(worst)}>Worst</Link>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Constraints({ tests: { constraints } }: { tests: NetTests }): ReactNode {
  if (constraints.length === 0)
    return <p className="hint">To constrain signals, click each wire and press I, or choose a box. Then press K.</p>;
  return (
    <table aria-label="Constraints">
      <tbody>
        {[...constraints.entries()].map(([at, constraint]) => (
          <tr key={at}>
            <td>{constraint.mandatory ? "mandatory" : "optional"}</td>
            <td className="code prose">{constraint.signals.map(({ text }) => text).join(" ")}</td>
            <td className="code">
              {[...constraint.vectors.entries()].map(([nth, { kind, bits }]) => (
                <div key={nth}>
                  {kind} {bits}
                </div>
              ))}
            </td>
            <td className="number">
              <Link action={() => editConstraint(constraint)}>Edit</Link>
              <Link action={() => removeConstraint(constraint)}>Remove</Link>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Declarations({ tests: { declarations } }: { tests: NetTests }): ReactNode {
  const review = useTesting((state) => state.review);
  if (declarations.length === 0)
    return <p className="hint">To declare open faults redundant, choose them or their box and press X.</p>;
  return (
    <table aria-label="Declarations">
      <tbody>
        {[...declarations.entries()].map(([at, declaration]) => {
          const found = review?.declared[at]?.filter((index) => index >= 0);
          const missing = found ? declaration.faults.length - found.length : 0;
          const detected = found?.filter((index) => review?.result.status[index] === DETECTED).length ?? 0;
          return (
            <tr key={at}>
              <td className="prose">{declaration.reason}</td>
              <td>
                {counted(declaration.faults.length, "fault")}
                {missing > 0 && `, ${grouped(missing)} not in these results`}
                {detected > 0 && <strong>, {grouped(detected)} detected after all</strong>}
              </td>
              <td className="number">
                {found && found.length > 0 && <Link action={() => chooseFault(found[0])}>Show</Link>}
                <Link action={() => revoke(declaration)}>Revoke</Link>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
