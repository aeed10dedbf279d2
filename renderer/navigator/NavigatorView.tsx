import { type ReactNode, useMemo } from "react";
import { faultOverlay } from "../../core/scene/fault-overlay.ts";
import type { Overlay } from "../../core/scene/overlay.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { useColours } from "../state/view.ts";
import { Breadcrumbs } from "./Breadcrumbs.tsx";
import { NAVIGATE } from "./commands.ts";
import { useFaults } from "./faults.ts";
import { LayoutCanvas } from "./LayoutCanvas.tsx";
import { cancelLayout, retryLayout, useNavigator } from "./store.ts";
import "./navigator.css";

export function NavigatorView(): ReactNode {
  const { shown, busy, request, problems } = useNavigator();
  const result = useFaults((faults) => faults.result);
  const overlay = useMemo(() => result && faultOverlay(result), [result]);
  if (busy) {
    return (
      <div className="empty patient" role="status">
        <h2>Laying out {request?.net}…</h2>
        <button type="button" className="button plain" onClick={cancelLayout}>
          Cancel
        </button>
      </div>
    );
  }
  if (!shown) {
    return (
      <div className="empty">
        <h2>
          {request?.net} {problems.length > 0 ? "cannot be laid out" : "is not laid out"}
        </h2>
        {problems.length > 0 ? (
          <p>{problems[0].message}</p>
        ) : (
          <button type="button" className="button plain" onClick={retryLayout}>
            Lay out
          </button>
        )}
      </div>
    );
  }
  return (
    <>
      <div className="title-bar">
        <Breadcrumbs shown={shown} />
        {[NAVIGATE.ascend, NAVIGATE.zoomOut, NAVIGATE.zoomIn, NAVIGATE.zoomToSelection, NAVIGATE.fit].map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </div>
      <LayoutCanvas shown={shown} overlay={overlay} />
      <footer className="canvas-footer hint">
        {overlay ? <Legend overlay={overlay} /> : "Double-click a box to descend into it. Drag to pan, scroll to zoom."}
      </footer>
    </>
  );
}

function Legend({ overlay }: { overlay: Overlay }): ReactNode {
  const colours = useColours();
  return (
    <ul className="legend" aria-label="Legend">
      <li>{overlay.title}</li>
      {overlay.legend.map(({ colour, label }) => (
        <li key={colour}>
          <i style={{ background: colours[colour] }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
