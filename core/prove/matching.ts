import { counted } from "../integers.ts";
import { fail } from "../language/diagnostic.ts";
import { didYouMean } from "../language/suggest.ts";
import { bitIndex } from "../netlist/netlist.ts";
import type { Field } from "../netlist/simulate.ts";
import type { Subject } from "./subject.ts";

/** For each source of the second net the source of the first that it is, and likewise for each sink. */
export interface Matching {
  readonly sources: readonly number[];
  readonly sinks: readonly number[];
}

/** Ports match by name. Flip-flops do too where both nets have the same names for them, and otherwise in order. */
export function matchNets(a: Subject, b: Subject, names: readonly [string, string]): Matching {
  const [inputs, outputs] = [
    matchPorts(a.inputs, b.inputs, "input", names),
    matchPorts(a.outputs, b.outputs, "output", names),
  ];
  const [ours, theirs] = [a.scanFields("q"), b.scanFields("q")];
  if (ours.length !== theirs.length) {
    fail(`${names[0]} has ${counted(ours.length, "flip-flop")}, but ${names[1]} has ${theirs.length}`, undefined, [
      "flip-flops are matched one to one, and the logic between them is compared",
    ]);
  }
  const indexOf = new Map(ours.map(({ name }, index) => [name, index]));
  const byName = theirs.flatMap(({ name }) => indexOf.get(name) ?? []);
  const order = new Set(byName).size === ours.length ? byName : [...ours.keys()];
  return {
    sources: [...inputs, ...order.map((index) => ours[index].first)],
    sinks: [...outputs, ...order.map((index) => a.logic.nodeCount - ours.length + index)],
  };
}

function matchPorts(
  ours: readonly Field[],
  theirs: readonly Field[],
  kind: string,
  [a, b]: readonly [string, string],
): number[] {
  const [inA, inB] = [splitLike(ours, theirs), splitLike(theirs, ours)];
  const failMissing = (name: string, has: string, lacks: string, known: ReadonlyMap<string, Field>): never =>
    fail(`${has} has the ${kind} ${name}, but ${lacks} does not${didYouMean(name, known.keys())}`, undefined, [
      `ports match by name, and the ${kind}s of ${lacks} are: ${listed([...known.keys()])}`,
    ]);
  for (const { name, width } of inA.values()) if (width > 0 && !inB.has(name)) failMissing(name, a, b, inB);
  return [...inB.values()].flatMap(({ name, width }) => {
    if (width === 0 && !inA.has(name)) return [];
    const port = inA.get(name) ?? failMissing(name, b, a, inA);
    if (port.width !== width)
      fail(`the ${kind} ${name} has ${counted(port.width, "bit")} in ${a}, but ${width} in ${b}`);
    return Array.from({ length: width }, (_, bit) => port.first + bit);
  });
}

/** Ports by name. A port `a` is split into its bits where the other net has an `a[0]`, as BLIF and `.bench` files do. */
function splitLike(ports: readonly Field[], others: readonly Field[]): Map<string, Field> {
  const names = new Set(others.map(({ name }) => name));
  const split = ports.flatMap((port) => {
    const { name, first, width, range } = port;
    const bitName = (bit: number): string => `${name}[${bitIndex(range, bit)}]`;
    if (names.has(name) || !names.has(bitName(0))) return [port];
    return Array.from({ length: width }, (_, bit) => ({ name: bitName(bit), first: first + bit, width: 1 }));
  });
  return new Map(split.map((port) => [port.name, port]));
}

const MOST_LISTED = 12;

function listed(names: readonly string[]): string {
  return names.slice(0, MOST_LISTED).join(", ") + (names.length > MOST_LISTED ? ", …" : "") || "none";
}
