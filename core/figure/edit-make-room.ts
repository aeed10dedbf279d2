import { OPPOSITE, type Side } from "../calculus/side.ts";
import { settle } from "./edit.ts";
import { endKey, type Figure, type Item, type Junction, type Point, type Rect } from "./model.ts";
import type { FigureContext } from "./pins.ts";
import { type Anchor, type PlacedItem, type Placement, placeFigure } from "./placement.ts";
import { along, boundsOf, overlap, padded, samePoint, shifted } from "./plane.ts";
import { signalsOf } from "./signals.ts";

/** New items that lie as they should among themselves, and where they are wanted. */
export interface Newcomers {
  readonly ids: readonly string[];
  /** Where what they replace lay. */
  readonly site: Rect;
  /** The side towards which their signals run. */
  readonly flow: Side;
}

/** Between rows, for the wires that change lanes. */
const GAP = 4;
const STUB = 2;
const OUTWARD = { north: { x: 0, y: -1 }, west: { x: -1, y: 0 }, east: { x: 1, y: 0 }, south: { x: 0, y: 1 } };

const times = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor });

/** Positions along the flow, and the moves made so far. */
class Site {
  readonly moves = new Map<string, Point>();
  private readonly partners: (anchor: Anchor) => Anchor[];

  constructor(
    placement: Placement,
    context: FigureContext,
    readonly flow: Side,
  ) {
    const { tap } = signalsOf(placement, context);
    this.partners = (anchor) => tap(anchor).signal.anchors.filter((other) => other !== anchor && other.facing);
  }

  depth({ x, y }: Point): number {
    return x * OUTWARD[this.flow].x + y * OUTWARD[this.flow].y;
  }

  range(rect: Rect): [top: number, bottom: number] {
    const ends = [this.depth(rect), this.depth(shifted(rect, { x: rect.width, y: rect.height }))];
    return [Math.min(...ends), Math.max(...ends)];
  }

  at({ end, point }: Anchor): Point {
    return shifted(point, this.moveOf(end.node));
  }

  rect({ item, rect }: PlacedItem): Rect {
    return { ...rect, ...shifted(rect, this.moveOf(item.id)) };
  }

  moveOf(id: string): Point {
    return this.moves.get(id) ?? { x: 0, y: 0 };
  }

  move({ item: { id } }: PlacedItem, by: Point): void {
    this.moves.set(id, shifted(this.moveOf(id), by));
  }

  lower(placed: PlacedItem, by: number): void {
    this.move(placed, times(OUTWARD[this.flow], by));
  }

  /** The pins of some items that face `side`, each with the pins and terminals that face it and are wired to it. */
  links(items: readonly PlacedItem[], side: Side): [Anchor, Anchor][] {
    const pins = items.flatMap((placed) => placed.pins).filter(({ facing }) => facing === side);
    return pins.flatMap((pin) =>
      this.partners(pin)
        .filter(({ facing }) => facing === OPPOSITE[side])
        .map((other): [Anchor, Anchor] => [pin, other]),
    );
  }
}

/** Gives a place to all that `after` has and `before` has not, moves what is in the way downstream, and routes. */
export function makeRoom(before: Figure, after: Figure, context: FigureContext, newcomers: Newcomers): Figure {
  const { flow } = newcomers;
  const old = placeFigure(before, context);
  const placement = placeFigure(after, context);
  const site = new Site(placement, context, flow);
  const block = placement.items.filter(({ item }) => newcomers.ids.includes(item.id));
  const splits = placement.items.filter((placed) => !block.includes(placed) && !before.items.includes(placed.item));
  const isOn = (items: readonly PlacedItem[], { end }: Anchor): boolean =>
    items.some(({ item }) => item.id === end.node);
  const bundleOf = (split: PlacedItem): Anchor | undefined => site.links([split], split.pins[0].facing)[0]?.[1];
  const attach = (split: PlacedItem): void => {
    const anchor = bundleOf(split);
    if (!anchor?.facing) return;
    const from = anchor.end.pin ? site.at(anchor) : (old.anchors.get(endKey(anchor.end))?.point ?? anchor.point);
    site.move(split, shifted(shifted(from, OUTWARD[anchor.facing], STUB), site.at(split.pins[0]), -1));
  };
  // The splits of the block's own pins move with it.
  for (const split of splits) attach(split);
  const group = [...block, ...splits.filter((split) => isOn(block, bundleOf(split) ?? split.pins[0]))];
  const heads = splits.filter(
    (split) => !group.includes(split) && site.links([split], flow).some(([, reader]) => isOn(group, reader)),
  );
  if (group.length > 0) seat(group, site, old, newcomers.site);
  pushAside(placement, site, [...heads, ...group], splits);

  const items = after.items.map((item): Item => ({ ...item, at: shifted(item.at, site.moveOf(item.id)) }));
  const seated = { ...after, items, junctions: after.junctions.filter((each) => before.junctions.includes(each)) };
  const forks = after.junctions.filter((each) => !before.junctions.includes(each));
  const closed = closeGaps({ ...seated, wires: [] }, context, site, site.range(newcomers.site)[0]);
  const { anchors } = placeFigure(closed, context);
  const junctions = [...closed.junctions, ...forks.map((fork) => atSource(fork, after, anchors, flow))];
  const stays = (end: Anchor["end"]): boolean => {
    const [was, is] = [old.anchors.get(endKey(end)), anchors.get(endKey(end))];
    return was !== undefined && is !== undefined && samePoint(was.point, is.point);
  };
  const wires = after.wires.map((wire) =>
    stays(wire.from) && stays(wire.to) ? wire : { ...wire, via: [], shaped: false },
  );
  return settle({ ...closed, junctions, wires }, context);
}

/** Moves the group as one: in line with what it is wired to, and below all that feeds it. */
function seat(group: readonly PlacedItem[], site: Site, old: Placement, wanted: Rect): void {
  const isOutside = ([, { end }]: [Anchor, Anchor]): boolean => !group.some(({ item }) => item.id === end.node);
  const where = (anchor: Anchor): Point =>
    anchor.end.pin ? site.at(anchor) : (old.anchors.get(endKey(anchor.end))?.point ?? anchor.point);
  const [inputs, outputs] = [OPPOSITE[site.flow], site.flow].map((side) => site.links(group, side).filter(isOutside));
  const bounds = boundsOf(group.map((placed) => site.rect(placed)));
  const axis = along(site.flow);
  const offsets = [...inputs, ...outputs]
    .map(([pin, other]) => where(other)[axis] - site.at(pin)[axis])
    .sort((a, b) => a - b);
  const across = offsets[offsets.length >> 1] ?? wanted[axis] - bounds[axis];
  const top = Math.max(site.range(wanted)[0], ...inputs.map(([, source]) => site.depth(where(source)) + GAP));
  for (const placed of group) {
    site.move(placed, { x: 0, y: 0, [axis]: across });
    site.lower(placed, top - site.range(bounds)[0]);
  }
}

/** Each of the other items stays below what feeds it, and clear of those before it. */
function pushAside(
  { items }: Placement,
  site: Site,
  fixed: readonly PlacedItem[],
  splits: readonly PlacedItem[],
): void {
  const top = (placed: PlacedItem): number => site.range(site.rect(placed))[0];
  const placed = [...fixed];
  const moved = new Set(fixed.map(({ item }) => item.id));
  for (const next of items.filter((each) => !fixed.includes(each)).sort((a, b) => top(a) - top(b))) {
    const needs = site
      .links([next], OPPOSITE[site.flow])
      .filter(([, source]) => moved.has(source.end.node))
      .map(([pin, source]) => site.depth(site.at(source)) + GAP - site.depth(site.at(pin)));
    let by = Math.max(0, ...needs);
    site.lower(next, by);
    const isHit = (other: PlacedItem): boolean =>
      (by > 0 || splits.includes(next) || moved.has(other.item.id)) &&
      overlap(padded(site.rect(next), 1.5), site.rect(other));
    for (let hit = placed.find(isHit); hit; hit = placed.find(isHit)) {
      by = site.range(site.rect(hit))[1] + GAP - top(next);
      site.lower(next, by);
    }
    placed.push(next);
    if (by > 0 || splits.includes(next)) moved.add(next.item.id);
  }
}

/** From the depth `start` on, narrows each band that holds nothing to the usual gap. */
function closeGaps(figure: Figure, context: FigureContext, site: Site, start: number): Figure {
  const { items, frame, terminals } = placeFigure(figure, context);
  const flanking = terminals.filter(({ facing }) => along(facing) !== along(site.flow));
  const points = [...flanking.map(({ point }) => point), ...figure.junctions.map(({ at }) => at)];
  const [first, last] = site.range(frame);
  const ranges = [
    ...items.map(({ rect }) => site.range(rect)),
    ...points.map((at) => [site.depth(at), site.depth(at)]),
  ];
  const cuts: { depth: number; length: number }[] = [];
  let reached = Math.max(first, start - GAP);
  for (const [top, bottom] of ranges.sort(([a], [b]) => a - b)) {
    if (top - reached > 2 * GAP) cuts.push({ depth: top, length: top - reached - GAP });
    reached = Math.max(reached, bottom);
  }
  cuts.push({ depth: last, length: last - reached - GAP });
  const lift = (depth: number): number => cuts.reduce((sum, cut) => sum + (cut.depth <= depth ? cut.length : 0), 0);
  const step = OUTWARD[site.flow];
  const lifted = (at: Point, depth = site.depth(at)): Point => shifted(at, step, -lift(depth));
  const corners = [frame, shifted(frame, { x: frame.width, y: frame.height })].map((corner) => lifted(corner));
  return {
    ...figure,
    frame: { ...figure.frame, ...boundsOf(corners.map(({ x, y }) => ({ x, y, width: 0, height: 0 }))) },
    items: items.map(({ item, rect }) => ({ ...item, at: lifted(item.at, site.range(rect)[0]) })),
    junctions: figure.junctions.map((junction) => ({ ...junction, at: lifted(junction.at) })),
    terminals: figure.terminals.map((terminal) => {
      const placed = flanking.find((each) => each.terminal === terminal);
      return placed ? { ...terminal, at: lifted(placed.point)[along(terminal.side)] } : terminal;
    }),
  };
}

/** A fork lies just after the pin that its signal comes from. */
function atSource(fork: Junction, { wires }: Figure, anchors: Placement["anchors"], flow: Side): Junction {
  const ends = wires.filter(({ from }) => from.node === fork.id).flatMap(({ to }) => anchors.get(endKey(to)) ?? []);
  const { point, facing = flow } = ends.find((end) => end.facing === flow) ?? ends[0];
  return { ...fork, at: shifted(point, OUTWARD[facing], STUB) };
}
