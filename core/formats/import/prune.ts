import type { FlatCircuit, FlatGate } from "./instantiate.ts";
import type { ModulePort } from "./module.ts";

const outputOf = ({ scope, gate }: FlatGate): number => scope.signals[gate.nets[gate.nets.length - 1]];
const inputsOf = ({ scope, gate }: FlatGate): number[] => gate.nets.slice(0, -1).map((net) => scope.signals[net]);

/** What is to be tested: all but the clocks, with their buffers, and the optional constants that nothing reads. */
export function prune(circuit: FlatCircuit): { gates: FlatGate[]; ports: ModulePort[] } {
  const [{ module, signals }] = circuit.scopes;
  const count = circuit.signalNames.length;
  const isRead = new Uint8Array(count);
  const drivers = new Uint32Array(count);
  /** Read by more than clock pins, buffers and inverters. */
  const isData = new Uint8Array(count);
  const repeats = new Map<number, number[]>();
  const isClock = new Uint8Array(count);
  for (const { direction, nets } of module.ports) {
    for (const net of nets) {
      if (direction === "input") drivers[signals[net]]++;
      else isRead[signals[net]] = isData[signals[net]] = 1;
    }
  }
  for (const flat of circuit.gates) {
    const { cell, clock } = flat.gate;
    drivers[outputOf(flat)]++;
    if (clock !== undefined) isClock[flat.scope.signals[clock]] = 1;
    for (const input of inputsOf(flat)) {
      isRead[input] = 1;
      if (cell.gate !== "buf" && cell.gate !== "not") isData[input] = 1;
      else if (!repeats.get(input)?.push(outputOf(flat))) repeats.set(input, [outputOf(flat)]);
    }
  }

  const dropped = new Set<number>();
  const ports = module.ports.filter(({ direction, nets }) => {
    if (direction === "output") return true;
    const trees = nets.map((net) => {
      const tree = new Set([signals[net]]);
      for (const signal of tree) for (const copy of repeats.get(signal) ?? []) tree.add(copy);
      return [...tree];
    });
    const onlyClocks = (tree: number[]): boolean =>
      tree.some((signal) => isClock[signal]) && tree.every((signal) => !isData[signal] && drivers[signal] === 1);
    if (!trees.every(onlyClocks)) return true;
    for (const signal of trees.flat()) dropped.add(signal);
    return false;
  });
  const gates = circuit.gates.filter(
    (flat) => !dropped.has(outputOf(flat)) && (!flat.gate.optional || isRead[outputOf(flat)]),
  );
  return { gates, ports };
}
