import {
  allFaults,
  countFaults,
  type Fault,
  type FaultCounts,
  type FaultRange,
  type FaultResult,
  type FaultStatus,
  faultMark,
  faultsOfGates,
  faultsOnPin,
} from "../faults/result.ts";
import { grouped } from "../integers.ts";
import type { Overlay } from "./overlay.ts";
import { COOLS, type Colour, HEATS } from "./palette.ts";
import type { Place } from "./place.ts";

/** The faults that the designer is looking for: those still to be settled, or those that need no test. */
export type Sought = "open" | "redundant";

export const SOUGHT_STATUSES: Readonly<Record<Sought, readonly FaultStatus[]>> = {
  open: ["untested", "aborted"],
  redundant: ["redundant", "declared"],
};

/** The share of sought faults, in percent, at which each colour after the first begins. */
const THRESHOLDS = [2, 10, 25, 50];
const RAMPS: Readonly<Record<Sought, readonly Colour[]>> = { open: HEATS, redundant: COOLS };

export function faultsAt(result: FaultResult, { block, firstCell, parent }: Place): FaultRange {
  return parent ? faultsOfGates(result, firstCell, Number(block.cellCount)) : allFaults(result);
}

export function countsAt(result: FaultResult, place: Place): FaultCounts {
  return countFaults(result, faultsAt(result, place));
}

export function soughtCount(counts: FaultCounts, sought: Sought = "open"): number {
  return SOUGHT_STATUSES[sought].reduce((sum, status) => sum + counts[status], 0);
}

export function isOpen({ status }: Fault): boolean {
  return SOUGHT_STATUSES.open.includes(status);
}

export function heatOf(counts: FaultCounts, sought: Sought = "open"): Colour | undefined {
  const share = (100 * soughtCount(counts, sought)) / counts.faults;
  return share > 0 ? RAMPS[sought][THRESHOLDS.filter((threshold) => share >= threshold).length] : undefined;
}

/** A pin may have dozens of cell faults, so those are counted by status: `a×3 r×2`. */
function marksOf(faults: readonly Fault[]): string[] {
  const marks = faults.map(faultMark);
  if (!faults[0]?.cellFault) return marks;
  const letters = marks.map(([letter]) => letter);
  return [...new Set(letters)].map((letter) => `${letter}×${letters.filter((each) => each === letter).length}`);
}

export function faultOverlay(result: FaultResult, sought: Sought = "open"): Overlay {
  const bands = RAMPS[sought].map((colour, index) => ({
    colour,
    label: index < THRESHOLDS.length ? `< ${THRESHOLDS[index]}%` : `≥ ${THRESHOLDS[index - 1]}%`,
  }));
  const order = [...new Set([...SOUGHT_STATUSES[sought], ...SOUGHT_STATUSES.open, ...SOUGHT_STATUSES.redundant])];
  return {
    title: sought === "open" ? "Open faults" : "Redundant faults",
    legend: [{ colour: "box", label: "none" }, ...bands],
    heat: (place) => heatOf(countsAt(result, place), sought),
    captions(place) {
      const counts = countsAt(result, place);
      if (counts.faults === 0) return [];
      const lines = order
        .filter((status) => counts[status] > 0)
        .map((status) => `${grouped(counts[status])} ${status}`);
      const count = soughtCount(counts, sought);
      return [[...lines, `${grouped(counts.detected)} detected`], lines.slice(0, 1), count > 0 ? [grouped(count)] : []];
    },
    pinMark({ firstCell }, pin) {
      const faults = faultsOnPin(result, firstCell, pin).filter(({ status }) => status !== "detected");
      return { text: marksOf(faults).join(" "), colour: faults.some(isOpen) ? "danger" : "muted" };
    },
  };
}
