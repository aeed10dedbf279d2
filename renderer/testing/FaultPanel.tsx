import type { ReactNode } from "react";
import { countFaults, type FaultCounts, type FaultResult } from "../../core/faults/result.ts";
import { counted, grouped } from "../../core/integers.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { faultsAt, soughtCount } from "../../core/scene/fault-overlay.ts";
import type { Place } from "../../core/scene/place.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { type Fact, Facts } from "../navigator/Facts.tsx";
import { ChosenFault } from "./ChosenFault.tsx";
import { chosenRange, useChoice } from "./choice.ts";
import { TEST } from "./commands.ts";
import { FaultList } from "./FaultList.tsx";
import { RunPanel } from "./RunPanel.tsx";
import { useRun } from "./runs.ts";
import { useTesting } from "./store.ts";
import "./testing.css";

export function FaultPanel({ layout, selection }: { layout: Layout; selection: Place }): ReactNode {
  const review = useTesting((state) => state.review);
  const isRunning = useRun(({ activity }) => activity !== undefined);
  const fault = useChoice((choice) => choice.fault);
  return (
    <div className="fault-panel">
      {(fault === undefined || isRunning) && <RunPanel showsCurve={!selection.parent} />}
      {review && !isRunning && (
        <>
          {fault !== undefined && <ChosenFault review={review} index={fault} />}
          <Section
            title="Coverage"
            actions={[TEST.worst, TEST.nextFault, TEST.constrain].map((command) => (
              <CommandButton key={command.label} command={command} />
            ))}
          >
            {fault === undefined && <Facts facts={factsAt(review.result, selection)} />}
            <Actions result={review.result} />
            <FaultList {...{ review, layout, selection }} />
          </Section>
        </>
      )}
    </div>
  );
}

/** Rounded down, so that 100% means all. */
function percent(part: number, { faults }: FaultCounts): string {
  return `${faults > 0 ? Math.floor((10_000 * part) / faults) / 100 : 100}%`;
}

function factsAt(result: FaultResult, place: Place): Fact[] {
  const range = faultsAt(result, place);
  const counts = countFaults(result, range);
  const constrained = result.constrained.subarray(range.from, range.to).reduce((sum, flag) => sum + flag, 0);
  const ifAny = (label: string, count: number): Fact[] => (count > 0 ? [[label, count]] : []);
  return [
    ["Faults", counts.faults],
    ["Detected", `${grouped(counts.detected)} (${percent(counts.detected, counts)})`],
    ["Redundant", counts.redundant],
    ...ifAny("… under a constraint", constrained),
    ...ifAny("Declared", counts.declared),
    ["Aborted", counts.aborted],
    ["Untested", counts.untested],
  ];
}

function Actions({ result }: { result: FaultResult }): ReactNode {
  const { marked } = useChoice();
  const count = marked.size || soughtCount(countFaults(result, chosenRange(result)));
  if (count === 0) return null;
  return (
    <>
      <p className="hint">For {counted(count, marked.size > 0 ? "marked fault" : "open fault")}:</p>
      <div className="controls">
        <CommandButton command={TEST.rerun} look="plain" />
        <CommandButton command={TEST.declare} look="plain" />
      </div>
    </>
  );
}
