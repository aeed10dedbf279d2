import { bottomUp } from "../../graph.ts";
import { grouped } from "../../integers.ts";
import { fail } from "../../language/diagnostic.ts";
import { LIMITS } from "../../language/limits.ts";
import { requireMemory } from "../../language/memory.ts";
import type { Module, ModuleGate } from "./module.ts";

/** One occurrence of a module. */
export interface Scope {
  readonly name: string;
  readonly module: Module;
  readonly parent?: Scope;
  /** The instance names above its nets, each with a dot after it. */
  readonly prefix: string;
  /** The signal of each of the module's nets. */
  readonly signals: Int32Array;
}

export interface FlatGate {
  readonly scope: Scope;
  readonly gate: ModuleGate;
}

export interface FlatCircuit {
  /** Depth first, from the top. */
  readonly scopes: readonly Scope[];
  /** Scope by scope. */
  readonly gates: readonly FlatGate[];
  readonly signalNames: readonly string[];
}

/** How many gates and instances each module below `root` comes to. A module that holds itself is refused. */
export function sizesFrom(root: Module, sizes = new Map<Module, number>()): Map<Module, number> {
  const unsized = ({ instances }: Module): Module[] =>
    instances.map(({ module }) => module).filter((module) => !sizes.has(module));
  for (const module of bottomUp(root, unsized)) {
    let size = module.gates.length;
    for (const { module: inner, span } of module.instances)
      size += 1 + (sizes.get(inner) ?? fail(`${inner.name.text} contains itself`, span));
    sizes.set(module, size);
  }
  return sizes;
}

/** Expands every instance, and makes one signal of the nets that ports and aliases join. */
export function instantiate(top: Module): FlatCircuit {
  if ((sizesFrom(top).get(top) ?? 0) > LIMITS.flatCells)
    fail(
      `${top.name.text} is too large: it has more than ${grouped(LIMITS.flatCells)} gates and instances`,
      top.name.span,
    );
  const names: string[] = [];
  const joinedTo: number[] = [];
  const rootOf = (signal: number): number => {
    let at = signal;
    while (joinedTo[at] !== at) at = joinedTo[at] = joinedTo[joinedTo[at]];
    return at;
  };
  const scopes: Scope[] = [];
  const gates: FlatGate[] = [];
  const unbound = ({ netNames }: Module): Int32Array => new Int32Array(netNames.length).fill(-1);
  const pending: Scope[] = [{ name: top.name.text, module: top, prefix: "", signals: unbound(top) }];
  for (let scope = pending.pop(); scope; scope = pending.pop()) {
    const { module, signals, prefix } = scope;
    requireMemory(top.name.span, 1 + signals.length);
    const firstOwn = names.length;
    if (firstOwn + signals.length > LIMITS.flatCells)
      fail(`${top.name.text} is too large: it has more than ${grouped(LIMITS.flatCells)} wires`, top.name.span);
    module.netNames.forEach((name, net) => {
      if (signals[net] >= 0) return;
      signals[net] = names.push(prefix + name) - 1;
      joinedTo.push(signals[net]);
    });
    for (const alias of module.aliases) {
      // A signal keeps its outermost name, and among those the one on the driver's side.
      const [target, source] = alias.map((net) => rootOf(signals[net]));
      if (target < firstOwn && source >= firstOwn) joinedTo[source] = target;
      else joinedTo[target] = source;
    }
    scopes.push(scope);
    for (const gate of module.gates) gates.push({ scope, gate });
    const labels = numbered(module.instances.map(({ name }) => name));
    for (let index = labels.length - 1; index >= 0; index--) {
      const [name, { module: inner, bindings }] = [labels[index], module.instances[index]];
      const bound = unbound(inner);
      for (const [net, outer] of bindings) bound[net] = signals[outer];
      pending.push({ name, module: inner, parent: scope, prefix: `${prefix}${name}.`, signals: bound });
    }
  }
  for (const { signals } of scopes) for (let net = 0; net < signals.length; net++) signals[net] = rootOf(signals[net]);
  return { scopes, gates, signalNames: names };
}

/** Makes names unique as in a path: those that occur twice become `name:1`, `name:2`, …. */
export function numbered(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const ordinals = names.map((name) => counts.set(name, (counts.get(name) ?? 0) + 1).get(name));
  return names.map((name, index) => (counts.get(name) === 1 ? name : `${name}:${ordinals[index]}`));
}
