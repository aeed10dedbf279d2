import { Fragment, type ReactNode, useState } from "react";
import { grouped } from "../../core/integers.ts";
import { LIMITS } from "../../core/language/limits.ts";
import { frameOf, pathAt } from "../../core/scene/place.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { CommitField } from "../controls/fields.tsx";
import { Section } from "../controls/Section.tsx";
import { FaultPanel } from "../testing/FaultPanel.tsx";
import { PickedPanel } from "../testing/PickedPanel.tsx";
import { expandBy } from "./actions.ts";
import { NAVIGATE } from "./commands.ts";
import { type Fact, Facts } from "./Facts.tsx";
import { SignalPanel } from "./SignalPanel.tsx";
import { type Shown, useNavigator } from "./store.ts";
import { useTab } from "./tab.ts";
import { ValuesPanel } from "./ValuesPanel.tsx";
import { ViaPanel } from "./ViaPanel.tsx";
import { wholeNumber } from "./whole-number.ts";
import "./values.css";

export function NavigatorInspector(): ReactNode {
  const shown = useNavigator((state) => (state.busy ? undefined : state.shown));
  const { tab } = useTab();
  if (!shown) return null;
  const { layout, selection, request } = shown;
  const path = pathAt(layout, selection).filter(Boolean);
  return (
    <div className="navigator-inspector">
      <Section
        title={selection.block.kind === "cell" ? "Cell" : selection.parent ? "Box" : "Net"}
        actions={shown.origins && <CommandButton command={NAVIGATE.equation} look="plain" />}
      >
        <h3>{path.at(-1) ?? request.net}</h3>
        {selection.parent && (
          <output className="path code" aria-label="Instance path">
            <span>
              {[...path.entries()].map(([depth, segment]) => (
                <Fragment key={depth}>
                  {depth > 0 && (
                    <>
                      /<wbr />
                    </>
                  )}
                  {segment}
                </Fragment>
              ))}
            </span>
          </output>
        )}
      </Section>
      <div className="tabs">
        {(["box", "vias", "values", "faults"] as const)
          .filter((each) => shown.origins || each !== "vias")
          .map((each) => (
            <CommandButton key={each} command={NAVIGATE[`${each}Tab`]} look="tab" pressed={tab === each} />
          ))}
      </div>
      <SignalPanel layout={layout} />
      <PickedPanel />
      {tab === "box" && (
        <>
          <Section title="Figures">
            <Facts facts={factsOf(shown)} />
          </Section>
          <ExpansionControls isBox={selection.block.kind === "box"} />
        </>
      )}
      {tab === "vias" && shown.origins && <ViaPanel shown={shown} />}
      {tab === "values" && <ValuesPanel selection={selection} />}
      {tab === "faults" && <FaultPanel layout={shown.layout} selection={selection} />}
    </div>
  );
}

function factsOf({ selection, figures, instances, origins }: Shown): Fact[] {
  const { block, parent } = selection;
  // A treemap has no sizes or wires worth telling.
  if (!origins) return [["Cells", block.cellCount]];
  const { width, height } = frameOf(selection);
  const size: Fact = ["Size", `${grouped(width)} × ${grouped(height)}`];
  if (block.kind !== "box") return [size];
  const common: Fact[] = [["Cells", block.cellCount], size, ["Crossings", block.crossings]];
  if (parent) return [["Instances in the net", instances.get(block.name) ?? 0n], ...common];
  return [...common, ["Wire length", figures.wireLength], ["Distinct boxes", Object.keys(figures.boxes).length]];
}

function ExpansionControls({ isBox }: { isBox: boolean }): ReactNode {
  const [steps, setSteps] = useState(2);
  const { expand, expandFully, collapse } = NAVIGATE;
  return (
    <Section
      title="Expansion"
      actions={[collapse, expand, expandFully].map((command) => (
        <CommandButton key={command.label} command={command} />
      ))}
    >
      <div className="controls">
        <CommitField
          label="Steps"
          value={String(steps)}
          onCommit={(text) => setSteps(wholeNumber(text, LIMITS.recursionDepth))}
        />
        <button type="button" className="button plain" disabled={!isBox} onClick={() => expandBy(steps)}>
          Expand by {steps}
        </button>
      </div>
    </Section>
  );
}
