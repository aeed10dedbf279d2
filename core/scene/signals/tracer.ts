import { SIDES, type Side } from "../../calculus/side.ts";
import { type Layout, type Ribbon, wireOf } from "../../layout/geometry.ts";
import { transformPoints } from "../../layout/transform.ts";
import { type Place, placeWithin, topPlace } from "../place.ts";
import { type Continuity, NONE, type Scope } from "./continuity.ts";

/** One drawn wire, or junction, of one place. */
export interface DrawnWire {
  readonly place: Place;
  /** An index into the block's ribbons followed by its junctions. */
  readonly ribbon: number;
  readonly wire: number;
}

export interface PlacedPin {
  readonly place: Place;
  readonly pin: number;
}

/** One of the top's, counted in reading order. */
export interface Terminal {
  readonly side: Side;
  readonly index: number;
}

/** One instance of a hard box. */
export interface Host {
  readonly place: Place;
  readonly scope: Scope;
  /** Where its open strands are slots; the top has no such place. */
  readonly outside?: Site;
}

/** Where the slots of a place begin. */
interface Site {
  readonly host: Host;
  readonly first: number;
}

/** The part of a signal that lies in one instance of a hard box. */
export interface Strand {
  readonly host: Host;
  readonly index: number;
}

/** All of a signal, in the top's coordinates. */
export interface Course {
  /** Single wires, and junctions, which have one point. */
  readonly wires: readonly Ribbon[];
  /** In the order of their cells. */
  readonly pins: readonly PlacedPin[];
  readonly terminals: readonly Terminal[];
  /** False where the signal is too long to be followed to all of its ends. */
  readonly complete: boolean;
}

const MOST_STEPS = 150_000;

/** Follows wires through a layout's hierarchy. It needs no netlist, so it serves nets too large to flatten. */
export class Tracer {
  private readonly sites = new WeakMap<Place, Site>();
  readonly top: Place;

  constructor(
    readonly layout: Layout,
    private readonly continuity: Continuity,
  ) {
    this.top = topPlace(layout);
  }

  strandOfWire({ place, ribbon, wire }: DrawnWire): Strand {
    return strandAt(this.siteOf(place), this.continuity.starts[this.indexOf(place)][ribbon] + wire);
  }

  strandOfPin({ place, pin }: PlacedPin): Strand {
    return strandAt(this.siteOf(place), pin);
  }

  /** The hard box that a place is, or else the nearest around it. */
  hostOf(place: Place): Host {
    return this.siteOf(place).host;
  }

  /** The same signal one hard box further out; `undefined` where it goes no further. */
  outward({ host: { scope, outside }, index }: Strand): Strand | undefined {
    return outside && index < scope.openCount ? strandAt(outside, index) : undefined;
  }

  /** Takes time in the size of the one signal. */
  courseOf(start: Strand): Course {
    const levels: Strand[] = [];
    for (let next: Strand | undefined = start; next; next = this.outward(next)) levels.push(next);
    const { starts, sizes, scopes } = this.continuity;
    const [wires, pins]: [Ribbon[], PlacedPin[]] = [[], []];
    const pending: { place: Place; slot: number }[] = [];
    const enter = (place: Place, scope: Scope, strand: number, skipped = NONE): void => {
      for (let slot = scope.firstSlot[strand]; slot !== NONE; slot = scope.nextSlot[slot])
        if (slot !== skipped) pending.push({ place, slot });
    };
    // The innermost box is followed first, so that a course that is cut short lies around its start.
    for (let level = levels.length - 1; level >= 0; level--) {
      const [{ host, index }, inner] = [levels[level], levels[level - 1]];
      enter(host.place, host.scope, index, inner?.host.outside && inner.host.outside.first + inner.index);
    }
    let steps = 0;
    for (let next = pending.pop(); next && ++steps <= MOST_STEPS; next = pending.pop()) {
      const { place, slot } = next;
      const { block } = place;
      if (block.kind === "cell") {
        pins.push({ place, pin: slot });
        continue;
      }
      const own = starts[this.indexOf(place)];
      const item = own.findLastIndex((first) => first <= slot);
      const offset = slot - own[item];
      const ribbon = block.ribbons[item] ?? block.junctions[item - block.ribbons.length];
      if (ribbon) {
        const points = transformPoints(place.transform, wireOf(ribbon, offset));
        wires.push({ count: 1, points, steps: points.map(() => 0) });
        continue;
      }
      const placement = block.placements[item - block.ribbons.length - block.junctions.length];
      const [size, scope] = [sizes[placement.block], scopes[placement.block]];
      const inner = placeWithin(place, placement, this.layout.blocks[placement.block], Math.floor(offset / size));
      if (scope) enter(inner, scope, offset % size);
      else pending.push({ place: inner, slot: offset % size });
    }
    pins.sort((a, b) => a.place.firstCell - b.place.firstCell || a.pin - b.pin);
    return { wires, pins, terminals: terminalsOn(levels[levels.length - 1]), complete: steps <= MOST_STEPS };
  }

  private indexOf({ descent }: Place): number {
    return descent?.placement.block ?? this.layout.top;
  }

  private siteOf(place: Place): Site {
    const unknown: Place[] = [];
    let site: Site | undefined;
    for (let at: Place | undefined = place; at && !site; at = at.parent) {
      site = this.sites.get(at);
      if (!site) unknown.push(at);
    }
    for (const at of unknown.reverse()) {
      const scope = this.continuity.scopes[this.indexOf(at)];
      const outside: Site | undefined = site && { host: site.host, first: site.first + this.offsetOf(at) };
      site = scope ? { host: { place: at, scope, outside }, first: 0 } : outside;
      if (site) this.sites.set(at, site);
    }
    if (!site) throw new Error("the place is not in this layout");
    return site;
  }

  /** Where a place's slots begin among those of its parent. */
  private offsetOf({ parent, descent }: Place): number {
    if (!parent || !descent || parent.block.kind === "cell") return 0;
    const { ribbons, junctions, placements } = parent.block;
    const { starts, sizes } = this.continuity;
    const item = ribbons.length + junctions.length + placements.indexOf(descent.placement);
    return starts[this.indexOf(parent)][item] + descent.copy * sizes[descent.placement.block];
  }
}

function strandAt({ host, first }: Site, slot: number): Strand {
  return { host, index: host.scope.slotStrand[first + slot] };
}

function terminalsOn({ host, index: strand }: Strand): Terminal[] {
  const terminals: Terminal[] = [];
  for (const side of host.outside ? [] : SIDES) {
    const { strands } = host.scope.terminals[side];
    for (let index = strands.indexOf(strand); index >= 0; index = strands.indexOf(strand, index + 1))
      terminals.push({ side, index });
  }
  return terminals;
}
