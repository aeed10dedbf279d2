import type { ReactNode } from "react";
import { Group, Panel, type PanelProps, Separator } from "react-resizable-panels";
import { CompareView } from "../compare/CompareView.tsx";
import { Guard } from "../controls/Guard.tsx";
import { Section } from "../controls/Section.tsx";
import { useDrawing } from "../editor/drawing.ts";
import { Palette } from "../editor/Palette.tsx";
import { SelectionInspector } from "../editor/SelectionInspector.tsx";
import { Preview } from "../family/Preview.tsx";
import { HierarchyTree, NavigatorInspector, NavigatorView } from "../navigator/index.ts";
import { RulesPanel } from "../rules/RulesPanel.tsx";
import { PaneGroup } from "../shell/PaneGroup.tsx";
import { isImported, useDesign } from "../state/design.ts";
import { statementIn } from "../state/focus.ts";
import { type Mode, useView } from "../state/view.ts";
import { Equations } from "./Equations.tsx";
import { Problems } from "./Problems.tsx";
import { StatementInspector } from "./StatementInspector.tsx";
import { StatementView } from "./StatementView.tsx";
import { WholeText } from "./TextPane.tsx";

const MIDDLES: Partial<Record<Mode, ReactNode>> = {
  editor: <StatementView />,
  text: <WholeText />,
  navigator: <NavigatorView />,
};

const INSPECTORS: Partial<Record<Mode, ReactNode>> = {
  editor: (
    <>
      <Preview />
      <SelectionInspector />
      <RulesPanel />
      <StatementInspector />
    </>
  ),
  text: <AboutText />,
  navigator: <NavigatorInspector />,
};

function AboutText(): ReactNode {
  return (
    <Section title="Text">
      <p className="hint">
        {useDesign(isImported)
          ? "This is the netlist’s file. To change it, edit it elsewhere and open it again."
          : "This is the design’s file. What you type here shows in its figures, and shares their undo."}
      </p>
    </Section>
  );
}

/** The panes round an open design. */
export function Workbench(): ReactNode {
  const mode = useView((view) => view.mode);
  const imported = useDesign(isImported);
  if (mode === "compare")
    return (
      <Guard>
        <CompareView />
      </Guard>
    );
  const hasLeft = !imported || mode === "navigator";
  return (
    <PaneGroup id="columns" panelIds={[...(hasLeft ? ["left"] : []), "centre", "right"]} className="workbench">
      {hasLeft && (
        <>
          <Panel id="left" defaultSize={236} minSize={170} groupResizeBehavior="preserve-pixel-size">
            <LeftPanes mode={mode} imported={imported} />
          </Panel>
          <Separator className="divider" />
        </>
      )}
      <Panel id="centre" minSize={360}>
        <PaneGroup id="rows" panelIds={["middle", "below"]} orientation="vertical">
          <Panel id="middle" minSize={200}>
            <main className="middle">
              <Guard key={mode}>{MIDDLES[mode]}</Guard>
            </main>
          </Panel>
          <Separator className="divider" />
          <Pane id="below" defaultSize={84} minSize={36}>
            <Problems />
          </Pane>
        </PaneGroup>
      </Panel>
      <Separator className="divider" />
      <Pane id="right" defaultSize={300} minSize={240}>
        <aside aria-label="Inspector">{INSPECTORS[mode]}</aside>
      </Pane>
    </PaneGroup>
  );
}

function DrawingPalette(): ReactNode {
  const drawing = useDrawing();
  return drawing && <Palette context={drawing.context} />;
}

/** The equations, and beneath them whatever serves the middle of the window. A netlist has no equations. */
function LeftPanes({ mode, imported }: { readonly mode: Mode; readonly imported: boolean }): ReactNode {
  const focus = useView((view) => view.focus);
  const isDrawn = useDesign(({ document, design }) => design && statementIn(document, focus)?.kind === "net");
  const lower = mode === "navigator" ? <HierarchyTree /> : mode === "editor" && isDrawn && <DrawingPalette />;
  if (imported)
    return (
      <Group orientation="vertical">
        <Pane id="tree">{lower}</Pane>
      </Group>
    );
  return (
    <PaneGroup id="side" panelIds={["equations", ...(lower ? ["tools"] : [])]} orientation="vertical">
      <Pane id="equations" minSize={80} groupResizeBehavior="preserve-relative-size">
        <Equations />
      </Pane>
      {lower && (
        <>
          <Separator className="divider" />
          <Pane id="tools" defaultSize="52%" minSize={80}>
            {lower}
          </Pane>
        </>
      )}
    </PaneGroup>
  );
}

/** A side pane: it scrolls, and keeps its size when the window's changes. */
function Pane({ children, ...panel }: PanelProps): ReactNode {
  return (
    <Panel groupResizeBehavior="preserve-pixel-size" {...panel}>
      <div className="pane">
        <Guard>{children}</Guard>
      </div>
    </Panel>
  );
}
