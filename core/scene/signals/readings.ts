import { SIDES } from "../../calculus/side.ts";
import type { LayoutPort } from "../../layout/geometry.ts";
import { transformRibbon } from "../../layout/transform.ts";
import { FLOATING, type Levels } from "../../netlist/probe.ts";
import { printLevels, type Radix } from "../../netlist/radix.ts";
import { isSoft } from "../expansion.ts";
import type { Place } from "../place.ts";
import { type ShownPort, sidePort } from "../port-shapes.ts";
import type { Pen, WirePens } from "../wire-shapes.ts";
import { NONE, pointOnSide } from "./continuity.ts";
import type { SignalMap } from "./signal-map.ts";
import type { DrawnWire } from "./tracer.ts";

/** By level. */
export const LEVEL_PENS: readonly Pen[] = [
  { colour: "low", weight: 0 },
  { colour: "high", weight: 1 },
];

/** The value of a pin, port or side of an instance. */
export interface Reading extends Pick<ShownPort, "name" | "side"> {
  readonly text: string;
  /** The first and last of its wires on the frame, in the block's coordinates. */
  readonly ends: readonly number[];
}

/** What one evaluation puts on the wires and ports of a layout. */
export class Readings {
  readonly pens: WirePens;

  /** `ports` has those that each of the hierarchy's boxes declares. */
  constructor(
    readonly map: SignalMap,
    private readonly ports: readonly (readonly LayoutPort[] | undefined)[],
    private readonly levels: Levels,
    private readonly radix: Radix,
  ) {
    this.pens = map.pens((signal) => LEVEL_PENS[levels[signal]]);
  }

  levelOf(signal: number): number {
    return signal === NONE ? FLOATING : this.levels[signal];
  }

  /** `signals` run from the least significant. */
  numberOn(signals: ArrayLike<number>): string {
    return printLevels(
      Uint8Array.from(signals, (signal) => this.levelOf(signal)),
      this.radix,
    );
  }

  /** A soft net has none, since its wires do not end on its frame. */
  of(place: Place): Reading[] {
    const { block } = place;
    if (block.kind === "group" || isSoft(place)) return [];
    if (block.kind === "cell") {
      return block.pins.map(({ name, side, x, y }, pin) => {
        return { name, side, text: this.numberOn([this.map.signalOfPin({ place, pin })]), ends: [x, y, x, y] };
      });
    }
    const { terminals } = this.map.tracer.hostOf(place).scope;
    const ports = this.ports[block.box] ?? SIDES.map((side) => sidePort(side, terminals[side].strands.length));
    return ports
      .filter(({ width }) => width > 0)
      .map(({ name, side, offset, width, reversed }) => {
        const signals = this.map.signalsOfSide(place, side).slice(offset, offset + width);
        const ends = [offset, offset + width - 1].flatMap((at) =>
          pointOnSide(block, side, terminals[side].positions[at]),
        );
        return { name, side, text: this.numberOn(reversed ? signals : signals.reverse()), ends };
      });
  }

  /** The signals of the wires that run side by side with one, the rightmost or lowest first. */
  bundleOf({ place, ribbon }: DrawnWire): number[] {
    if (place.block.kind === "cell") return [];
    const { count, points, steps } = transformRibbon(place.transform, place.block.ribbons[ribbon]);
    const signals = Array.from({ length: count }, (_, wire) => this.map.signalOfWire({ place, ribbon, wire }));
    const across = points[0] === points[2] ? 0 : 1;
    return (steps[across] || steps[1 - across]) > 0 ? signals.reverse() : signals;
  }
}
