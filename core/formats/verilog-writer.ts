import type { Cell } from "../calculus/cell.ts";
import type { Hierarchy } from "../calculus/term.ts";
import { type LayoutOptions, softness } from "../layout/lay-out.ts";
import { flatten } from "../netlist/flatten.ts";
import { inChunks } from "./lines.ts";
import { NamePool } from "./name-pool.ts";
import { type BoxModule, boxModules, type Module } from "./verilog-modules.ts";
import { type Bit, concatenation, declaration, expression, identifier, type Vector } from "./verilog-syntax.ts";

export interface VerilogOptions extends LayoutOptions {
  /** The name of the top module. */
  readonly module?: string;
}

/** Up to here a net is flattened first, which finds cycles too and names the pins in every error. */
const CELLS_CHECKED_FLAT = 1_000_000n;

/** What a module is called from outside. */
interface Header {
  readonly name: string;
  readonly ports: readonly Vector[];
  readonly clock?: string;
}

/** Hierarchical Verilog, in pieces: a module for each box and each user's cell, and assignments for the gates. */
export function writeVerilog(hierarchy: Hierarchy, options: VerilogOptions = {}): Iterable<string> {
  if (hierarchy.top.body.cellCount <= CELLS_CHECKED_FLAT) flatten(hierarchy);
  return inChunks(new VerilogWriter(options.module ?? "top").lines(boxModules(hierarchy, softness(options))));
}

/** `Col[8]` becomes `Col_8`, and `Shift[4,-1]` becomes `Shift_4_m1`. */
function spelled(name: string): string {
  return name
    .replace(/\]$/, "")
    .replace(/-/g, "m")
    .replace(/[[\],+*~() ]+/g, "_")
    .slice(0, 200);
}

function isAssignment(module: Module): module is Module & { cell: Cell } {
  return module.kind === "cell" && module.cell.gate !== undefined && !module.clocked;
}

class VerilogWriter {
  private readonly moduleNames = new NamePool();
  private readonly headers = new Map<Module, Header>();
  private readonly topName: string;

  constructor(topName: string) {
    this.topName = this.moduleNames.take(topName);
  }

  *lines(modules: readonly BoxModule[]): Generator<string> {
    for (const [index, module] of modules.entries()) {
      for (const used of new Set(module.instances)) {
        if (used.kind === "cell" && !isAssignment(used) && !this.headers.has(used)) yield* this.cellLines(used);
      }
      yield* this.boxLines(module, index === modules.length - 1 ? this.topName : undefined);
    }
  }

  /** Writes a module's first lines, and takes the names of its ports from `names`. */
  private *open(
    module: Module,
    names: NamePool,
    name = this.moduleNames.take(spelled(module.name)),
  ): Generator<string, Header> {
    const portNames = names.takeAll(module.ports.map((port) => port.name));
    const ports = module.ports.map(({ signals }, index) => ({
      name: identifier(portNames[index]),
      width: signals.length,
    }));
    const header = { name: identifier(name), ports, clock: module.clocked ? names.take("clk") : undefined };
    this.headers.set(module, header);
    const list = ports.map((port, index) => declaration(module.ports[index].isOutput ? "output" : "input", port));
    if (header.clock) list.unshift(`input ${header.clock}`);
    if (module.name && module.name !== name) yield `// ${module.name}`;
    yield `module ${header.name} (${list.map((port) => `\n  ${port}`).join(",")}\n);`;
    return header;
  }

  private *cellLines(module: Extract<Module, { kind: "cell" }>): Generator<string> {
    const { ports, clock } = yield* this.open(module, new NamePool());
    const names = ports.map((port) => port.name);
    if (clock) {
      const [d, q] = names;
      yield* ["  reg state = 1'b0;", `  always @(posedge ${clock}) state <= ${d};`, `  assign ${q} = state;`];
    } else {
      yield* assignments(module.cell, names);
    }
    yield "endmodule\n";
  }

  private *boxLines(module: BoxModule, name?: string): Generator<string> {
    const { instances, pinSignal } = module;
    const names = new NamePool();
    const { ports, clock } = yield* this.open(module, names, name);
    const sourceVector = new Array<Vector>(module.signalCount);
    const sourceIndex = new Int32Array(module.signalCount);
    const drive = (signals: Int32Array, vector: Vector): void => {
      signals.forEach((signal, index) => {
        sourceVector[signal] = vector;
        sourceIndex[signal] = index;
      });
    };
    const read = (signals: Int32Array): string =>
      concatenation(
        Array.from(signals, (signal): Bit => ({ vector: sourceVector[signal], index: sourceIndex[signal] })),
      );
    let pin = 0;
    const nextPins = ({ length }: Int32Array): Int32Array => {
      pin += length;
      return pinSignal.subarray(pin - length, pin);
    };

    for (const [index, port] of module.ports.entries()) if (!port.isOutput) drive(port.signals, ports[index]);
    const labels = instances.map((_, index) => names.take(`u${index + 1}`));
    for (const [index, instance] of instances.entries()) {
      for (const port of instance.ports) {
        const signals = nextPins(port.signals);
        if (!port.isOutput) continue;
        const wire = { name: names.take(`${labels[index]}_${port.name}`), width: signals.length };
        drive(signals, wire);
        yield `  ${declaration("wire", wire)};`;
      }
    }

    pin = 0;
    for (const [index, instance] of instances.entries()) {
      const actuals = instance.ports.map((port) => read(nextPins(port.signals)));
      const header = this.headers.get(instance);
      if (header) {
        const list = header.ports.map((port, at) => `.${port.name}(${actuals[at]})`);
        if (header.clock) list.unshift(`.${header.clock}(${clock})`);
        yield `  ${header.name} ${labels[index]} (${list.join(", ")});`;
      } else if (isAssignment(instance)) {
        yield* assignments(instance.cell, actuals);
      }
    }
    for (const [index, port] of module.ports.entries()) {
      if (port.isOutput) yield `  assign ${ports[index].name} = ${read(port.signals)};`;
    }
    yield "endmodule\n";
  }
}

/** `pins` says what each pin of the cell is connected to. */
function assignments(cell: Cell, pins: readonly string[]): string[] {
  const inputs = pins.filter((_, pin) => !cell.pins[pin].formula);
  return cell.pins.flatMap(({ formula }, pin) =>
    formula ? [`  assign ${pins[pin]} = ${expression(formula, inputs)};`] : [],
  );
}
