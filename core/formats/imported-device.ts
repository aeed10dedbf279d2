import { fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import { type ImportedNames, type ModuleInstance, type Netlist, rangeWidth } from "../netlist/netlist.ts";
import { type ModuleText, parseVerilog } from "./import/verilog-parser.ts";
import type { Device } from "./test-bench.ts";
import { identifier } from "./verilog-syntax.ts";

const escaped = (name: string): string => (/\W/.test(name) ? `\\${name} ` : identifier(name));

/** What the names in a module stand for. */
interface Contents {
  readonly instanceTypes: ReadonlyMap<string | undefined, string>;
  readonly wires: ReadonlySet<string>;
}

function contentsOf({ items, declarations }: ModuleText): Contents {
  return {
    instanceTypes: new Map(items.flatMap((item) => (item.kind === "instance" ? [[item.name, item.type.text]] : []))),
    wires: new Set(declarations.map(({ name }) => name.text)),
  };
}

/** A flip-flop is an instance of a Yosys cell, which keeps its state in `Q`, or else is named after its `reg`. */
function stateIn({ instanceTypes, wires }: Contents, name: string): string {
  if (instanceTypes.has(name)) return `${escaped(name)}.Q`;
  const select = wires.has(name) ? -1 : name.lastIndexOf("[");
  return select < 0 ? escaped(name) : escaped(name.slice(0, select)) + name.slice(select);
}

/** The way into the Verilog file that a netlist was read from. */
export function importedDevice(source: Source, netlist: Netlist, { top, gates }: ImportedNames): Device {
  const texts = parseVerilog(source);
  const modules = new Map(texts.map((text) => [text.name.text, contentsOf(text)]));
  const moduleNamed = (name = ""): Contents =>
    modules.get(name) ?? fail("for a test bench, every instance that holds a flip-flop needs a name of its own");
  const flipFlops = Array.from(netlist.flipFlops, (gate) => {
    const holder = ({ children }: ModuleInstance): ModuleInstance | undefined =>
      children.find(({ firstGate, gateCount }) => gate >= firstGate && gate < firstGate + gateCount);
    let [contents, path] = [moduleNamed(top.name), ""];
    for (let instance = holder(top); instance; instance = holder(instance)) {
      contents = moduleNamed(contents.instanceTypes.get(instance.name));
      path += `${escaped(instance.name)}.`;
    }
    return path + stateIn(contents, gates[gate]);
  });

  // The reader leaves out the inputs that are nothing but clocks.
  const ports = new Set([...netlist.inputs, ...netlist.outputs].map(({ name }) => name));
  const { declarations, name } = texts.find((text) => text.name.text === top.name) as ModuleText;
  const clocks = declarations
    .filter((declared) => declared.direction === "input" && !ports.has(declared.name.text))
    .map(({ name, range }) => ({ name: escaped(name.text), width: rangeWidth(range) }));
  if (flipFlops.length > 0 && clocks.length === 0) {
    fail(`a test bench cannot clock ${top.name}: none of its inputs is only a clock`, name.span, [
      "export it as .blif, and make both the Verilog and the test bench from that",
    ]);
  }
  return { module: escaped(top.name), ports: Array.from(ports, escaped), clocks, flipFlops };
}
