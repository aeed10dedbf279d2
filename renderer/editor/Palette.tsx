import { Box, Cable, Cpu, Split } from "lucide-react";
import { type FormEvent, memo, type ReactNode, useEffect, useMemo, useState } from "react";
import type { FigureContext } from "../../core/figure/pins.ts";
import { refusalOf, TextField } from "../controls/fields.tsx";
import { Section } from "../controls/Section.tsx";
import { PALETTE_FIELD_ID } from "./commands.ts";
import { currentDrawing } from "./drawing.ts";
import { type OfferedPart, placingWithImport } from "./importing.ts";
import { type LibraryNet, libraryNets } from "./library.ts";
import { chosenBy, matching, namesIn, type PalettePart, paletteOf } from "./parts.ts";
import { GateIcon } from "./shapes/GateShape.tsx";
import { setGesture } from "./store.ts";
import "./palette.css";

function pickUp(part: OfferedPart): void {
  (document.activeElement as HTMLElement | null)?.blur();
  // Leaving a field may just have changed the figure.
  const drawing = currentDrawing();
  if (drawing) setGesture(placingWithImport(drawing, part));
}

/** A key has no place to point at, so the part goes to the middle, from where the arrows move it. */
function placeInMiddle(part: OfferedPart): void {
  const drawing = currentDrawing();
  if (!drawing) return;
  const { x, y, width, height } = drawing.geometry.frame;
  placingWithImport(drawing, part).release({
    at: { x: x + width / 2, y: y + height / 2 },
    screen: { left: 0, top: 0 },
  });
}

/** An edit of a figure leaves it as it is. */
export const Palette = memo(Parts, (before, now) => namesIn(before.context) === namesIn(now.context));

function Parts({ context }: { readonly context: FigureContext }): ReactNode {
  const [typed, setTyped] = useState("");
  const [error, setError] = useState<string>();
  const [library, setLibrary] = useState<readonly LibraryNet[]>([]);
  useEffect(() => void libraryNets().then(setLibrary), []);
  const parts = useMemo(() => paletteOf(context, library), [context, library]);
  const shown = matching(parts, typed);
  const retype = (text: string): void => {
    setTyped(text);
    setError(undefined);
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const refusal = refusalOf(() => pickUp(chosenBy(parts, typed, context)));
    if (refusal === undefined) retype("");
    else setError(refusal);
  };
  const buttons = (kinds: readonly PalettePart["kind"][]): ReactNode =>
    shown
      .filter(({ kind, library }) => !library && kinds.includes(kind))
      .map((part) => <PartButton key={part.label} part={part} />);
  const paths = new Set(shown.flatMap((part) => part.library?.path ?? []));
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
      {[...paths].map((path) => (
        <details key={path} className="shelf" open={typed.trim() !== ""}>
          <summary>{path}</summary>
          {shown
            .filter((part) => part.library?.path === path)
            .map((part) => (
              <PartButton key={part.label} part={part} />
            ))}
        </details>
      ))}
    </Section>
  );
}

const ICONS = { cell: Cpu, family: Box, wiring: Cable, split: Split, gate: Cpu };

function PartButton({ part }: { readonly part: PalettePart }): ReactNode {
  const Icon = ICONS[part.kind];
  return (
    <button
      type="button"
      className={part.kind === "cell" || part.kind === "family" ? "row code" : "tile"}
      aria-label={`Place ${part.label}`}
      title={part.library?.title}
      // On the press, so that the part can be dragged to its place as well as clicked there.
      onPointerDown={() => pickUp(part)}
      onClick={({ detail }) => detail === 0 && placeInMiddle(part)}
    >
      {part.gate ? <GateIcon gate={part.gate} /> : part.glyph ? <b>{part.glyph}</b> : <Icon />}
      <span>{part.label}</span>
    </button>
  );
}
