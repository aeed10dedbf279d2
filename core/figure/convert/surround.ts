import { AXIS_SIDES, type Axis, bySide, OPPOSITE, SIDES, type Side } from "../../calculus/side.ts";
import type { Scope } from "../../language/design.ts";
import type { Rect } from "../model.ts";
import { along, edge, STEPS } from "../plane.ts";
import { type Block, join } from "./block.ts";
import { ACROSS, pieceCount } from "./pieces.ts";
import { type Border, bent, type Lead, type Strand } from "./strand.ts";
import { switchbox } from "./switchbox.ts";

/** An item alone in its region. */
export interface Island {
  readonly block: Block;
  readonly rect: Rect;
  readonly pins: Border;
  readonly border: Border;
}

/** The item with a channel on each side, through which its pins reach the border and other wires go round it. */
export function surround(island: Island, scope: Scope): Block {
  const [rows, columns] = [ring("above", island, scope), ring("beside", island, scope)];
  return pieceCount(columns.net) < pieceCount(rows.net) ? columns : rows;
}

/** The channels at the two ends of `axis`, the caps, take the corners. */
function ring(axis: Axis, island: Island, scope: Scope): Block {
  const { block, pins, border } = island;
  const { entry, exit, flanks } = AXIS_SIDES[axis];
  const leads = [...new Set(SIDES.flatMap((side) => [...border[side], ...pins[side]]).map(({ lead }) => lead))];
  const passed = leads.map((lead) => ({ lead, sides: channelsOf(lead, island) }));
  const corner = (cap: Side, flank: Side): Strand[] =>
    passed
      .filter(({ sides }) => sides.has(cap) && sides.has(flank))
      // Three corners join all four channels; a fourth would close a loop.
      .filter(({ sides }) => sides.size < 4 || cap === entry || flank === flanks[0])
      .flatMap(({ lead }) => cornerStrand(lead, cap, flank, island) ?? [])
      .sort((a, b) => a.at - b.at);
  const [before, after] = [entry, exit].map((cap) => {
    const inner = [...corner(cap, flanks[0]), ...pins[cap], ...corner(cap, flanks[1])];
    return switchbox(
      bySide((side) => (side === cap ? border[cap] : side === OPPOSITE[cap] ? inner : [])),
      scope,
    );
  });
  const [first, last] = flanks.map((flank) =>
    switchbox(
      bySide((side) => (side === flank ? border[flank] : side === OPPOSITE[flank] ? pins[flank] : corner(side, flank))),
      scope,
    ),
  );
  return join(axis, [before, join(ACROSS[axis], [first, block, last]), after]) ?? block;
}

/** The channels that a lead runs in: those where it has a strand or a pin, and a way round if they are opposite. */
function channelsOf(wanted: Lead, { rect, pins, border }: Island): Set<Side> {
  const on = (strands: readonly Strand[]): Strand[] => strands.filter(({ lead }) => lead === wanted);
  const sides = SIDES.filter((side) => on([...border[side], ...pins[side]]).length > 0);
  if (sides.length !== 2 || sides[0] !== OPPOSITE[sides[1]]) return new Set(sides);
  const [low, high] = SIDES.filter((side) => !sides.includes(side));
  const [{ at }] = on([...sides.flatMap((side) => border[side]), ...pins[sides[0]]]);
  return new Set([...sides, 2 * at < edge(rect, low) + edge(rect, high) ? low : high]);
}

/** Where a lead passes between two channels, placed and ordered so that it neither crosses nor twists needlessly. */
function cornerStrand(wanted: Lead, cap: Side, flank: Side, { rect, pins, border }: Island): Strand | undefined {
  const on = (strands: readonly Strand[]): Strand | undefined => strands.find(({ lead }) => lead === wanted);
  const outside = (gap: number): number => edge(rect, flank) + STEPS[flank][along(cap)] * gap;
  const depth = ({ at }: Strand): number => Math.abs(at - edge(rect, cap)) / (rect.width + rect.height);
  const pin = on(pins[flank]);
  const sideways = on(border[flank]);
  const turning = on(pins[cap]);
  return (
    on(border[cap]) ??
    (pin && { ...bent(pin, flank, cap), at: outside(depth(pin)) }) ??
    (sideways && {
      ...bent(sideways, OPPOSITE[flank], cap),
      at: outside(rect.width + rect.height - depth(sideways)),
    }) ??
    on(border[OPPOSITE[cap]]) ??
    (turning && { ...bent(turning, cap, OPPOSITE[cap]), at: outside(Math.abs(turning.at - edge(rect, flank))) })
  );
}
