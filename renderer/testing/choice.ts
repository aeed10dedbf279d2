import { create } from "zustand";
import { type FaultRange, type FaultResult, faultAt, openFaults } from "../../core/faults/result.ts";
import { faultsAt, isOpen } from "../../core/scene/fault-overlay.ts";
import { placeOfCell, topPlace } from "../../core/scene/place.ts";
import type { SensitisedTest } from "../../core/scene/signals/sensitised.ts";
import { SignalMap } from "../../core/scene/signals/signal-map.ts";
import type { Course } from "../../core/scene/signals/tracer.ts";
import { descend, select } from "../navigator/actions.ts";
import { traceWires, useSignal } from "../navigator/signal.ts";
import { useNavigator } from "../navigator/store.ts";
import { showTab } from "../navigator/tab.ts";
import { notify } from "../state/view.ts";
import { Lane } from "../worker/lane.ts";
import { testsOf } from "./archive.ts";
import { useTesting } from "./store.ts";

/** The faults that the designer has singled out, by their numbers. */
export interface ChoiceState {
  readonly fault?: number;
  /** That of `fault`, if it is detected. */
  readonly test?: SensitisedTest;
  /** The wires on which the test carries the fault to the outputs. */
  readonly path?: readonly Course[];
  /** Gathered from any number of boxes, to be acted on together. */
  readonly marked: ReadonlySet<number>;
}

const NO_FAULT = { fault: undefined, test: undefined, path: undefined };
const MOST_SIGNALS_DRAWN = 2000;

export const useChoice = create<ChoiceState>(() => ({ marked: new Set() }));

const lane = new Lane();

/** Goes to a fault's cell, and shows its test if it has one. */
export function chooseFault(fault: number): void {
  const { shown } = useNavigator.getState();
  const { review } = useTesting.getState();
  if (!shown || !review) return;
  const { gate } = faultAt(review.result, fault);
  if (gate === undefined) select(topPlace(shown.layout));
  else descend(placeOfCell(shown.layout, gate));
  showTab("faults");
  useChoice.setState({ ...NO_FAULT, fault });
  void findTest();
}

export function dropFault(): void {
  useChoice.setState(NO_FAULT);
}

async function findTest(): Promise<void> {
  const { shown } = useNavigator.getState();
  const { review } = useTesting.getState();
  const { fault } = useChoice.getState();
  const run = shown && testsOf(shown.request.net).run;
  if (!run || !review || fault === undefined || faultAt(review.result, fault).status !== "detected") return;
  void traceWires();
  const outcome = await lane.run((jobs) => jobs.findTest(shown.request, run, fault));
  if (!outcome || useChoice.getState().fault !== fault) return;
  if (!outcome.value) notify(outcome.problems[0].message, true);
  useChoice.setState({ test: outcome.value });
  drawPath();
}

function drawPath(): void {
  const { tracer } = useSignal.getState();
  const { test } = useChoice.getState();
  const attachments = useTesting.getState().review?.attachments;
  if (!tracer || !test || !attachments) return;
  useChoice.setState({ path: new SignalMap(tracer, attachments).coursesOf(test.signals.slice(0, MOST_SIGNALS_DRAWN)) });
}

function openIn(result: FaultResult, range: FaultRange): number[] {
  return [...openFaults(result, range)].filter(isOpen).map(({ index }) => index);
}

/** The chosen fault, or else those of the chosen box. */
export function chosenRange(result: FaultResult): FaultRange {
  const { fault } = useChoice.getState();
  const { shown } = useNavigator.getState();
  if (fault !== undefined) return { from: fault, to: fault + 1 };
  return shown ? faultsAt(result, shown.selection) : { from: 0, to: 0 };
}

/** The open faults that a command acts on: the marked ones, or else the chosen. */
export function faultsInHand(): number[] {
  const result = useTesting.getState().review?.result;
  const { marked } = useChoice.getState();
  if (!result) return [];
  return marked.size > 0 ? [...marked].sort((a, b) => a - b) : openIn(result, chosenRange(result));
}

/** Marks some faults, or unmarks them if all are marked. Without any, the chosen ones. */
export function toggleMarks(given?: readonly number[]): void {
  const result = useTesting.getState().review?.result;
  const faults = given ?? (result ? openIn(result, chosenRange(result)) : []);
  const marked = new Set(useChoice.getState().marked);
  const wereMarked = faults.every((fault) => marked.has(fault));
  for (const fault of faults) marked[wereMarked ? "delete" : "add"](fault);
  useChoice.setState({ marked });
}

export function clearMarks(): void {
  useChoice.setState({ marked: new Set() });
}

useSignal.subscribe((now, before) => now.tracer !== before.tracer && drawPath());
useNavigator.subscribe((now, before) => now.shown?.selection !== before.shown?.selection && dropFault());
useTesting.subscribe(({ review }, before) => {
  if (review === before.review) return;
  const { fault, marked } = useChoice.getState();
  const isSameList = review !== undefined && review.faultList === before.review?.faultList;
  const stillOpen = isSameList ? [...marked].filter((index) => isOpen(faultAt(review.result, index))) : [];
  useChoice.setState({ ...NO_FAULT, fault: isSameList ? fault : undefined, marked: new Set(stillOpen) });
  void findTest();
});
