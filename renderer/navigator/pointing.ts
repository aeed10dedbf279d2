import { toGrid } from "../../core/scene/camera.ts";
import { pick } from "../../core/scene/expansion.ts";
import type { Place } from "../../core/scene/place.ts";
import { pickTerminal, pickWire } from "../../core/scene/signals/pick-wire.ts";
import { WIRES_APART_SCALE } from "../../core/scene/signals/signal-shapes.ts";
import type { DrawnWire, Terminal } from "../../core/scene/signals/tracer.ts";
import { select } from "./actions.ts";
import { useCamera } from "./camera.ts";
import { isInput, toggleInput } from "./live.ts";
import { light } from "./signal.ts";
import type { Shown } from "./store.ts";
import { showTab, useTab } from "./tab.ts";

/** In pixels. */
const WIRE_REACH = 4;
const KNOB_REACH = 7;

/** What is under the pointer. */
export interface Target {
  readonly place: Place;
  readonly wire?: DrawnWire;
  readonly input?: Terminal;
}

export function targetAt({ layout, expansion, origins }: Shown, left: number, top: number): Target {
  const camera = useCamera.getState();
  const { x, y } = toGrid(camera, left, top);
  const place = pick(layout, expansion, x, y);
  if (!origins || camera.scale < WIRES_APART_SCALE) return { place };
  const terminal = useTab.getState().tab === "values" && pickTerminal(layout, x, y, KNOB_REACH / camera.scale);
  if (terminal && isInput(terminal)) return { place, input: terminal };
  return { place, wire: pickWire(layout, expansion, x, y, WIRE_REACH / camera.scale, useTab.getState().hidden) };
}

export function click({ place, wire, input }: Target): void {
  if (input) {
    toggleInput(input);
    return;
  }
  select(place);
  if (!wire) return;
  light(wire);
  if (useTab.getState().tab === "box") showTab("values");
}
