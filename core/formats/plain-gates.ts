import { AND, INVERTED, type Logic, OR, toLogic, XOR } from "../netlist/logic.ts";
import { bitNames, initialState, type Netlist } from "../netlist/netlist.ts";
import { NamePool } from "./name-pool.ts";

export interface PlainGate {
  readonly output: string;
  /** With one operand, `or` is a buffer. With none, `or` is 0 and `and` is 1. */
  readonly operation: "and" | "or" | "xor";
  readonly inverted: boolean;
  readonly operands: readonly string[];
}

/** A netlist as the flat formats want it: named signals, and gates with one output. */
export interface PlainCircuit {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly flipFlops: readonly { readonly d: string; readonly q: string; readonly initial: number }[];
  readonly gates: Iterable<PlainGate>;
}

/** Common readers take no wider XOR, and no larger truth table. */
const MAX_FANIN = { and: 12, or: 12, xor: 2 };

/** What a format makes of ports' names. */
export interface Spelling {
  /** Matches the names of printable ASCII that it cannot hold. */
  readonly refused: RegExp;
  /** Alters a name that it would misread. */
  readonly safe?: (name: string) => string;
  /** Writes a name that has more than letters, digits and `_`. */
  readonly escaped?: (name: string) => string;
}

/** Distinct names for the inputs and then the outputs. A single bit keeps a name such as `a<3>` if the format allows. */
export function portNames(
  { inputs, outputs }: Netlist,
  { refused, safe, escaped }: Spelling,
  pool = new NamePool(),
): string[] {
  const ports = [...inputs, ...outputs];
  const wishes = ports.map(({ name }) => safe?.(name) ?? name);
  const plain = pool.takeAll(wishes);
  const taken = new Set(plain.filter((_, index) => ports[index].signals.length > 1));
  return wishes.map((wish, index) => {
    const isOdd = ports[index].signals.length === 1 && /\W/.test(wish);
    const clashes = taken.has(wish) || taken.has(wish.replace(/\[\d+\]$/, ""));
    if (!isOdd || clashes || /[^!-~]/.test(wish) || refused.test(wish)) return plain[index];
    taken.add(wish);
    return escaped?.(wish) ?? wish;
  });
}

export function plainCircuit(netlist: Netlist, spelling: Spelling): PlainCircuit {
  const logic = toLogic(netlist);
  const { sourceCount, firstSink, faninStart, fanin } = logic;
  const ports = [...netlist.inputs, ...netlist.outputs];
  const names = portNames(netlist, spelling);
  const bits = bitNames(ports.map((port, index) => ({ ...port, name: names[index] })));
  const inputs = bits.slice(0, sourceCount - netlist.flipFlops.length);
  const outputs = bits.slice(inputs.length);

  let prefix = "n";
  while (names.some((name) => name.startsWith(prefix) && /\d/.test(name.charAt(prefix.length)))) prefix += "_";
  const nodeNames = new Map(inputs.entries());
  const shownBy = (sink: number): number => fanin[faninStart[firstSink + sink]];
  outputs.forEach((name, bit) => {
    if (!nodeNames.has(shownBy(bit))) nodeNames.set(shownBy(bit), name);
  });
  const nameOf = (node: number): string => nodeNames.get(node) ?? prefix + node;

  function* gates(): Generator<PlainGate> {
    for (let node = sourceCount; node < firstSink; node++) yield* nodeGates(logic, node, nameOf, `${prefix}${node}_`);
    for (const [bit, output] of outputs.entries()) {
      const operand = nameOf(shownBy(bit));
      if (operand !== output) yield { output, operation: "or", inverted: false, operands: [operand] };
    }
  }

  const flipFlops = Array.from(initialState(netlist), (initial, index) => ({
    d: nameOf(shownBy(outputs.length + index)),
    q: nameOf(inputs.length + index),
    initial,
  }));
  return { inputs, outputs, flipFlops, gates: gates() };
}

const OPERATIONS: Readonly<Record<number, PlainGate["operation"]>> = { [OR]: "or", [AND]: "and", [XOR]: "xor" };

function* nodeGates(logic: Logic, node: number, nameOf: (node: number) => string, spare: string): Generator<PlainGate> {
  const operands = Array.from(logic.fanin.subarray(logic.faninStart[node], logic.faninStart[node + 1]), nameOf);
  const operation = operands.length === 1 ? "or" : OPERATIONS[logic.operation[node] & ~INVERTED];
  const widest = MAX_FANIN[operation];
  let next = 0;
  for (; operands.length - next > widest; next += widest) {
    yield { output: spare + next, operation, inverted: false, operands: operands.slice(next, next + widest) };
    operands.push(spare + next);
  }
  const inverted = (logic.operation[node] & INVERTED) !== 0;
  yield { output: nameOf(node), operation, inverted, operands: operands.slice(next) };
}

/** The value of a gate that has no operands. */
export function constantOf({ operation, inverted }: PlainGate): boolean {
  return (operation === "and") !== inverted;
}
