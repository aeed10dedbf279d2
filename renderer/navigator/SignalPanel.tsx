import { type ReactNode, useMemo, useState } from "react";
import { counted } from "../../core/integers.ts";
import type { Layout } from "../../core/layout/geometry.ts";
import { type End, endsOf, nameOfEnd } from "../../core/scene/signals/ends.ts";
import type { Course, DrawnWire } from "../../core/scene/signals/tracer.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Section } from "../controls/Section.tsx";
import { TEST } from "../testing/commands.ts";
import { goToEnd } from "./actions.ts";
import { NAVIGATE } from "./commands.ts";
import { type Fact, Facts } from "./Facts.tsx";
import { useLive } from "./live.ts";
import { useSignal } from "./signal.ts";

const READERS_A_PAGE = 50;

/** The signal that is lit. */
export function SignalPanel({ layout }: { layout: Layout }): ReactNode {
  const { wire, course, refusal } = useSignal();
  if (!wire) return null;
  return (
    <Section
      title="Signal"
      actions={[TEST.pick, NAVIGATE.unlight].map((command) => <CommandButton key={command.label} command={command} />)}
    >
      <SignalValue wire={wire} />
      {course ? (
        <Ends layout={layout} course={course} />
      ) : (
        <p className="hint">{refusal ? `Signals cannot be traced in this net: ${refusal}.` : "Tracing…"}</p>
      )}
    </Section>
  );
}

function SignalValue({ wire }: { wire: DrawnWire }): ReactNode {
  const readings = useLive((live) => live.readings);
  if (!readings) return null;
  const facts: Fact[] = [["Value", readings.numberOn([readings.map.signalOfWire(wire)])]];
  const bundle = readings.bundleOf(wire);
  if (bundle.length > 1) facts.push([`Bundle of ${bundle.length}`, readings.numberOn(bundle)]);
  return <Facts facts={facts} />;
}

function Ends({ layout, course }: { layout: Layout; course: Course }): ReactNode {
  const { driver, readers } = useMemo(() => endsOf(layout, course), [layout, course]);
  const [listed, setListed] = useState(READERS_A_PAGE);
  const link = (end: End): ReactNode => {
    const name = nameOfEnd(layout, end);
    return (
      <li key={name}>
        <button type="button" className="end" title={name} onClick={() => goToEnd(end)}>
          <bdi>{name}</bdi>
        </button>
      </li>
    );
  };
  return (
    <>
      <p className="hint">{driver ? "Driver" : course.complete ? "No driver" : "No driver found"}</p>
      {driver && (
        <ul className="ends" aria-label="Driver">
          {link(driver)}
        </ul>
      )}
      <p className="hint">
        {counted(readers.length, "reader")}
        {!course.complete && " found; the signal is too long to light in full"}
      </p>
      <ul className="ends" aria-label="Readers">
        {readers.slice(0, listed).map(link)}
        {readers.length > listed && (
          <li>
            <button type="button" className="end" onClick={() => setListed(listed + READERS_A_PAGE)}>
              Show more
            </button>
          </li>
        )}
      </ul>
    </>
  );
}
