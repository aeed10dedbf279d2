import type { ReactNode } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { useDrawing } from "../editor/drawing.ts";
import { FigureEditor } from "../editor/FigureEditor.tsx";
import { CaseStrip } from "../family/CaseStrip.tsx";
import { useTextBeside } from "../family/commands.ts";
import { useDesign } from "../state/design.ts";
import { useFocusedStatement } from "../state/focus.ts";
import { useView } from "../state/view.ts";
import { labelOf } from "./outline.ts";
import { TextPane } from "./TextPane.tsx";

/** The middle of the window while editing: one statement, as a figure or as text. */
export function StatementView(): ReactNode {
  const document = useDesign((state) => state.document);
  const focus = useView((view) => view.focus);
  const statement = useFocusedStatement();
  const drawing = useDrawing();
  const isTextBeside = useTextBeside((state) => state.isShown);
  if (!document || !focus) return <FirstSteps isEmpty={!document?.statements.some(({ kind }) => kind === "net")} />;
  const title = statement ? labelOf(statement) : "Unfinished text";
  const isDrawn = statement?.kind === "net" && drawing !== undefined;
  // The text keeps its place in the tree, and so its cursor, while typing leaves the equation unreadable.
  return (
    <>
      {statement?.kind === "net" && <CaseStrip focused={statement} />}
      <Group>
        {isDrawn && (
          <Panel id="figure" minSize={200}>
            <div className="half">
              <FigureEditor key={focus.start} title={title} />
            </div>
          </Panel>
        )}
        {isDrawn && isTextBeside && <Separator className="divider" />}
        {(!isDrawn || isTextBeside) && (
          <Panel id="text" minSize={160} defaultSize="42%">
            <div className="half">
              <header className="title-bar">
                <h1>{isDrawn ? "Text" : title}</h1>
              </header>
              <TextPane source={document.source} range={focus} />
            </div>
          </Panel>
        )}
      </Group>
    </>
  );
}

function FirstSteps({ isEmpty }: { readonly isEmpty: boolean }): ReactNode {
  return (
    <div className="empty">
      <h2>{isEmpty ? "Begin with the smallest case" : "Choose an equation on the left"}</h2>
      {isEmpty && (
        <p>
          A generator is a few equations. Make a cell such as a full adder, draw <code>Ripple[1]</code> with it, then
          draw <code>Ripple[n]</code> from two smaller copies of itself.
        </p>
      )}
      <div>
        <CommandButton command={STATEMENTS.newCell} look="plain" />
        <CommandButton command={STATEMENTS.newEquation} look="primary" />
      </div>
    </div>
  );
}
