import { type ReactNode, useMemo } from "react";
import { grouped } from "../../core/integers.ts";
import { printLevels, printNumber, RADIXES, readNumber } from "../../core/netlist/radix.ts";
import { isSoft } from "../../core/scene/expansion.ts";
import type { Place } from "../../core/scene/place.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { ChoiceField, CommitField } from "../controls/fields.tsx";
import { Section } from "../controls/Section.tsx";
import { NAVIGATE } from "./commands.ts";
import { type Fact, Facts } from "./Facts.tsx";
import { cancelFlattening, setInput, setRadix, useLive } from "./live.ts";
import { useSignal } from "./signal.ts";

export function ValuesPanel({ selection }: { selection: Place }): ReactNode {
  const { circuit, refusal, radix, inputs, cycle } = useLive();
  if (refusal || !circuit) {
    return (
      <Section title="Values">
        <p className="hint" role="status">
          {refusal ? `There are no values: ${refusal}.` : "Flattening…"}
        </p>
        {!refusal && (
          <button type="button" className="button plain" onClick={cancelFlattening}>
            Cancel
          </button>
        )}
      </Section>
    );
  }
  return (
    <div className="values">
      <Section
        title="Inputs"
        actions={<ChoiceField bare label="Radix" value={radix} options={RADIXES} onChange={setRadix} />}
      >
        {circuit.inputs
          .filter(({ signals }) => signals.length > 0)
          .map(({ name, signals: { length } }) => (
            <CommitField
              key={`${name} ${length}`}
              label={name}
              value={printNumber(inputs.get(name) ?? 0n, length, radix)}
              onFocus={(event) => event.target.select()}
              onCommit={(text) => setInput(name, readNumber(text, name, length))}
            />
          ))}
        {circuit.inputs.length === 0 && <p className="hint">The net has none.</p>}
        {circuit.flipFlops > 0 && (
          <div className="controls clock">
            <output aria-label="Clock">Cycle {grouped(cycle)}</output>
            <CommandButton command={NAVIGATE.step} look="plain" />
            <CommandButton command={NAVIGATE.reset} />
          </div>
        )}
      </Section>
      <Outputs />
      <InstanceValues selection={selection} />
    </div>
  );
}

function Outputs(): ReactNode {
  const { circuit, snapshot, radix } = useLive();
  if (!circuit?.outputs.length || !snapshot) return null;
  const facts = circuit.outputs.map(({ name, signals }): Fact => {
    const levels = Uint8Array.from(signals, (signal) => snapshot.levels[signal]);
    return [name, printLevels(levels, radix)];
  });
  return (
    <Section title="Outputs">
      <Facts facts={facts} />
    </Section>
  );
}

function InstanceValues({ selection }: { selection: Place }): ReactNode {
  const readings = useLive((live) => live.readings);
  const refusal = useSignal((signal) => signal.refusal);
  const facts = useMemo(
    () => selection.parent && readings?.of(selection).map(({ name, text }): Fact => [name, text]),
    [readings, selection],
  );
  if (refusal) return <p className="hint">Values are not shown inside this net: {refusal}.</p>;
  if (!facts) return null;
  return (
    <Section title={selection.block.kind === "cell" ? "Pins of the cell" : "Ports of the box"}>
      <Facts facts={facts} />
      {isSoft(selection) && <p className="hint">A soft net has no frame to read them on. Click one of its wires.</p>}
    </Section>
  );
}
