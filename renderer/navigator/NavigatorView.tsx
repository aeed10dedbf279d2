import { type ReactNode, useMemo } from "react";
import { faultOverlay } from "../../core/scene/fault-overlay.ts";
import type { Overlay } from "../../core/scene/overlay.ts";
import { LEVEL_PENS } from "../../core/scene/signals/readings.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { useColours } from "../state/view.ts";
import { TEST } from "../testing/commands.ts";
import { useTesting } from "../testing/store.ts";
import { Tables } from "../testing/Tables.tsx";
import { Breadcrumbs } from "./Breadcrumbs.tsx";
import { NAVIGATE } from "./commands.ts";
import { LayoutCanvas } from "./LayoutCanvas.tsx";
import { useLive } from "./live.ts";
import { cancelLayout, retryLayout, useNavigator } from "./store.ts";
import { useTab } from "./tab.ts";
import "./navigator.css";

export function NavigatorView(): ReactNode {
  const { shown, busy, request, problems } = useNavigator();
  // Values and faults would hide each other, so the inspector's tab chooses between them.
  const showsValues = useTab(({ tab }) => tab === "values");
  const readings = useLive((live) => (showsValues ? live.readings : undefined));
  const result = useTesting(({ review }) => (showsValues ? undefined : review?.result));
  const sought = useTesting((testing) => testing.sought);
  const overlay = useMemo(() => result && faultOverlay(result, sought), [result, sought]);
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
      <LayoutCanvas shown={shown} overlay={overlay} readings={readings} />
      <footer className="canvas-footer hint">
        {readings ? (
          <LevelLegend />
        ) : overlay ? (
          <>
            <Legend overlay={overlay} />
            <button type="button" className="link" title="Y" onClick={TEST.sought.run}>
              Show {sought === "open" ? "redundant" : "open"}
            </button>
            <button type="button" className="link" title="Q" onClick={TEST.equations.run}>
              Tables
            </button>
          </>
        ) : (
          "Double-click a box to descend into it. Drag to pan, scroll to zoom."
        )}
      </footer>
      <Tables shown={shown} />
    </>
  );
}

function LevelLegend(): ReactNode {
  const colours = useColours();
  return (
    <ul className="legend" aria-label="Legend">
      {LEVEL_PENS.map(({ colour, weight }, level) => (
        <li key={colour}>
          <hr style={{ color: colours[colour], borderTopWidth: 1 + 2 * weight }} />
          {level}
        </li>
      ))}
      <li>Zoom in and click a wire to light its signal, or an input's knob to toggle it.</li>
    </ul>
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
