import type { Box } from "../calculus/term.ts";
import { joinPath, pathOfCell, walkCells } from "../expand/paths.ts";
import { boxPortsAt } from "./box-ports.ts";
import { moduleWire } from "./module-wires.ts";
import { type ImportedNames, type Netlist, type NetlistPort, signalsAt } from "./netlist.ts";

/** What the user calls the parts of a netlist. */
export interface Naming {
  /** The path of the whole net. */
  readonly top: string;
  gatePath(gate: number): string;
  /** The path of each gate in turn. */
  gatePaths(): Iterable<string>;
  /** A flip-flop as a scanned input and output. */
  scanNames(gate: number): { readonly q: string; readonly d: string };
  /** The ports of the box at a path of a design. */
  boxPorts?(path: string): readonly NetlistPort[] | undefined;
  /** A wire or a vector of a netlist file, by any of its names. */
  wire?(name: string): NetlistPort | undefined;
}

export function designNaming(top: Box): Naming {
  const gatePath = (gate: number): string => pathOfCell(top, gate);
  return {
    top: top.name,
    gatePath,
    boxPorts: (path) => boxPortsAt(top, path),
    *gatePaths() {
      for (const { path } of walkCells(top)) yield path;
    },
    scanNames(gate) {
      const path = gatePath(gate);
      return { q: `${path}.q`, d: `${path}.d` };
    },
  };
}

export function importedNaming(netlist: Netlist, { top, gates, signals, wires = [] }: ImportedNames): Naming {
  return {
    top: top.name,
    wire: (name) => moduleWire(wires, name),
    gatePath(gate) {
      let path = "";
      for (let module: typeof top | undefined = top; module; ) {
        path = joinPath(path, module.name);
        module = module.children.find(({ firstGate, gateCount }) => gate >= firstGate && gate < firstGate + gateCount);
      }
      return joinPath(path, gates[gate]);
    },
    *gatePaths() {
      for (const gate of gates.keys()) yield this.gatePath(gate);
    },
    scanNames(gate) {
      const [d, q] = signalsAt(netlist, gate);
      return { q: signals[q], d: signals[d] };
    },
  };
}
