import type { ReactNode } from "react";
import { renameNode } from "../../core/figure/edit.ts";
import { changeTerminal, changeWire } from "../../core/figure/edit-wires.ts";
import type { DrawnTerminal } from "../../core/figure/geometry.ts";
import { type Wire, type WireOrder, wireKey } from "../../core/figure/model.ts";
import { fail } from "../../core/language/diagnostic.ts";
import { ChoiceField, CommitField } from "../controls/fields.tsx";
import { typedName } from "../controls/parsing.ts";
import { Section } from "../controls/Section.tsx";
import { selectedIn } from "./actions.ts";
import { type Drawing, redraw, useDrawing } from "./drawing.ts";
import { BodyField, PortField, WidthField } from "./fields.tsx";
import { select, useEditor } from "./store.ts";

const ORDERS: readonly WireOrder[] = ["kept", "reversed", "flat"];

export function SelectionInspector(): ReactNode {
  const drawing = useDrawing();
  const hasSelection = useEditor(({ selection }) => selection).length > 0;
  const keys = drawing && hasSelection ? selectedIn(drawing) : [];
  if (!drawing || keys.length === 0) return null;
  if (keys.length > 1) return <Section title={`${keys.length} selected`} />;
  const [key] = keys;
  const { items, wires } = drawing.figure;
  const item = items.find(({ id }) => id === key);
  const wire = wires.find((other) => wireKey(other) === key);
  const terminal = drawing.geometry.terminals.find(({ end }) => end.node === key);
  return (
    <Section title={item ? "Item" : wire ? "Wire" : terminal ? "Terminal" : "Junction"}>
      <div key={key} className="form">
        {item && <BodyField drawing={drawing} item={item} />}
        {item?.body.kind === "split" && <p className="hint">From the dot on. A part of _ is as wide as its wire.</p>}
        {terminal && <TerminalFields drawing={drawing} terminal={terminal} />}
        {wire ? <WireFields drawing={drawing} wire={wire} /> : <NameField drawing={drawing} id={key} />}
      </div>
    </Section>
  );
}

function NameField({ drawing, id }: { readonly drawing: Drawing; readonly id: string }): ReactNode {
  const rename = (typed: string): void => {
    const { text } = typedName("The name", typed);
    redraw(drawing, renameNode(drawing.figure, id, text) ?? fail(`The figure already has something called ${text}.`));
    select([text]);
  };
  return <CommitField label="Name in the file" value={id} onCommit={rename} />;
}

function WireFields({ drawing, wire }: { readonly drawing: Drawing; readonly wire: Wire }): ReactNode {
  const change = (changes: Parameters<typeof changeWire>[3]): void =>
    redraw(drawing, changeWire(drawing.figure, drawing.context, wireKey(wire), changes));
  return (
    <>
      <code>{wireKey(wire)}</code>
      <WidthField width={wire.width} onChange={(width) => change({ width })} />
      <ChoiceField label="Order" value={wire.order} options={ORDERS} onChange={(order) => change({ order })} />
      <p className="hint">
        Kept joins first wire to first, reversed first to last, and flat whichever needs no crossings.
      </p>
      {wire.shaped && (
        <button type="button" className="button plain" onClick={() => change({ shaped: false })}>
          Route afresh
        </button>
      )}
    </>
  );
}

function TerminalFields({
  drawing,
  terminal,
}: {
  readonly drawing: Drawing;
  readonly terminal: DrawnTerminal;
}): ReactNode {
  const { id, width } = terminal.terminal;
  return (
    <>
      <PortField {...{ drawing, terminal }} />
      <WidthField
        width={width}
        onChange={(width) => redraw(drawing, changeTerminal(drawing.figure, drawing.context, id, { width }))}
      />
    </>
  );
}
