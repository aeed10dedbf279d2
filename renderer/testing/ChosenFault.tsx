import type { ReactNode } from "react";
import { describeFault } from "../../core/faults/report.ts";
import { type FaultStatus, faultAt } from "../../core/faults/result.ts";
import { grouped } from "../../core/integers.ts";
import type { SensitisedTest } from "../../core/scene/signals/sensitised.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { type Fact, Facts } from "../navigator/Facts.tsx";
import type { Review } from "../worker/test-jobs.ts";
import { testsOf } from "./archive.ts";
import { useChoice } from "./choice.ts";
import { TEST } from "./commands.ts";
import { currentRequest } from "./store.ts";

const VERDICTS: Readonly<Record<FaultStatus, string>> = {
  untested: "No pattern so far detects it.",
  detected: "Looking for its test…",
  redundant: "It is proved to have no test.",
  aborted: "The search for a test gave up.",
  declared: "Declared redundant: ",
};

export function ChosenFault({ review, index }: { review: Review; index: number }): ReactNode {
  const test = useChoice((choice) => choice.test);
  const fault = faultAt(review.result, index);
  const { declarations } = testsOf(currentRequest().net);
  const isDeclared = fault.status === "declared";
  return (
    <Section title="Fault" actions={<CommandButton command={TEST.dropFault} />}>
      <p className="code described">{describeFault(fault, review.result, review.netlist)}</p>
      {test ? (
        <Test test={test} />
      ) : (
        <p className="hint">
          {fault.constrained ? "It has no test under the mandatory constraints." : VERDICTS[fault.status]}
          {isDeclared && declarations[review.declared.findIndex((indexes) => indexes.includes(index))]?.reason}
        </p>
      )}
      {isDeclared && (
        <div className="controls">
          <CommandButton command={TEST.revoke} look="plain" />
        </div>
      )}
    </Section>
  );
}

function Test({ test: { pattern, inputs, outputs } }: { test: SensitisedTest }): ReactNode {
  const facts: Fact[] = [
    ...inputs.map(({ name, bits }): Fact => [name, bits]),
    ...outputs.flatMap(({ name, good, faulty }): Fact[] => [
      [name, good],
      [`${name}, faulty`, faulty],
    ]),
  ];
  return (
    <>
      <p className="hint">Pattern {grouped(pattern + 1)} detects it.</p>
      <section className="test code" aria-label="Test">
        <Facts facts={facts} />
      </section>
    </>
  );
}
