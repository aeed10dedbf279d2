import type { ReactNode } from "react";
import type { Overlay } from "../../core/scene/overlay.ts";
import { LEVEL_PENS } from "../../core/scene/signals/readings.ts";
import { useColours } from "../state/view.ts";
import { TEST } from "../testing/commands.ts";
import { useTesting } from "../testing/store.ts";
import { useDepth } from "./depth.ts";
import { useLook } from "./look.ts";
import { OVERLAYS, type OverlayKind, showOverlay, toggleLayer, useTab } from "./tab.ts";

/** The choice of overlay, and its legend. */
export function CanvasFooter({ hasWires }: { hasWires: boolean }): ReactNode {
  const { overlay, readings } = useLook();
  const kind = useTab((state) => state.overlay);
  const sought = useTesting((testing) => testing.sought);
  const refusal = useDepth((depth) => depth.refusal);
  if (readings) {
    return (
      <footer className="canvas-footer hint">
        <LevelLegend />
      </footer>
    );
  }
  const hints: Partial<Record<OverlayKind, string>> = {
    faults: "Double-click a box to descend into it. Drag to pan, scroll to zoom.",
    depth: refusal ? `No depths: ${refusal}` : "Finding the critical path…",
  };
  return (
    <footer className="canvas-footer hint">
      <select
        aria-label="Overlay"
        value={kind}
        onChange={({ target }) => {
          showOverlay(target.value as OverlayKind);
          // The navigator's keys do not reach past a focused field.
          target.blur();
        }}
      >
        {Object.entries(OVERLAYS).map(([value, label]) => (
          <option key={value} value={value} disabled={!hasWires && !(value in hints)}>
            {label}
          </option>
        ))}
      </select>
      {overlay ? <Legend overlay={overlay} /> : (hints[kind] ?? (hasWires ? "" : "A netlist has no wires to measure."))}
      {overlay && kind === "faults" && (
        <>
          <button type="button" className="link" title="Y" onClick={TEST.sought.run}>
            Show {sought === "open" ? "redundant" : "open"}
          </button>
          <button type="button" className="link" title="Q" onClick={TEST.equations.run}>
            Tables
          </button>
        </>
      )}
    </footer>
  );
}

/** The key to layers and vias. A click on a layer hides or shows it. */
export function LayerKey(): ReactNode {
  const layers = useLook((look) => look.layers);
  const colours = useColours();
  if (!layers) return null;
  return (
    <div className="layer-key hint">
      {[...layers.entries()].map(([layer, colour]) => (
        <button
          key={layer}
          type="button"
          title="Hide or show"
          aria-pressed={colour !== undefined}
          onClick={() => toggleLayer(layer)}
        >
          <hr style={{ color: colours[colour ?? "strongLine"] }} />
          Layer {layer + 1}
        </button>
      ))}
      <span>
        <i /> via
      </span>
      <span>
        <i className="joint" /> on a joint
      </span>
    </div>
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
