import { joinPath } from "../expand/paths.ts";
import { fail } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Naming } from "./naming.ts";
import { bitNames, bitSignals, cellAt, type Netlist, signalsAt } from "./netlist.ts";

/** A name by which `SignalFinder` finds a driven signal: a port's bit, its name in a file, or the pin that drives it. */
export function signalName(netlist: Netlist, naming: Naming, signal: number): string {
  const ports = [...netlist.inputs, ...netlist.outputs];
  const bit = bitSignals(ports).indexOf(signal);
  if (bit >= 0) return bitNames(ports)[bit];
  if (netlist.imported) return netlist.imported.signals[signal];
  const pin = netlist.driver[signal];
  const gate = netlist.pinGate[pin];
  return `${naming.gatePath(gate)}.${cellAt(netlist, gate).pins[pin - netlist.pinStart[gate]].name}`;
}

const PORTS_LISTED = 12;

/** Looks up signals by the names that a user may give them. */
export class SignalFinder {
  private readonly bits = new Map<string, number>();
  /** The indexes that each wide port or vector has. */
  private readonly vectors = new Map<string, number[]>();
  private gates?: Map<string, number>;

  constructor(
    private readonly netlist: Netlist,
    private readonly naming: Naming,
  ) {
    const ports = [...netlist.outputs, ...netlist.inputs];
    const signals = bitSignals(ports);
    for (const [signal, name] of netlist.imported?.signals.entries() ?? []) this.bits.set(name, signal);
    for (const [bit, name] of bitNames(ports).entries()) this.bits.set(name, signals[bit]);
    for (const name of this.bits.keys()) {
      const [, base, index] = /^(.+)\[(-?\d+)\]$/.exec(name) ?? [];
      if (base) (this.vectors.get(base) ?? this.vectors.set(base, []).get(base))?.push(Number(index));
    }
  }

  /** The signals of a bit, a pin, a slice, or a whole port or vector with its most significant bit first. */
  find(name: string, span?: Span): number[] {
    const signal = this.bits.get(name) ?? this.bits.get(name.replace(/\[0\]$/, ""));
    if (signal !== undefined) return [signal];
    const bit = (base: string, index: number): number =>
      this.bits.get(`${base}[${index}]`) ?? fail(`${base} has no bit ${index}`, span);
    const whole = this.vectors.get(name);
    if (whole) return whole.toSorted((a, b) => b - a).map((index) => bit(name, index));

    const [, base, first, last = first] = /^(.+)\[(-?\d+)(?::(-?\d+))?\]$/.exec(name) ?? [];
    if (!this.vectors.has(base)) return [this.pin(name, span)];
    const [from, to] = [Number(first), Number(last)];
    const slice = [bit(base, from)];
    for (let index = from; index !== to; slice.push(bit(base, index))) index += Math.sign(to - from);
    return slice;
  }

  /** `PATH.pin`, where the path may leave out the top. */
  private pin(name: string, span?: Span): number {
    const { netlist, naming } = this;
    const unknown = (hint: string, notes?: string[]): never =>
      fail(`the circuit has no signal ${name}${hint}`, span, notes);
    const nearSignal = (): string =>
      didYouMean(name.replace(/\[[-\d:]+\]$/, ""), this.vectors.keys()) || didYouMean(name, this.bits.keys());
    const [, path, pinName] = /^(.+)\.([^.]+)$/.exec(name) ?? [];
    if (!path) {
      const ports = [...netlist.inputs, ...netlist.outputs].map((port) => port.name);
      return unknown(nearSignal(), ports.length <= PORTS_LISTED ? [`its ports are ${ports.join(", ")}`] : []);
    }

    this.gates ??= new Map(Array.from(naming.gatePaths(), (known, gate) => [known, gate]));
    const gate = this.gates.get(path) ?? this.gates.get(joinPath(naming.top, path));
    if (gate === undefined) {
      const pins = Array.from(this.gates.keys(), (known) => `${known}.${pinName}`);
      return unknown(nearSignal() || didYouMean(name, pins), ["a path leads to a cell, and ends in one of its pins"]);
    }
    const pins = cellAt(netlist, gate).pins.map((pin) => pin.name);
    if (!pins.includes(pinName)) unknown(didYouMean(pinName, pins), [`the pins of ${path} are ${pins.join(", ")}`]);
    return signalsAt(netlist, gate)[pins.indexOf(pinName)];
  }
}
