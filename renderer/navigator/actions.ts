import type { Rectangle } from "../../core/layout/geometry.ts";
import { grown } from "../../core/scene/camera.ts";
import {
  CLOSED,
  changeExpansion,
  deepened,
  type Expansion,
  expansionAt,
  isSoft,
  opened,
} from "../../core/scene/expansion.ts";
import { frameOf, ownerOf, type Place } from "../../core/scene/place.ts";
import { type End, endsOf, terminalPoint } from "../../core/scene/signals/ends.ts";
import { reveal } from "../state/focus.ts";
import { notify } from "../state/view.ts";
import { Lane } from "../worker/lane.ts";
import { bringIntoView, flyTo } from "./camera.ts";
import { useSignal } from "./signal.ts";
import { changeShown, currentShown } from "./store.ts";
import { remember } from "./trail.ts";

/** Grid units shown round a cell that the camera goes to. */
const CELL_SURROUNDINGS = 9;

export function expandAt(place: Place, change: (old: Expansion) => Expansion): void {
  changeShown(({ layout, expansion }) => ({ expansion: changeExpansion(layout, expansion, place, change) }));
}

/** Chooses an instance, and opens the boxes that hide it. */
export function select(selection: Place): void {
  const owner = ownerOf(selection);
  if (owner) expandAt(owner, opened);
  changeShown(() => ({ selection }));
}

export function selectAndShow(place: Place): void {
  remember();
  select(place);
  if (place.block.kind === "cell") zoomTo(place);
  else bringIntoView(frameOf(place));
}

/** Shows an area, or the whole net, as a step that can be retraced. */
export function jumpTo(area?: Rectangle): void {
  remember();
  flyTo(area);
}

export function zoomToSelection(): void {
  remember();
  zoomTo(currentShown().selection);
}

function zoomTo(place: Place): void {
  flyTo(place.parent ? grown(frameOf(place), place.block.kind === "cell" ? CELL_SURROUNDINGS : 0) : undefined);
}

/** Goes into an instance: it is chosen, opened, and fills the window. */
export function descend(place: Place = currentShown().selection): void {
  remember();
  select(place);
  if (place.block.kind === "box") expandAt(place, opened);
  zoomTo(place);
}

export function ascend(): void {
  const owner = ownerOf(currentShown().selection);
  if (owner) descend(owner);
}

export function expandBy(steps: number): void {
  expandAt(currentShown().selection, (old) => deepened(old, steps));
}

/** Closes an instance; where it is closed already or cannot be, the box that holds it. */
export function collapse(from: Place = currentShown().selection): void {
  const { layout, expansion } = currentShown();
  let place: Place | undefined = from;
  if (from.block.kind === "cell" || expansionAt(layout, expansion, from).depth === 0) place = ownerOf(from);
  while (place && isSoft(place)) place = ownerOf(place);
  if (!place) return;
  expandAt(place, () => CLOSED);
  select(place);
}

/** Goes to a pin or a port of the signal that is lit. */
export function goToEnd(end: End): void {
  if ("place" in end) selectAndShow(end.place);
  else jumpTo(grown(terminalPoint(currentShown().layout, end), 2 * CELL_SURROUNDINGS));
}

export function goToDriver(): void {
  const { course } = useSignal.getState();
  const driver = course && endsOf(currentShown().layout, course).driver;
  if (driver) goToEnd(driver);
  else notify("No driver of this signal is known.");
}

const locator = new Lane();

/** Shows a box's equation, or the place in an equation where a cell is used. */
export async function goToEquation(): Promise<void> {
  const { selection, origins, request } = currentShown();
  const { block, firstCell } = selection;
  const origin =
    block.kind === "box"
      ? origins?.[block.box]
      : (await locator.run((jobs) => jobs.locateCell(request, firstCell)))?.value;
  if (origin) reveal(origin);
}
