import { AND, INVERTED, type Logic, OR, toLogic, XOR } from "../netlist/logic.ts";
import { bitNames, type Netlist } from "../netlist/netlist.ts";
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
  readonly flipFlops: readonly { readonly d: string; readonly q: string }[];
  readonly gates: Iterable<PlainGate>;
}

/** Common readers take no wider XOR, and no larger truth table. */
const MAX_FANIN = { and: 12, or: 12, xor: 2 };

/** `portName` may alter names that the format would misread. */
export function plainCircuit(netlist: Netlist, portName = (name: string): string => name): PlainCircuit {
  const logic = toLogic(netlist);
  const { sourceCount, firstSink, faninStart, fanin } = logic;
  const ports = [...netlist.inputs, ...netlist.outputs];
  const names = new NamePool().takeAll(ports.map((port) => portName(port.name)));
  const bits = bitNames(ports.map(({ signals }, index) => ({ name: names[index], signals })));
  const inputs = bits.slice(0, sourceCount - netlist.flipFlops.length);
  const outputs = bits.slice(inputs.length);

  let prefix = "n";
  while (names.some((name) => name.startsWith(prefix) && /\d/.test(name.charAt(prefix.length)))) prefix += "_";
  const portNames = new Map(inputs.entries());
  const shownBy = (sink: number): number => fanin[faninStart[firstSink + sink]];
  outputs.forEach((name, bit) => {
    if (!portNames.has(shownBy(bit))) portNames.set(shownBy(bit), name);
  });
  const nameOf = (node: number): string => portNames.get(node) ?? prefix + node;

  function* gates(): Generator<PlainGate> {
    for (let node = sourceCount; node < firstSink; node++) yield* nodeGates(logic, node, nameOf, `${prefix}${node}_`);
    for (const [bit, output] of outputs.entries()) {
      const operand = nameOf(shownBy(bit));
      if (operand !== output) yield { output, operation: "or", inverted: false, operands: [operand] };
    }
  }

  const flipFlops = Array.from(netlist.flipFlops, (_, index) => ({
    d: nameOf(shownBy(outputs.length + index)),
    q: nameOf(inputs.length + index),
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
