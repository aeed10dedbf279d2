import { type ReactNode, useEffect } from "react";
import { runCommand } from "../commands/command.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { Tables } from "../testing/Tables.tsx";
import { Breadcrumbs } from "./Breadcrumbs.tsx";
import { CanvasFooter, LayerKey } from "./CanvasFooter.tsx";
import { NAVIGATE } from "./commands.ts";
import { LayoutCanvas } from "./LayoutCanvas.tsx";
import { Minimap } from "./Minimap.tsx";
import { cancelLayout, retryLayout, useNavigator } from "./store.ts";
import { useTab } from "./tab.ts";
import "./navigator.css";
import "./overlays.css";

/** The mouse's fourth and fifth buttons, with which the browser would otherwise leave the page. */
function travelOnButton(event: MouseEvent): void {
  const command = [NAVIGATE.back, NAVIGATE.forward][event.button - 3];
  if (!command) return;
  event.preventDefault();
  runCommand(command);
}

export function NavigatorView(): ReactNode {
  const { shown, busy, request, problems } = useNavigator();
  const hasMinimap = useTab((state) => state.hasMinimap);
  useEffect(() => {
    addEventListener("mouseup", travelOnButton);
    return () => removeEventListener("mouseup", travelOnButton);
  }, []);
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
        {[
          NAVIGATE.back,
          NAVIGATE.forward,
          NAVIGATE.ascend,
          NAVIGATE.search,
          NAVIGATE.zoomOut,
          NAVIGATE.zoomIn,
          NAVIGATE.zoomToSelection,
          NAVIGATE.fit,
        ].map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </div>
      <div className="canvas-frame">
        <LayoutCanvas shown={shown} />
        <LayerKey />
        {hasMinimap && <Minimap layout={shown.layout} />}
      </div>
      <CanvasFooter hasWires={shown.origins !== undefined} />
      <Tables shown={shown} />
    </>
  );
}
