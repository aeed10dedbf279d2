import {
  allFaults,
  countFaults,
  type Fault,
  type FaultResult,
  faultsOfGates,
  nextOpenFault,
} from "../../core/faults/result.ts";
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
import { faultsAt, openCount } from "../../core/scene/fault-overlay.ts";
import { childrenOf, frameOf, ownerOf, type Place, placeOfCell } from "../../core/scene/place.ts";
import { type End, endsOf, terminalPoint } from "../../core/scene/signals/ends.ts";
import { reveal } from "../state/focus.ts";
import { notify } from "../state/view.ts";
import { Lane } from "../worker/lane.ts";
import { bringIntoView, flyTo } from "./camera.ts";
import { useFaults } from "./faults.ts";
import { useSignal } from "./signal.ts";
import { changeShown, type Shown, useNavigator } from "./store.ts";

/** Grid units shown round a cell that the camera goes to. */
const CELL_SURROUNDINGS = 9;

function current(): Shown {
  const { shown } = useNavigator.getState();
  if (!shown) throw new Error("no net is laid out");
  return shown;
}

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
  select(place);
  if (place.block.kind === "cell") zoomTo(place);
  else bringIntoView(frameOf(place));
}

export function zoomTo(place: Place = current().selection): void {
  flyTo(place.parent ? grown(frameOf(place), place.block.kind === "cell" ? CELL_SURROUNDINGS : 0) : undefined);
}

/** Goes into an instance: it is chosen, opened, and fills the window. */
export function descend(place: Place = current().selection): void {
  select(place);
  if (place.block.kind === "box") expandAt(place, opened);
  zoomTo(place);
}

export function ascend(): void {
  const owner = ownerOf(current().selection);
  if (owner) descend(owner);
}

export function expandBy(steps: number): void {
  expandAt(current().selection, (old) => deepened(old, steps));
}

/** Closes an instance; where it is closed already or cannot be, the box that holds it. */
export function collapse(from: Place = current().selection): void {
  const { layout, expansion } = current();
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
  else flyTo(grown(terminalPoint(current().layout, end), 2 * CELL_SURROUNDINGS));
}

export function goToDriver(): void {
  const { course } = useSignal.getState();
  const driver = course && endsOf(current().layout, course).driver;
  if (driver) goToEnd(driver);
  else notify("No driver of this signal is known.");
}

const locator = new Lane();

/** Shows a box's equation, or the place in an equation where a cell is used. */
export async function goToEquation(): Promise<void> {
  const { selection, origins, request } = current();
  const { block, firstCell } = selection;
  const origin =
    block.kind === "box"
      ? origins[block.box]
      : (await locator.run((jobs) => jobs.locateCell(request, firstCell)))?.value;
  if (origin) reveal(origin);
}

const MOST_CHILDREN_COMPARED = 100_000;

/** Goes into the child of the chosen box that has the most open faults. */
export function descendToWorst(): void {
  const { layout, selection } = current();
  const { result } = useFaults.getState();
  let [worst, most, compared]: [Place | undefined, number, number] = [undefined, 0, 0];
  for (const child of result ? childrenOf(layout, selection) : []) {
    const open = result ? openCount(countFaults(result, faultsAt(result, child))) : 0;
    if (open > most) [worst, most] = [child, open];
    if (++compared === MOST_CHILDREN_COMPARED) break;
  }
  if (worst) descend(worst);
  else if (selection.block.kind !== "cell") notify("No part of this box has an open fault.");
}

function firstOnGate(result: FaultResult, from: number): Fault | undefined {
  const fault = nextOpenFault(result, { ...allFaults(result), from });
  return fault?.gate === undefined ? undefined : fault;
}

/** Goes to the first cell with an undetected fault in the chosen box, or to the next after the chosen cell. */
export function goToNextFault(): void {
  const { layout, selection } = current();
  const { result } = useFaults.getState();
  if (!result) return;
  const { from, to } = faultsOfGates(result, selection.firstCell, Number(selection.block.cellCount));
  const gate = (firstOnGate(result, selection.block.kind === "cell" ? to : from) ?? firstOnGate(result, 0))?.gate;
  if (gate === undefined) notify("Every fault on a cell is detected.");
  else descend(placeOfCell(layout, gate));
}
