import type { Cell } from "../../calculus/cell.ts";
import { type Diagnostic, fail } from "../../language/diagnostic.ts";
import { requireMemory } from "../../language/memory.ts";
import { placeOf } from "../../language/source.ts";
import { observableSignals } from "../../netlist/cone.ts";
import { connect, type End, pinStarts } from "../../netlist/connect.ts";
import type { ImportedNames, ModuleInstance, ModuleWires, Netlist, NetlistPort } from "../../netlist/netlist.ts";
import type { Word } from "../lines.ts";
import { type FlatGate, instantiate, numbered, type Scope } from "./instantiate.ts";
import type { Module, ModulePort } from "./module.ts";
import { prune } from "./prune.ts";

/** The flat netlist of a module. What is wrong with a signal is reported where the file names it. */
export function link(top: Module, warnings: Diagnostic[]): Required<Netlist> {
  const circuit = instantiate(top);
  const { gates: flat, ports } = prune(circuit);
  if (flat.length + ports.length === 0) fail("there is no circuit in this file", top.name.span);

  const signals: string[] = [];
  const numbers = new Int32Array(circuit.signalNames.length).fill(-1);
  const signalOf = (scope: Scope, net: number): number => {
    requireMemory(top.name.span);
    const signal = scope.signals[net];
    if (numbers[signal] < 0) numbers[signal] = signals.push(circuit.signalNames[signal]) - 1;
    return numbers[signal];
  };
  const declared = new Map<NetlistPort, ModulePort>();
  const [inputs, outputs] = ["input", "output"].map((wanted) =>
    ports
      .filter(({ direction }) => direction === wanted)
      .map((port) => {
        const linked = {
          name: port.name.text,
          signals: Int32Array.from(port.nets, (net) => signalOf(circuit.scopes[0], net)),
          range: port.range,
        };
        declared.set(linked, port);
        return linked;
      }),
  );
  const kinds = new Map<Cell, number>();
  const gateCell = Int32Array.from(
    flat,
    ({ gate: { cell } }) => kinds.get(cell) ?? kinds.set(cell, kinds.size).size - 1,
  );
  const cells = [...kinds.keys()];
  const pinSignal = Int32Array.from(flat.flatMap(({ scope, gate }) => gate.nets.map((net) => signalOf(scope, net))));
  const gates = { cells, gateCell, pinStart: pinStarts(cells, gateCell), pinSignal, signalCount: signals.length };

  const wordAt = (end: End): Word => {
    if (end.kind !== "pin") {
      const { name, nets } = declared.get(end.port) as ModulePort;
      return { text: top.netNames[nets[end.bit]], span: name.span };
    }
    const { scope, gate } = flat[end.gate];
    return { text: signals[signalOf(scope, gate.nets[end.pin])], span: gate.pinSpans?.[end.pin] ?? gate.span };
  };
  const undriven = new Map<number, Word>();
  const netlist = connect(gates, inputs, outputs, {
    twoDrivers(first, second) {
      const { text, span } = wordAt(second);
      return fail(`${text} has two drivers`, span, [`the first is at ${placeOf(wordAt(first).span)}`]);
    },
    noDriver(reader, signal) {
      if (!undriven.has(signal)) undriven.set(signal, wordAt(reader));
    },
    cycle(pins) {
      const names = pins.slice(0, 12).map((pin) => wordAt(pin).text);
      const route = [...names, pins.length > names.length ? "…" : names[0]].join(" → ");
      return fail(`${names[0]} lies on a cycle that passes no flip-flop`, wordAt(pins[0]).span, [route]);
    },
  });

  const observable = observableSignals(netlist);
  for (const [signal, { text, span }] of undriven) {
    if (observable[signal]) fail(`${text} has no driver`, span, ["its name may be misspelt, or the file cut off"]);
    warnings.push({ message: `${text} has no driver, but no output depends on it`, span });
  }
  const { scopes } = circuit;
  const ones = scopes.flatMap((scope) => Array.from(scope.module.startAtOne, (net) => numbers[scope.signals[net]]));
  const imported = { ...hierarchyOf(scopes, flat), signals, wires: wiresOf(scopes, numbers) };
  return { ...netlist, startAtOne: new Set(ones), imported };
}

function wiresOf(scopes: readonly Scope[], numbers: Int32Array): ModuleWires[] {
  const indexes = new Map<Scope | undefined, number>(scopes.map((scope, index) => [scope, index]));
  return scopes.map(({ name, parent, module: { netNames, vectors }, signals }) => {
    return { name, parent: indexes.get(parent) ?? -1, netNames, vectors, signals: signals.map((at) => numbers[at]) };
  });
}

/** The names of the gates and of the instances that hold any. */
function hierarchyOf(scopes: readonly Scope[], flat: readonly FlatGate[]): Pick<ImportedNames, "top" | "gates"> {
  const gates = flat.map(({ scope, gate }) => gate.name ?? scope.module.netNames[gate.nets[gate.nets.length - 1]]);
  const childrenOf = new Map<Scope | undefined, ModuleInstance[]>();
  let end = flat.length;
  for (const scope of scopes.toReversed()) {
    let firstGate = end;
    while (firstGate > 0 && flat[firstGate - 1].scope === scope) firstGate--;
    const inner = childrenOf.get(scope)?.reverse() ?? [];
    const own = end - firstGate;
    const names = numbered([...gates.slice(firstGate, end), ...inner.map(({ name }) => name)]);
    for (let index = 0; index < own; index++) gates[firstGate + index] = names[index];
    const children = inner.map((child, index) => ({ ...child, name: names[own + index] }));
    const gateCount = children.reduce((sum, child) => sum + child.gateCount, own);
    const instance = { name: scope.name, firstGate, gateCount, children };
    end = firstGate;
    if (gateCount === 0 && scope.parent) continue;
    if (!childrenOf.get(scope.parent)?.push(instance)) childrenOf.set(scope.parent, [instance]);
  }
  const [top] = childrenOf.get(undefined) as ModuleInstance[];
  return { top, gates };
}
