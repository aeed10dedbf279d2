import { type ImportedNames, type Netlist, signalsAt } from "../netlist/netlist.ts";
import type { Device } from "./test-bench.ts";
import { identifier } from "./verilog-syntax.ts";

const escaped = (name: string): string => (/\W/.test(name) ? `\\${name} ` : identifier(name));

/** The way into the Verilog file that a netlist was read from. */
export function importedDevice(netlist: Netlist, { top, signals }: ImportedNames): Device {
  return {
    module: escaped(top.name),
    ports: [...netlist.inputs, ...netlist.outputs].map(({ name }) => escaped(name)),
    flipFlops: Array.from(netlist.flipFlops, (gate) => {
      const [d, q] = signalsAt(netlist, gate);
      return { state: signals[q], data: signals[d] };
    }),
  };
}
