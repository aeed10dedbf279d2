import { SIDES, type Side } from "../../calculus/side.ts";
import type { Attachments } from "../../netlist/flatten.ts";
import { type Place, placeOfCell } from "../place.ts";
import type { Pen, WirePens } from "../wire-shapes.ts";
import { NONE } from "./continuity.ts";
import type { Course, DrawnWire, Host, PlacedPin, Strand, Tracer } from "./tracer.ts";

/** Between a layout's wires and the signals of its netlist. A wire that meets no pin and no port has the signal `NONE`. */
export class SignalMap {
  /** The signals of strands that have no pin of their own, and so were looked for further out. */
  private readonly found = new WeakMap<Host, Map<number, number>>();
  /** By open strand of the top. */
  private readonly topSignals: Int32Array;

  constructor(
    readonly tracer: Tracer,
    readonly attachments: Attachments,
  ) {
    const { openCount, terminals } = tracer.hostOf(tracer.top).scope;
    this.topSignals = new Int32Array(openCount);
    for (const side of SIDES)
      for (const [index, strand] of terminals[side].strands.entries())
        this.topSignals[strand] = attachments.terminals[side][index];
  }

  signalOfWire(wire: DrawnWire): number {
    return this.signalOf(this.tracer.strandOfWire(wire));
  }

  signalOfPin({ place, pin }: PlacedPin): number {
    return this.onPin(place.firstCell, pin);
  }

  /** The signals on one side of the top or of a hard box, as it stands upright, in reading order. */
  signalsOfSide(place: Place, side: Side): Int32Array {
    const host = this.tracer.hostOf(place);
    return host.scope.terminals[side].strands.map((index) => this.signalOf({ host, index }));
  }

  /** A scene's `pens`, which draw each visible wire as its signal asks. */
  pens(penOf: (signal: number) => Pen | undefined): WirePens {
    return (place, ribbon, wire) => {
      const signal = this.signalOfWire({ place, ribbon, wire });
      return signal === NONE ? undefined : penOf(signal);
    };
  }

  /** All the wires of some signals. Unlike `pens`, they can be drawn over closed boxes and from any distance. */
  coursesOf(signals: Iterable<number>): Course[] {
    const { tracer } = this;
    const { pinStart, pinSignal } = this.attachments;
    const wanted = new Set(signals);
    const strands: Strand[] = [];
    for (const [index, signal] of this.topSignals.entries())
      if (wanted.delete(signal)) strands.push({ host: tracer.hostOf(tracer.top), index });
    for (let cell = 0, pin = 0; wanted.size > 0 && pin < pinSignal.length; pin++) {
      while (pinStart[cell + 1] <= pin) cell++;
      if (wanted.delete(pinSignal[pin]))
        strands.push(tracer.strandOfPin({ place: placeOfCell(tracer.layout, cell), pin: pin - pinStart[cell] }));
    }
    return strands.map((strand) => tracer.courseOf(strand));
  }

  private onPin(cell: number, pin: number): number {
    return this.attachments.pinSignal[this.attachments.pinStart[cell] + pin];
  }

  private signalOf(start: Strand): number {
    const passed: Strand[] = [];
    let signal: number | undefined;
    for (let at: Strand | undefined = start; at && signal === undefined; at = this.tracer.outward(at)) {
      const { host, index } = at;
      const { cell, pin } = host.scope;
      if (cell[index] !== NONE) signal = this.onPin(host.place.firstCell + cell[index], pin[index]);
      else signal = host.outside ? this.found.get(host)?.get(index) : this.topSignals[index];
      if (signal === undefined) passed.push(at);
    }
    for (const { host, index } of passed)
      this.found.set(host, (this.found.get(host) ?? new Map<number, number>()).set(index, signal ?? NONE));
    return signal ?? NONE;
  }
}
