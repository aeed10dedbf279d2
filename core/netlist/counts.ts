import { addCount, type Counts } from "../expand/counts.ts";
import { bitSignals, type Netlist, type NetlistPort } from "./netlist.ts";

/** The counts of an imported netlist, as if its inputs were on the north side and its outputs on the south. */
export function countNetlist({ cells, gateCell, inputs, outputs, imported }: Required<Netlist>): Counts {
  const [cellCounts, instances] = [new Map<string, bigint>(), new Map<string, bigint>()];
  for (const cell of gateCell) addCount(cellCounts, cells[cell].name, 1n);
  const modules = [imported.top];
  for (const module of modules) {
    addCount(instances, module.name, 1n);
    for (const child of module.children) modules.push(child);
  }
  const wires = (ports: readonly NetlistPort[]): bigint => BigInt(bitSignals(ports).length);
  const sides = { north: wires(inputs), south: wires(outputs), west: 0n, east: 0n };
  return { cells: cellCounts, instances, boxes: instances.size, sides };
}
