import { jogFinder, NO_JOGS } from "./jogs.ts";
import { bendsOf, type Dimension, lengthOf, type Plan, type Promises } from "./plan.ts";
import { Squeeze } from "./squeeze.ts";

const DIMENSIONS: readonly Dimension[] = [0, 1];
const MOST_ROUNDS = 5;
/** How far from its ends a stretch of wire may jog. */
const JOG_REACH = 8;
/** Wires longer than this in all are given no new jogs. */
const LONGEST_FOR_JOGS = 2500;
const LONGEST_FOR_UNSTACKING_JOGS = 200;
/** A bend must save this much area to be worth its looks. */
const BEND_COST = 3;
const LENGTH_COST = 0.05;

export interface Tightened {
  readonly plan: Plan;
  readonly changed: boolean;
  readonly work: number;
}

function costOf(plan: Plan): number {
  return plan.size[0] * plan.size[1] + BEND_COST * bendsOf(plan) + LENGTH_COST * lengthOf(plan);
}

/** Squeezes a plan in x and y by turns, first with the jogs that it has and then with new ones, while that pays. */
export function tighten(start: Plan, promises: Promises, mostWork: number): Tightened {
  let work = 0;
  const squeezed = (plan: Plan, along: Dimension, jogs = NO_JOGS, unstack = false): Plan => {
    if (work >= mostWork) return plan;
    const squeeze = new Squeeze(plan, along, promises, jogs, unstack);
    const result = squeeze.solve(mostWork - work);
    work += squeeze.work;
    return result;
  };
  const settled = (from: Plan, first: Dimension): Plan => {
    let plan = from;
    for (let turn = 0; turn < 2 * MOST_ROUNDS; turn++) {
      const next = squeezed(plan, (first + turn) % 2 === 0 ? 0 : 1);
      if (costOf(next) < costOf(plan)) plan = next;
      else if (turn > 0) break;
    }
    return plan;
  };
  const better = (one: Plan, other: Plan): Plan => (costOf(other) < costOf(one) ? other : one);

  let best = settled(start, 1);
  if (best !== start && lengthOf(best) <= LONGEST_FOR_JOGS) best = better(best, settled(start, 0));
  for (const along of start.bodies.length > 1 ? DIMENSIONS : []) {
    const jogs = lengthOf(start) <= LONGEST_FOR_UNSTACKING_JOGS ? jogFinder(start, along, JOG_REACH) : NO_JOGS;
    const spread = squeezed(start, along, jogs, true);
    if (spread.size[along] > best.size[along]) best = better(best, settled(spread, along === 0 ? 1 : 0));
  }
  for (let round = 0; round < MOST_ROUNDS && lengthOf(best) <= LONGEST_FOR_JOGS; round++) {
    const before = best;
    for (const along of DIMENSIONS) {
      const jogged = squeezed(best, along, jogFinder(best, along, JOG_REACH));
      if (costOf(jogged) !== costOf(best)) best = better(best, settled(jogged, along === 0 ? 1 : 0));
    }
    if (best === before) break;
  }
  return { plan: best, changed: best !== start, work };
}
