import type { ReactNode } from "react";
import { grouped } from "../../core/integers.ts";
import type { BoxBlock } from "../../core/layout/geometry.ts";
import { counted, jointsIn } from "../../core/scene/figure-overlays.ts";
import { runCommand } from "../commands/command.ts";
import { Section } from "../controls/Section.tsx";
import { reporting } from "../state/view.ts";
import { NAVIGATE } from "./commands.ts";
import { type Fact, Facts } from "./Facts.tsx";
import { chosenBox, setSoftness, totalsOf, useSoftening } from "./softening.ts";
import type { Shown } from "./store.ts";

const MOST_NAMED = 3;

function signed(change: bigint | number): string {
  return change < 0 ? `−${grouped(-change)}` : `${change > 0 ? "+" : ""}${grouped(change)}`;
}

function SoftnessButton({ name, soft, children }: { name: string; soft: boolean; children: ReactNode }): ReactNode {
  return (
    <button type="button" className="button plain" onClick={() => reporting(() => setSoftness(name, soft))}>
      {children}
    </button>
  );
}

/** The via checkup: where the vias are, and what softening a box does to them. */
export function ViaPanel({ shown }: { shown: Shown }): ReactNode {
  const { layout, selection } = shown;
  const { block } = selection;
  const box = chosenBox();
  const boxes = selection.parent ? [block] : layout.blocks;
  const inexact = new Set(
    boxes.flatMap((each) => (each.kind === "box" && each.viaCount?.exact === false ? [each.name || "the top"] : [])),
  );
  return (
    <>
      <Section title="Vias">
        {block.kind === "box" && block.viaCount && (
          <Facts
            facts={[
              ["In all", block.viaCount.total],
              ["On joints", jointsIn(layout, block)],
              ["Outside its boxes", block.viaCount.own],
            ]}
          />
        )}
        {inexact.size > 0 && (
          <p className="hint note">
            The count may not be least in {[...inexact].slice(0, MOST_NAMED).join(", ")}
            {inexact.size > MOST_NAMED && ` and ${grouped(inexact.size - MOST_NAMED)} more`}.
          </p>
        )}
        {box ? <SoftnessControls box={box} /> : <p className="hint note">Click a box to soften it.</p>}
      </Section>
      <Change shown={shown} />
      <Suggestions />
      <SoftBoxes shown={shown} />
    </>
  );
}

function SoftnessControls({ box: { name, family, soft } }: { box: BoxBlock }): ReactNode {
  const verb = soft ? "Harden" : "Soften";
  return (
    <div className="controls">
      <SoftnessButton name={name} soft={!soft}>
        {verb}
      </SoftnessButton>
      {family !== name && (
        <SoftnessButton name={family} soft={!soft}>
          {verb} family
        </SoftnessButton>
      )}
    </div>
  );
}

function Change({ shown }: { shown: Shown }): ReactNode {
  const change = useSoftening((state) => state.change);
  if (change?.text !== shown.request.sources.main.text || change.net !== shown.request.net) return null;
  const after = totalsOf(shown);
  const fact = (label: string, key: keyof typeof after): Fact => [
    label,
    `${grouped(change.before[key])} → ${grouped(after[key])}`,
  ];
  return (
    <Section title="Change">
      <p className="note">{change.title}</p>
      <Facts facts={[fact("Vias", "vias"), fact("Area", "area"), fact("Distinct boxes", "boxes")]} />
    </Section>
  );
}

function Suggestions(): ReactNode {
  const { progress, suggestions } = useSoftening();
  const saving = suggestions?.filter(({ viasSaved }) => viasSaved > 0n);
  return (
    <Section
      title="Suggestions"
      actions={
        <button type="button" className="button plain" onClick={() => runCommand(NAVIGATE.suggest)}>
          {progress === undefined ? "Suggest" : "Cancel"}
        </button>
      }
    >
      {progress !== undefined && <progress aria-label="Boxes tried" value={progress} />}
      {saving?.length === 0 && (
        <p className="hint note">Softening saves no vias in {counted(suggestions?.length ?? 0, "trial")}.</p>
      )}
      <div className="softness-rows">
        {saving?.map(({ name, viasSaved, areaChange, boxesChange }) => (
          <SoftnessButton key={name} name={name} soft>
            <span className="code">{name}</span>
            <b>saves {counted(viasSaved, "via")}</b>
            <span className="hint">
              area {signed(areaChange)}, boxes {signed(boxesChange)}
            </span>
          </SoftnessButton>
        ))}
      </div>
    </Section>
  );
}

/** A soft net has no outline to click, so it is hardened from here. */
function SoftBoxes({ shown: { layout } }: { shown: Shown }): ReactNode {
  const families = new Set(
    layout.blocks.slice(0, layout.top).flatMap((block) => (block.kind === "box" && block.soft ? [block.family] : [])),
  );
  if (families.size === 0) return null;
  return (
    <Section title="Soft nets">
      <div className="softness-rows">
        {[...families].map((family) => (
          <SoftnessButton key={family} name={family} soft={false}>
            <span className="code">{family}</span>
            <span>Harden</span>
          </SoftnessButton>
        ))}
      </div>
    </Section>
  );
}
