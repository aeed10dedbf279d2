import { AXIS_SIDES, OPPOSITE, type Side } from "../calculus/side.ts";
import type { Term, TermOf } from "../calculus/term.ts";
import type { Draft, Wishes } from "./draft.ts";
import { linesUp, type Rows, reader, spanOf } from "./rows.ts";
import { CHANNEL_PENALTY } from "./stack.ts";

export interface Request {
  readonly term: Term;
  readonly wishes: Wishes;
}

/** A computation that yields the terms that it needs drafted, so that their depth does not use the call stack. */
export type Drafting<Result> = Generator<Request, Result, Draft>;

/** What is known of a term before it is drafted. */
export interface Estimate {
  /** With its parts packed, and no channels. */
  readonly width: number;
  readonly height: number;
  /** It holds a cell or a box, which stretch less readily than wiring. */
  readonly rigid: boolean;
  /** How many compositions lie within each other in it, down to its boxes. */
  readonly nesting: number;
}

/** Each level at which parts may be drafted again multiplies the work. */
const DEEPEST_SECOND_TRY = 2;
const LOWEST_CHANNEL = 2;

export const DIMENSIONS = {
  beside: { along: "width", across: "height" },
  above: { along: "height", across: "width" },
} as const;

/** Returns a function that gives each part in turn its share of what is wished of a composition's flanks. */
export function flankSharer(wishes: Wishes, flanks: readonly Side[]): (part: Term) => Wishes {
  const side = flanks.find((flank) => wishes[flank]);
  const wish = side && wishes[side];
  if (!wish) return () => ({});
  const next = reader(wish);
  return ({ sides }) => (sides[side].length > 0n ? { [side]: next(Number(sides[side].length)) } : {});
}

function wishing(wishes: Wishes, side: Side, rows: Rows | undefined): Wishes {
  return rows?.length ? { ...wishes, [side]: rows, [OPPOSITE[side]]: undefined } : wishes;
}

/** The part that the others adapt to: the broadest rigid one, unless a wish from outside is broader still. */
function leaderOf({ axis }: TermOf<"compose">, estimates: readonly Estimate[], wishes: Wishes): number {
  const { entry, exit } = AXIS_SIDES[axis];
  const breadth = (estimate: Estimate): number => estimate[DIMENSIONS[axis].across];
  let leader = 0;
  estimates.forEach((estimate, at) => {
    const best = estimates[leader];
    if (estimate.rigid === best.rigid ? breadth(estimate) > breadth(best) : estimate.rigid) leader = at;
  });
  const wish = wishes[entry] ?? wishes[exit];
  if (!wish || (estimates[leader].rigid && spanOf(wish) < breadth(estimates[leader]))) return leader;
  return wishes[entry] ? 0 : estimates.length - 1;
}

/** Drafts the parts of a composition outwards from its leader, each stretched to meet the one before. */
export function* fitParts(term: TermOf<"compose">, estimates: readonly Estimate[], wishes: Wishes): Drafting<Draft[]> {
  const { parts } = term;
  const { entry, exit, flanks } = AXIS_SIDES[term.axis];
  const last = parts.length - 1;
  const outer = parts.map(flankSharer(wishes, flanks));
  outer[0] = wishing(outer[0], entry, wishes[entry]);
  outer[last] = wishing(outer[last], exit, wishes[exit]);

  const drafts: Draft[] = new Array(parts.length);
  const meeting = (at: number, neighbour: number): Request => {
    const side = neighbour < at ? entry : exit;
    return { term: parts[at], wishes: wishing(outer[at], side, drafts[neighbour].terminals[OPPOSITE[side]]) };
  };
  const leader = leaderOf(term, estimates, wishes);
  drafts[leader] = yield { term: parts[leader], wishes: outer[leader] };
  for (let at = leader + 1; at <= last; at++) drafts[at] = yield meeting(at, at - 1);
  for (let at = leader - 1; at >= 0; at--) drafts[at] = yield meeting(at, at + 1);

  // Where a part could not meet the one before, that one tries to meet it, and then it tries once more itself.
  const hasChannel = (joint: number): boolean =>
    joint >= 0 && joint < last && !linesUp(drafts[joint].terminals[exit], drafts[joint + 1].terminals[entry]);
  const mayRetry = (at: number): boolean => estimates[at].nesting <= DEEPEST_SECOND_TRY;
  const { along, across } = DIMENSIONS[term.axis];
  const length = drafts.reduce((sum, draft) => sum + draft[along], 0);
  const breadth = drafts.reduce((most, draft) => Math.max(most, draft[across]), 0);
  const areaNear = (joint: number): number => {
    const channels = [joint - 1, joint, joint + 1].filter(hasChannel).length;
    const broadest = Math.max(breadth, drafts[joint][across], drafts[joint + 1][across]);
    return broadest * (length + channels * (LOWEST_CHANNEL + CHANNEL_PENALTY));
  };
  for (let joint = 0; joint < last; joint++) {
    const [inner, outward] = joint < leader ? [joint + 1, joint] : [joint, joint + 1];
    if (!mayRetry(inner) || !hasChannel(joint)) continue;
    const before = { area: areaNear(joint), inner: drafts[inner], outward: drafts[outward] };
    drafts[inner] = yield meeting(inner, outward);
    if (mayRetry(outward) && hasChannel(joint)) drafts[outward] = yield meeting(outward, inner);
    if (areaNear(joint) >= before.area) [drafts[inner], drafts[outward]] = [before.inner, before.outward];
  }
  return drafts;
}
