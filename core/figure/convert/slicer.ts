import { AXIS_SIDES, bySide, OPPOSITE, type Side } from "../../calculus/side.ts";
import type { Point, Rect } from "../model.ts";
import type { Anchor, PlacedItem, PlacedPin } from "../placement.ts";
import { along, boundsOf, edge, STEPS, segmentsOf, standsBefore } from "../plane.ts";
import { elbow } from "../router.ts";
import { storedRoute } from "../routes.ts";
import type { Signal } from "../signals.ts";
import { type Block, join } from "./block.ts";
import { type Division, divide } from "./cuts.ts";
import { type Drawing, itemBlock, pinsFacing } from "./item-block.ts";
import { ACROSS } from "./pieces.ts";
import { type Border, bent, type Lead, type Strand } from "./strand.ts";
import { surround } from "./surround.ts";
import { switchbox } from "./switchbox.ts";

/** A lead's entry into a band: from the border, or from a pin. */
interface Visit {
  readonly band: number;
  readonly strand: Strand;
  /** The way it runs there. */
  readonly way: Side;
  readonly pin?: PlacedPin;
}

/**
 * Cuts a drawing into an expression. What is joined follows from the leads alone: a lead passes a cut just when it is
 * needed on both sides. The drawn routes only tell in which order the leads pass, so no route can make the result wrong.
 */
export class Slicer {
  private readonly signalLeads = new Map<Signal, Lead>();
  private readonly pinLeads = new Map<Anchor, Lead>();
  private readonly sketches = new Map<Signal, [Point, Point][]>();

  constructor(private readonly drawing: Drawing) {}

  strandAt(anchor: Anchor & { facing: Side }): Strand {
    const { signal, reversed } = this.drawing.signals.tap(anchor);
    const shared = this.signalLeads.get(signal) ?? { signal, span: signal.wires[0]?.wire.span ?? this.drawing.span };
    this.signalLeads.set(signal, shared);
    const lead = this.pinLeads.get(anchor) ?? shared;
    return { lead, reversed: reversed !== anchor.backwards, at: anchor.point[along(anchor.facing)] };
  }

  /** The items and all wiring within `border`. */
  figure(items: readonly PlacedItem[], border: Border): Block | undefined {
    if (items.length === 0) return switchbox(border, this.drawing.scope);
    if (items.length === 1) return this.region(items, border);
    // The margins along the first cuts come off first, so that wires which cross there do so in one channel.
    return this.bands({ axis: ACROSS[divide(items).axis], groups: [items] }, border);
  }

  private region(items: readonly PlacedItem[], border: Border): Block | undefined {
    if (items.length > 1) return this.bands(divide(items), border);
    const [item] = items;
    const pins = bySide((side) => pinsFacing(item, side).map((pin) => this.strandAt(pin)));
    return surround({ block: itemBlock(item, this.drawing), rect: item.rect, pins, border }, this.drawing.scope);
  }

  /** The odd bands are the groups, and the even ones the channels before, between and after them. */
  private bands(division: Division, border: Border): Block | undefined {
    const { axis, groups } = division;
    const { entry, exit, flanks } = AXIS_SIDES[axis];
    const bounds = groups.map((group) => boundsOf(group.map(({ rect }) => rect)));
    const last = 2 * groups.length;
    const fromPins = groups.flatMap((group, index) =>
      group.flatMap(({ pins }) =>
        pins.map((pin): Visit => ({ band: 2 * index + 1, strand: this.strandAt(pin), way: pin.facing, pin })),
      ),
    );
    const fromFlanks = flanks.flatMap((flank) => flankVisits(border[flank], flank, fromPins, bounds, division));
    const visits = byLead([
      ...border[entry].map((strand) => ({ band: 0, strand, way: exit })),
      ...fromPins,
      ...fromFlanks,
      ...border[exit].map((strand) => ({ band: last, strand, way: entry })),
    ]);

    // Cut `index` lies between the bands `index` and `index + 1`. Its strands are as the channel and the group see them.
    const cuts = Array.from({ length: last }, (): { outer: Strand; inner: Strand }[] => []);
    for (const [lead, all] of visits) {
      const local = all.every(({ band }) => band === all[0].band);
      const moved = all.map((visit): Visit => {
        const { band, strand, way, pin } = visit;
        if (local || !pin || flanks.includes(way) || isShadowed(pin, groups[band >> 1])) return visit;
        // A pin that looks at a channel gets a lead of its own as far as that, so that wires branch in the channel.
        const own = { ...lead };
        this.pinLeads.set(pin, own);
        cuts[way === entry ? band - 1 : band].push({ outer: strand, inner: { ...strand, lead: own } });
        return { ...visit, band: way === entry ? band - 1 : band + 1 };
      });
      moved.sort((a, b) => a.band - b.band);
      for (let cut = moved[0].band; cut < moved[moved.length - 1].band; cut++) {
        const face = cut % 2 === 0 ? entry : exit;
        const inside = moved.find(({ band }) => band === (cut | 1));
        const { strand, way } = inside ?? moved[0];
        const at = this.crossingOf(lead.signal, bounds[cut >> 1], face);
        const passing = { ...bent(strand, way, inside ? face : exit), at };
        cuts[cut].push({ outer: passing, inner: passing });
      }
    }
    for (const cut of cuts) cut.sort((a, b) => a.outer.at - b.outer.at);

    const blocks = Array.from({ length: last + 1 }, (_, band) => {
      const isGroup = band % 2 === 1;
      const own = bySide((side) => {
        if (flanks.includes(side))
          return fromFlanks.filter((visit) => visit.band === band && visit.way !== side).map(({ strand }) => strand);
        const cut: (typeof cuts)[number] | undefined = cuts[side === entry ? band - 1 : band];
        return cut?.map(({ outer, inner }) => (isGroup ? inner : outer)) ?? border[side];
      });
      return isGroup ? this.region(groups[band >> 1], own) : switchbox(own, this.drawing.scope);
    });
    return join(axis, blocks);
  }

  /** Where the signal is drawn across the line just outside `face` of `rect`, or comes nearest to it. */
  private crossingOf(signal: Signal, rect: Rect, face: Side): number {
    const sketch =
      this.sketches.get(signal) ??
      signal.wires.flatMap((wire) => segmentsOf(storedRoute(wire) ?? elbow(wire.from, wire.to)));
    this.sketches.set(signal, sketch);
    const depth = along(face) === "x" ? "y" : "x";
    const line = edge(rect, face) + STEPS[face][depth] / 2;
    const across = sketch.find(([a, b]) => a[depth] < line !== b[depth] < line)?.[0];
    const points = signal.anchors.map(({ point, facing }) =>
      facing ? { x: point.x + STEPS[facing].x, y: point.y + STEPS[facing].y } : point,
    );
    const nearest = points.sort((a, b) => Math.abs(a[depth] - line) - Math.abs(b[depth] - line))[0];
    return (across ?? nearest)[along(face)];
  }
}

function byLead(visits: readonly Visit[]): Map<Lead, Visit[]> {
  const groups = new Map<Lead, Visit[]>();
  for (const visit of visits) groups.set(visit.strand.lead, [...(groups.get(visit.strand.lead) ?? []), visit]);
  return groups;
}

/** Whether another of the items stands in front of the pin. */
function isShadowed({ point, facing }: PlacedPin, items: readonly PlacedItem[]): boolean {
  return items.some(({ rect }) => standsBefore(rect, point, facing));
}

/** Shares out a flank's strands, in order: each to the group whose pin it is for, or else to where it is drawn. */
function flankVisits(
  strands: readonly Strand[],
  flank: Side,
  pins: readonly Visit[],
  bounds: readonly Rect[],
  { axis }: Division,
): Visit[] {
  const { entry, exit } = AXIS_SIDES[axis];
  const drawn = strands.map(({ at }) => {
    const group = bounds.findIndex((rect) => at < edge(rect, exit));
    if (group < 0) return 2 * bounds.length;
    return at > edge(bounds[group], entry) ? 2 * group + 1 : 2 * group;
  });
  const direct = strands.map(({ lead, at }, index) => {
    const facing = pins.filter(({ strand, way }) => strand.lead === lead && way === flank);
    return facing.sort((a, b) => Math.abs(a.strand.at - at) - Math.abs(b.strand.at - at))[0]?.band ?? drawn[index];
  });
  const wanted = direct.every((band, index) => index === 0 || direct[index - 1] <= band) ? direct : drawn;
  let band = 0;
  return strands.map((strand, index) => {
    band = Math.max(band, wanted[index]);
    return { band, strand, way: OPPOSITE[flank] };
  });
}
