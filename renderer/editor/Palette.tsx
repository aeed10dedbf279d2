import { Box, Cable, Cpu, Split } from "lucide-react";
import { type FormEvent, type ReactNode, useMemo, useState } from "react";
import { refusalOf, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/Section.tsx";
import { PALETTE_FIELD_ID } from "./commands.ts";
import { currentDrawing, type Drawing } from "./drawing.ts";
import { type Part, place, placing } from "./gestures/placing.ts";
import { chosenBy, matching, type PalettePart, paletteOf } from "./parts.ts";
import { GateIcon } from "./shapes/GateShape.tsx";
import { setGesture } from "./store.ts";

function pickUp(part: Part): void {
  (document.activeElement as HTMLElement | null)?.blur();
  // Leaving a field may just have changed the figure.
  const drawing = currentDrawing();
  if (drawing) setGesture(placing(drawing, part));
}

export function Palette({ drawing }: { readonly drawing: Drawing }): ReactNode {
  const [typed, setTyped] = useState("");
  const [error, setError] = useState<string>();
  const parts = useMemo(() => paletteOf(drawing.context), [drawing]);
  const shown = matching(parts, typed);
  const retype = (text: string): void => {
    setTyped(text);
    setError(undefined);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const refusal = refusalOf(() => pickUp(chosenBy(parts, typed, drawing.context)));
    if (refusal === undefined) retype("");
    else setError(refusal);
  };
  const buttons = (kinds: readonly PalettePart["kind"][]): ReactNode =>
    shown
      .filter(({ kind }) => kinds.includes(kind))
      .map((part) => <PartButton key={part.label} {...{ part, drawing }} />);
  return (
    <Section title="Palette">
      <form className="form" onSubmit={submit}>
        <TextField
          bare
          id={PALETTE_FIELD_ID}
          label="Name or expression to place"
          placeholder="Search, or an expression ↵"
          value={typed}
          error={error}
          onChange={retype}
          onKeyDown={(event) => event.key === "Escape" && event.currentTarget.blur()}
        />
      </form>
      <div className="gates">{buttons(["gate", "split"])}</div>
      {buttons(["cell"])}
      {buttons(["family"])}
      <div className="gates">{buttons(["wiring"])}</div>
    </Section>
  );
}

const ICONS = { cell: Cpu, family: Box, wiring: Cable, split: Split, gate: Cpu };

function PartButton({ part, drawing }: { readonly part: PalettePart; readonly drawing: Drawing }): ReactNode {
  const Icon = ICONS[part.kind];
  const { x, y, width, height } = drawing.geometry.frame;
  return (
    <button
      type="button"
      className={part.kind === "cell" || part.kind === "family" ? "row code" : "tile"}
      aria-label={`Place ${part.label}`}
      // On the press, so that the part can be dragged to its place as well as clicked there.
      onPointerDown={() => pickUp(part)}
      // A key has no place to point at, so the part goes to the middle, from where the arrows move it.
      onClick={({ detail }) => detail === 0 && place(drawing, part, { x: x + width / 2, y: y + height / 2 })}
    >
      {part.gate ? <GateIcon gate={part.gate} /> : part.glyph ? <b>{part.glyph}</b> : <Icon />}
      <span>{part.label}</span>
    </button>
  );
}
