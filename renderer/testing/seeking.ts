import { countFaults, type FaultResult } from "../../core/faults/result.ts";
import { firstIndex } from "../../core/graph.ts";
import { countsAt, type Sought, soughtCount } from "../../core/scene/fault-overlay.ts";
import { childrenOf, type Place } from "../../core/scene/place.ts";
import { descend } from "../navigator/actions.ts";
import { useNavigator } from "../navigator/store.ts";
import { notify } from "../state/view.ts";
import { chooseFault, chosenRange, useChoice } from "./choice.ts";
import { useTesting } from "./store.ts";

const MOST_CHILDREN_COMPARED = 100_000;

/** Goes into the child of the chosen box that has the most sought faults. */
export function descendToWorst(): void {
  const { shown } = useNavigator.getState();
  const { review, sought } = useTesting.getState();
  if (!shown || !review) return;
  let [worst, most, compared]: [Place | undefined, number, number] = [undefined, 0, 0];
  for (const child of childrenOf(shown.layout, shown.selection)) {
    const count = soughtCount(countsAt(review.result, child), sought);
    if (count > most) [worst, most] = [child, count];
    if (++compared === MOST_CHILDREN_COMPARED) break;
  }
  if (worst) descend(worst);
  else if (shown.selection.block.kind !== "cell") notify(`No part of this box has any ${sought} faults.`);
}

/** The first sought fault from `from` on. */
export function nextSought(result: FaultResult, sought: Sought, from: number): number | undefined {
  const left = result.status.length - from;
  const passed = firstIndex(left, (at) => soughtCount(countFaults(result, { from, to: from + at + 1 }), sought) > 0);
  return passed < left ? from + passed : undefined;
}

/** Goes to the first sought fault in the chosen box, or to the one after the chosen fault. */
export function goToNextFault(): void {
  const { review, sought } = useTesting.getState();
  if (!review) return;
  const { from, to } = chosenRange(review.result);
  const start = useChoice.getState().fault === undefined ? from : to;
  const next = nextSought(review.result, sought, start) ?? nextSought(review.result, sought, 0);
  if (next === undefined) notify(`There are no ${sought} faults.`);
  else chooseFault(next);
}
