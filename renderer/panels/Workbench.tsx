import type { ReactNode } from "react";
import { Group, Panel, type PanelProps, Separator } from "react-resizable-panels";
import { Guard } from "../controls/Guard.tsx";
import { useView } from "../state/view.ts";
import { Equations } from "./Equations.tsx";
import { Problems } from "./Problems.tsx";
import { WholeText } from "./TextPane.tsx";

/** The panes round an open design. */
export function Workbench(): ReactNode {
  const mode = useView((view) => view.mode);
  return (
    <Group className="workbench">
      <Pane id="left" defaultSize={236} minSize={170}>
        <Equations />
      </Pane>
      <Separator className="divider" />
      <Panel id="centre" minSize={360}>
        <Group orientation="vertical">
          <Panel id="middle" minSize={200}>
            <main className="middle">
              <Guard key={mode}>
                <WholeText />
              </Guard>
            </main>
          </Panel>
          <Separator className="divider" />
          <Pane id="below" defaultSize={112} minSize={36}>
            <Problems />
          </Pane>
        </Group>
      </Panel>
      <Separator className="divider" />
      <Pane id="right" defaultSize={288} minSize={240}>
        <aside aria-label="Inspector" />
      </Pane>
    </Group>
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
