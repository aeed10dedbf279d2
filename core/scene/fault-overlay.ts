import {
  allFaults,
  countFaults,
  type FaultCounts,
  type FaultRange,
  type FaultResult,
  faultMark,
  faultsOfGates,
  faultsOnPin,
} from "../faults/result.ts";
import { grouped } from "../integers.ts";
import type { Overlay } from "./overlay.ts";
import { type Colour, HEATS } from "./palette.ts";
import type { Place } from "./place.ts";

/** The share of open faults, in percent, at which each heat colour after the first begins. */
const THRESHOLDS = [2, 10, 25, 50];

export function faultsAt(result: FaultResult, { block, firstCell, parent }: Place): FaultRange {
  return parent ? faultsOfGates(result, firstCell, Number(block.cellCount)) : allFaults(result);
}

/** The faults that are neither detected nor known to be redundant. */
export function openCount({ untested, aborted }: FaultCounts): number {
  return untested + aborted;
}

export function heatOf(counts: FaultCounts): Colour | undefined {
  const share = (100 * openCount(counts)) / counts.faults;
  return share > 0 ? HEATS[THRESHOLDS.filter((threshold) => share >= threshold).length] : undefined;
}

export function faultOverlay(result: FaultResult): Overlay {
  const countsAt = (place: Place): FaultCounts => countFaults(result, faultsAt(result, place));
  const bands = HEATS.map((colour, index) => ({
    colour,
    label: index < THRESHOLDS.length ? `< ${THRESHOLDS[index]}%` : `≥ ${THRESHOLDS[index - 1]}%`,
  }));
  return {
    title: "Open faults",
    legend: [{ colour: "box", label: "none" }, ...bands],
    heat: (place) => heatOf(countsAt(place)),
    captions(place) {
      const counts = countsAt(place);
      if (counts.faults === 0) return [];
      const statuses = (["untested", "aborted", "redundant"] as const).filter((status) => counts[status] > 0);
      const lines = statuses.map((status) => `${grouped(counts[status])} ${status}`);
      const open = openCount(counts);
      return [[...lines, `${grouped(counts.detected)} detected`], lines.slice(0, 1), open > 0 ? [grouped(open)] : []];
    },
    pinMark: ({ firstCell }, pin) =>
      faultsOnPin(result, firstCell, pin)
        .filter(({ status }) => status !== "detected")
        .map(faultMark)
        .join(" "),
  };
}
