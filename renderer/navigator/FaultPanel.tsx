import type { ReactNode } from "react";
import {
  countFaults,
  type Fault,
  type FaultResult,
  faultMark,
  faultsOfPorts,
  openFaults,
} from "../../core/faults/result.ts";
import { counted, grouped } from "../../core/integers.ts";
import { faultsAt } from "../../core/scene/fault-overlay.ts";
import type { Place } from "../../core/scene/place.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { CommitField } from "../controls/fields.tsx";
import { Section } from "../controls/Section.tsx";
import { NAVIGATE } from "./commands.ts";
import { type Fact, Facts } from "./Facts.tsx";
import { cancelFaultSimulation, useFaults } from "./faults.ts";
import { wholeNumber } from "./whole-number.ts";

const MOST_PATTERNS = 1_000_000_000;
const MOST_LISTED = 24;

export function FaultPanel({ selection }: { selection: Place }): ReactNode {
  const { patterns, running, progress, result } = useFaults();
  return (
    <Section title="Stuck-at faults">
      <div className="controls">
        <CommitField
          label="Random patterns"
          value={String(patterns)}
          onCommit={(text) => useFaults.setState({ patterns: wholeNumber(text, MOST_PATTERNS) })}
        />
        {running ? (
          <button type="button" className="button plain" onClick={cancelFaultSimulation}>
            Cancel
          </button>
        ) : (
          <CommandButton command={NAVIGATE.simulateFaults} look={result ? "plain" : "primary"} />
        )}
      </div>
      {running && (
        <p className="hint">
          <progress value={progress?.patterns} max={progress?.totalPatterns} />
          {progress ? `${grouped(progress.detected)} of ${grouped(progress.faults)} detected` : "Flattening…"}
        </p>
      )}
      {result && !running && <Coverage result={result} selection={selection} />}
    </Section>
  );
}

function Coverage({ result, selection }: { result: FaultResult; selection: Place }): ReactNode {
  const { block, parent } = selection;
  const range = faultsAt(result, selection);
  const counts = countFaults(result, range);
  // Rounded down, so that 100% means all.
  const share = counts.faults > 0 ? Math.floor((10_000 * counts.detected) / counts.faults) / 100 : 100;
  const facts: Fact[] = [
    [parent ? "Faults in it" : "Faults", counts.faults],
    ["Detected", `${grouped(counts.detected)} (${share}%)`],
    ["Untested", counts.untested],
  ];
  const listed =
    block.kind === "cell"
      ? [...openFaults(result, range)]
      : parent
        ? []
        : [...openFaults(result, faultsOfPorts(result))];
  const pinName = ({ pin, gate }: Fault): string =>
    block.kind === "cell" && gate !== undefined ? block.pins[pin].name : result.faults.portBits[pin];
  return (
    <>
      <Facts facts={facts} />
      {listed.length > 0 && (
        <ul className="fault-list" aria-label="Open faults">
          {listed.slice(0, MOST_LISTED).map((fault) => (
            <li key={fault.index}>
              <mark>{faultMark(fault)}</mark> <code>{pinName(fault)}</code> stuck at {fault.stuckAt}, {fault.status}
            </li>
          ))}
          {listed.length > MOST_LISTED && <li>and {counted(listed.length - MOST_LISTED, "more fault")} on pins</li>}
        </ul>
      )}
      <div className="controls">
        <CommandButton command={NAVIGATE.worst} look="plain" />
        <CommandButton command={NAVIGATE.nextFault} look="plain" />
      </div>
    </>
  );
}
