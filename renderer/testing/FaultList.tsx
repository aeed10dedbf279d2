import type { ReactNode } from "react";
import { describeFault } from "../../core/faults/report.ts";
import { countFaults, type Fault, faultAt, faultMark } from "../../core/faults/result.ts";
import { grouped } from "../../core/integers.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { cellAt } from "../../core/netlist/netlist.ts";
import { faultsAt, isOpen, soughtCount } from "../../core/scene/fault-overlay.ts";
import { type Place, pathAt, placeOfCell } from "../../core/scene/place.ts";
import { CheckField } from "../controls/fields.tsx";
import type { Review } from "../worker/test-jobs.ts";
import { chooseFault, toggleMarks, useChoice } from "./choice.ts";
import { nextSought } from "./seeking.ts";
import { useTesting } from "./store.ts";

const MOST_OF_A_BOX = 24;
const MOST_OF_A_CELL = 256;

/** All the faults of a cell, or the first sought ones of a box. */
export function FaultList({
  review,
  layout,
  selection,
}: {
  review: Review;
  layout: Layout;
  selection: Place;
}): ReactNode {
  const { result } = review;
  const sought = useTesting((state) => state.sought);
  const isCell = selection.block.kind === "cell";
  const range = faultsAt(result, selection);
  const faults: Fault[] = [];
  for (let from = range.from; faults.length < (isCell ? MOST_OF_A_CELL : MOST_OF_A_BOX); ) {
    const index = isCell ? from : nextSought(result, sought, from);
    if (index === undefined || index >= range.to) break;
    faults.push(faultAt(result, index));
    from = index + 1;
  }
  const counts = countFaults(result, range);
  const unlisted = (isCell ? counts.faults : soughtCount(counts, sought)) - faults.length;
  const depth = pathAt(layout, selection).length;
  const pathOf = ({ gate }: Fault): string =>
    gate === undefined || gate >= layout.blocks[layout.top].cellCount
      ? ""
      : pathAt(layout, placeOfCell(layout, gate)).slice(depth).join("/");
  const list = (label: string, listed: readonly Fault[]): ReactNode => {
    if (listed.length === 0) return null;
    const paths = listed.map(pathOf);
    return (
      <ul className="fault-list" aria-label={label}>
        {listed.map((fault, at) => (
          <Row
            key={fault.index}
            {...{ review, fault }}
            namesCell={!isCell}
            path={paths[at] === paths[at - 1] ? "" : paths[at]}
          />
        ))}
      </ul>
    );
  };
  return (
    <>
      {list("Open faults", faults.filter(isOpen))}
      {list(
        "Settled faults",
        faults.filter((fault) => !isOpen(fault)),
      )}
      {unlisted > 0 && <p className="hint">and {grouped(unlisted)} more</p>}
    </>
  );
}

interface RowProps {
  readonly review: Review;
  readonly fault: Fault;
  readonly namesCell: boolean;
  /** From the chosen box down to the cell, on the first of the cell's rows. */
  readonly path: string;
}

function Row({ review: { result, netlist }, fault, namesCell, path }: RowProps): ReactNode {
  const { index, gate, status } = fault;
  const choice = useChoice();
  const cell = namesCell && gate !== undefined ? `${cellAt(netlist, gate).name}${fault.cellFault ? ", " : "."}` : "";
  const described = describeFault(fault, result, netlist);
  // A cell fault's mark names it, and its description is too long for a row.
  const text = fault.cellFault ? `${cell}${status}` : `${cell}${described}, ${status}`;
  return (
    <li>
      {path && (
        <small className="hint code" title={path}>
          <bdi>{path}</bdi>
        </small>
      )}
      <button type="button" title={described} aria-current={choice.fault === index} onClick={() => chooseFault(index)}>
        <mark className={isOpen(fault) ? "open" : status}>{faultMark(fault)}</mark> {text}
      </button>
      {isOpen(fault) && (
        <CheckField bare label="Mark" value={choice.marked.has(index)} onChange={() => toggleMarks([index])} />
      )}
    </li>
  );
}
