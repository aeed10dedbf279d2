import { joinPath } from "../expand/paths.ts";
import { fail } from "../language/diagnostic.ts";
import type { Span } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Naming } from "./naming.ts";
import { bitIndex, bitNames, bitSignals, cellAt, type Netlist, type NetlistPort, signalsAt } from "./netlist.ts";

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
const PATH_AND_PIN = /^(.+)\.([^.]+)$/;

/** Looks up signals by the names that a user may give them. */
export class SignalFinder {
  private readonly bits = new Map<string, number>();
  /** The indexes that follow each name among `bits`: all that `.bench` and BLIF have of a vector. */
  private readonly vectors = new Map<string, number[]>();
  private readonly ports: ReadonlyMap<string, NetlistPort>;
  private readonly boxes = new Map<string, readonly NetlistPort[] | undefined>();
  private gates?: Map<string, number>;

  constructor(
    private readonly netlist: Netlist,
    private readonly naming: Naming,
  ) {
    const ports = [...netlist.outputs, ...netlist.inputs];
    const signals = bitSignals(ports);
    this.ports = new Map(ports.map((port) => [port.name, port]));
    for (const [signal, name] of netlist.imported?.signals.entries() ?? []) this.bits.set(name, signal);
    for (const [bit, name] of bitNames(ports).entries()) this.bits.set(name, signals[bit]);
    for (const name of this.bits.keys()) {
      const [, base, index] = /^(.+)\[(-?\d+)\]$/.exec(name) ?? [];
      if (base) (this.vectors.get(base) ?? this.vectors.set(base, []).get(base))?.push(Number(index));
    }
  }

  /**
   * The signals of a bit, a pin, a slice, or a whole port or vector with its most significant bit first. An inner wire
   * that touches no gate and no port has a number that is not the netlist's.
   */
  find(name: string, span?: Span): number[] {
    const signal = this.bits.get(name) ?? this.bits.get(name.replace(/\[0\]$/, ""));
    if (signal !== undefined) return [signal];
    const whole = this.vector(name, span);
    if (whole) return [...whole.values()];

    const [, base, first, last = first] = /^(.+)\[(-?\d+)(?::(-?\d+))?\]$/.exec(name) ?? [];
    const vector = base && this.vector(base, span);
    if (!vector) return [this.pin(name, span)];
    const bit = (index: number): number => vector.get(index) ?? fail(`${base} has no bit ${index}`, span);
    const [from, to] = [Number(first), Number(last)];
    const slice = [bit(from)];
    for (let index = from; index !== to; slice.push(bit(index))) index += Math.sign(to - from);
    return slice;
  }

  /** The signal at each index, from the most significant bit. */
  private vector(name: string, span?: Span): Map<number, number> | undefined {
    const port = this.ports.get(name) ?? this.naming.wire?.(name) ?? this.boxPort(name, span);
    if (port) {
      const bits = Array.from(port.signals, (signal, bit) => [bitIndex(port.range, bit), signal] as const);
      return new Map(bits.reverse());
    }
    const indexes = this.vectors.get(name)?.toSorted((a, b) => b - a);
    return indexes && new Map(indexes.map((index) => [index, this.bits.get(`${name}[${index}]`) as number]));
  }

  private boxPort(name: string, span?: Span): NetlistPort | undefined {
    const [, path, portName] = PATH_AND_PIN.exec(name) ?? [];
    // The caller looks again without a selection.
    if (!path || portName.includes("[")) return undefined;
    if (!this.boxes.has(path)) this.boxes.set(path, this.naming.boxPorts?.(path));
    const ports = this.boxes.get(path);
    if (!ports) return undefined;
    const names = ports.map((port) => port.name);
    return (
      ports[names.indexOf(portName)] ??
      fail(`the circuit has no signal ${name}${didYouMean(portName, names)}`, span, [
        `the ports of ${path} are ${names.join(", ")}`,
      ])
    );
  }

  /** `PATH.pin`, where the path may leave out the top. */
  private pin(name: string, span?: Span): number {
    const { netlist, naming } = this;
    const unknown = (hint: string, notes?: string[]): never =>
      fail(`the circuit has no signal ${name}${hint}`, span, notes);
    const nearSignal = (): string =>
      didYouMean(name.replace(/\[[-\d:]+\]$/, ""), this.vectors.keys()) || didYouMean(name, this.bits.keys());
    const [, path, pinName] = PATH_AND_PIN.exec(name) ?? [];
    if (!path) {
      const ports = [...netlist.inputs, ...netlist.outputs].map((port) => port.name);
      return unknown(nearSignal(), ports.length <= PORTS_LISTED ? [`its ports are ${ports.join(", ")}`] : []);
    }

    this.gates ??= new Map(Array.from(naming.gatePaths(), (known, gate) => [known, gate]));
    const gate = this.gates.get(path) ?? this.gates.get(joinPath(naming.top, path));
    if (gate === undefined) {
      const pins = [...this.gates].flatMap(([known, other]) =>
        cellAt(netlist, other).pins.some((pin) => pin.name === pinName) ? `${known}.${pinName}` : [],
      );
      return unknown(nearSignal() || didYouMean(name, pins), ["a path ends in a pin of a cell or a port of a box"]);
    }
    const pins = cellAt(netlist, gate).pins.map((pin) => pin.name);
    if (!pins.includes(pinName)) unknown(didYouMean(pinName, pins), [`the pins of ${path} are ${pins.join(", ")}`]);
    return signalsAt(netlist, gate)[pins.indexOf(pinName)];
  }
}
