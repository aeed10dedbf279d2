import type { ReactNode } from "react";
import { STATEMENTS } from "../commands/statements.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { FigureEditor } from "../editor/FigureEditor.tsx";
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
  if (!document || !focus) return <FirstSteps isEmpty={!document?.statements.some(({ kind }) => kind === "net")} />;
  const title = statement ? labelOf(statement) : "Unfinished text";
  if (statement?.kind === "net" && statement.body.kind === "figure")
    return <FigureEditor key={focus.start} title={title} />;
  return (
    <>
      <header className="title-bar">
        <h1>{title}</h1>
        <span className="hint">Written as text</span>
      </header>
      <TextPane source={document.source} range={focus} />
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
