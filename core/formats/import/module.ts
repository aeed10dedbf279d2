import type { Cell } from "../../calculus/cell.ts";
import { fail } from "../../language/diagnostic.ts";
import { requireMemory } from "../../language/memory.ts";
import type { Span } from "../../language/source.ts";
import type { Range } from "../../netlist/netlist.ts";
import type { Word } from "../lines.ts";

/** A one-bit wire of a module: an index into its `netNames`. */
export type Net = number;

export interface ModulePort {
  readonly name: Word;
  readonly direction: "input" | "output";
  /** From the least significant. */
  readonly nets: readonly Net[];
  readonly range?: Range;
}

export interface ModuleGate {
  readonly cell: Cell;
  /** In the order of `Cell.pins`: the inputs, then the one output. */
  readonly nets: readonly Net[];
  readonly span: Span;
  /** Where each pin's net is written, if that says more than `span`. */
  readonly pinSpans?: readonly Span[];
  /** Without one, a gate is named after its output. */
  name?: string;
  /** What clocks a flip-flop. */
  readonly clock?: Net;
  /** A constant that is left out if nothing reads it. */
  readonly optional?: boolean;
}

export interface Instance {
  name: string;
  readonly module: Module;
  readonly span: Span;
  /** A net of the module's ports, and what it is connected to. */
  readonly bindings: readonly (readonly [inner: Net, outer: Net])[];
}

/** A Verilog module, a BLIF model or a `.bench` file, bit by bit: what the readers have in common. */
export class Module {
  readonly netNames: string[] = [];
  readonly vectors = new Map<string, { first: Net; range: Range }>();
  readonly ports: ModulePort[] = [];
  readonly gates: ModuleGate[] = [];
  readonly instances: Instance[] = [];
  /** Two names of one signal. */
  readonly aliases: (readonly [target: Net, source: Net])[] = [];
  /** The nets whose initial value is 1. It counts only where a flip-flop drives them. */
  readonly startAtOne = new Set<Net>();
  private readonly byName = new Map<string, Net>();

  constructor(readonly name: Word) {}

  addNet(name: string): Net {
    return this.netNames.push(name) - 1;
  }

  /** For formats whose nets need no declaration. */
  netNamed(name: string): Net {
    const net = this.byName.get(name) ?? this.addNet(name);
    this.byName.set(name, net);
    return net;
  }

  /** Adds a port of one bit for each name. An output that is listed again counts once. */
  addBitPorts(direction: ModulePort["direction"], names: readonly Word[]): void {
    const listed = direction === "input" ? names : new Map(names.map((name) => [name.text, name])).values();
    for (const name of listed) this.ports.push({ name, direction, nets: [this.netNamed(name.text)] });
  }

  /** Adds a gate on the nets of these names. */
  addGateOn(cell: Cell, pins: readonly Word[], more: Pick<ModuleGate, "clock" | "optional"> = {}): void {
    const pinSpans = pins.map(({ span }) => span);
    requireMemory(pinSpans[0], pins.length);
    const nets = pins.map(({ text }) => this.netNamed(text));
    this.gates.push({ cell, nets, span: pinSpans[pins.length - 1], pinSpans, ...more });
  }
}

export function modulesByName(modules: readonly Module[]): Map<string, Module> {
  const byName = new Map<string, Module>();
  for (const module of modules) {
    if (byName.has(module.name.text)) fail(`${module.name.text} is defined twice`, module.name.span);
    byName.set(module.name.text, module);
  }
  return byName;
}
