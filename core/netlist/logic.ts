import type { Formula } from "../calculus/cell.ts";
import { inputPins, subformulas } from "./formula.ts";
import { IntList } from "./int-list.ts";
import { bitSignals, cellAt, type Netlist, UNDRIVEN } from "./netlist.ts";
import { type Operator, postfix } from "./postfix.ts";

/** A node's operation is one of these, plus `INVERTED` where its result is complemented. */
export const OR = 0;
export const AND = 2;
export const XOR = 4;
export const INVERTED = 1;

/** A pin that no formula names. */
export const NO_LINE = -1;

/**
 * A netlist broken down into AND, OR and XOR nodes of any fan-in, each after its operands, with the flip-flops
 * scanned. With one operand a node is a buffer or an inverter, and with none a constant.
 *
 * A *line* is where a fault can sit: line n is the output of node n, and line `nodeCount + e` is the operand
 * `fanin[e]` as that one node sees it. Every pin is one line, even if its cell reads it in several places.
 */
export interface Logic {
  readonly nodeCount: number;
  /** The first nodes have no operation: they are the input bits, then the flip-flops' outputs. */
  readonly sourceCount: number;
  /** The nodes from here on are buffers that nothing reads: the output bits, then the flip-flops' data. */
  readonly firstSink: number;
  readonly operation: Uint8Array;
  /** Node n reads the nodes in `fanin` from `faninStart[n]` up to `faninStart[n + 1]`. */
  readonly faninStart: Int32Array;
  readonly fanin: Int32Array;
  readonly signalNode: Int32Array;
  /** How many pins and output bits read each signal. */
  readonly readers: Int32Array;
  readonly pinLine: Int32Array;
}

const OPERATIONS = { and: AND, or: OR, xor: XOR } as const;

/** An operand is a node, or the complement of the number of a pin. */
type Operand = number;

export function toLogic(netlist: Netlist): Logic {
  return new Lowering(netlist).run();
}

class Lowering {
  private readonly operation = new IntList();
  private readonly faninStart = new IntList();
  private readonly fanin = new IntList();
  private readonly signalNode: Int32Array;
  private readonly readers: Int32Array;
  /** The node that is each pin's line, or else the entry of `fanin`. */
  private readonly pinNode: Int32Array;
  private readonly pinEdge: Int32Array;
  private readonly plans: { inputs: number[]; mentions: number[] }[];

  constructor(private readonly netlist: Netlist) {
    this.signalNode = new Int32Array(netlist.signalCount);
    this.readers = countReaders(netlist);
    this.pinNode = new Int32Array(netlist.pinSignal.length).fill(NO_LINE);
    this.pinEdge = this.pinNode.slice();
    this.plans = netlist.cells.map((cell) => {
      const mentions = cell.inputs.map(() => 0);
      for (const { formula } of cell.outputs) for (const input of readInputs(formula)) mentions[input]++;
      return { inputs: inputPins(cell), mentions };
    });
  }

  run(): Logic {
    const { netlist, signalNode, pinNode, pinEdge } = this;
    const { driver, pinGate, pinStart, pinSignal, flipFlops } = netlist;
    for (const signal of bitSignals(netlist.inputs)) signalNode[signal] = this.add(OR, []);
    for (const gate of flipFlops) {
      pinNode[pinStart[gate] + 1] = signalNode[pinSignal[pinStart[gate] + 1]] = this.add(OR, []);
    }
    const sourceCount = this.operation.length;

    for (const signal of netlist.order) {
      const pin = driver[signal];
      if (pin === UNDRIVEN) signalNode[signal] = this.add(OR, []);
      if (pin < 0 || pinNode[pin] !== NO_LINE) continue;
      const gate = pinGate[pin];
      const { formula } = cellAt(netlist, gate).pins[pin - pinStart[gate]];
      if (formula) pinNode[pin] = signalNode[signal] = this.node(formula, gate);
    }

    const firstSink = this.operation.length;
    for (const signal of bitSignals(netlist.outputs)) this.add(OR, [signalNode[signal]]);
    for (const gate of flipFlops) this.add(OR, [~pinStart[gate]]);

    const nodeCount = this.operation.length;
    this.faninStart.push(this.fanin.length);
    return {
      nodeCount,
      sourceCount,
      firstSink,
      operation: new Uint8Array(this.operation.toArray()),
      faninStart: this.faninStart.toArray(),
      fanin: this.fanin.toArray(),
      signalNode,
      readers: this.readers,
      pinLine: pinNode.map((node, pin) => (pinEdge[pin] === NO_LINE ? node : nodeCount + pinEdge[pin])),
    };
  }

  /** Always a new node, so that an output pin has a line of its own. */
  private node(formula: Formula, gate: number): number {
    const results: Operand[] = [];
    for (const step of postfix(formula)) {
      if (typeof step === "number") results.push(this.operand(step, gate));
      else results.push(this.apply(step, results.splice(results.length - step.arity)));
    }
    return results[0];
  }

  private apply({ formula, negated }: Operator, operands: readonly Operand[]): number {
    const inverted = negated ? INVERTED : 0;
    switch (formula.kind) {
      case "constant":
        return this.add((formula.value ? AND : OR) | inverted, operands);
      case "input":
        return this.add(OR | inverted, operands);
      case "choice": {
        const [test, ifOne, ifZero] = operands;
        const whenOne = this.add(AND, [test, ifOne]);
        const whenZero = this.add(AND, [this.add(OR | INVERTED, [test]), ifZero]);
        return this.add(OR | inverted, [whenOne, whenZero]);
      }
      default:
        return this.add(OPERATIONS[formula.kind] | inverted, operands);
    }
  }

  private operand(input: number, gate: number): Operand {
    const { inputs, mentions } = this.plans[this.netlist.gateCell[gate]];
    const pin = this.netlist.pinStart[gate] + inputs[input];
    if (mentions[input] === 1) return ~pin;
    if (this.pinNode[pin] === NO_LINE) {
      const signal = this.netlist.pinSignal[pin];
      const stem = this.signalNode[signal];
      this.pinNode[pin] = this.readers[signal] === 1 ? stem : this.add(OR, [stem]);
    }
    return this.pinNode[pin];
  }

  private add(operation: number, operands: readonly Operand[]): number {
    this.faninStart.push(this.fanin.length);
    for (const operand of operands) {
      if (operand < 0) this.pinEdge[~operand] = this.fanin.length;
      this.fanin.push(operand < 0 ? this.signalNode[this.netlist.pinSignal[~operand]] : operand);
    }
    this.operation.push(operation);
    return this.operation.length - 1;
  }
}

/** Once for each node that reads it: the test of a choice is read by two. */
function readInputs(formula: Formula): number[] {
  return subformulas(formula).flatMap((part) => {
    const read = part.kind === "choice" ? part.test : part;
    return read.kind === "input" ? read.input : [];
  });
}

function countReaders({ signalCount, pinSignal, driver, outputs }: Netlist): Int32Array {
  const readers = new Int32Array(signalCount);
  for (let pin = 0; pin < pinSignal.length; pin++) if (driver[pinSignal[pin]] !== pin) readers[pinSignal[pin]]++;
  for (const signal of bitSignals(outputs)) readers[signal]++;
  return readers;
}

/** A node's value on 32 patterns at once, one to a bit. */
export function evaluateNode({ operation, faninStart, fanin }: Logic, values: Int32Array, node: number): number {
  const code = operation[node];
  const end = faninStart[node + 1];
  let edge = faninStart[node];
  let value = 0;
  if (code >= XOR) for (; edge < end; edge++) value ^= values[fanin[edge]];
  else if (code >= AND) for (value = -1; edge < end; edge++) value &= values[fanin[edge]];
  else for (; edge < end; edge++) value |= values[fanin[edge]];
  return value ^ -(code & INVERTED);
}

/** Fills in `values` from those of the sources. */
export function evaluate(logic: Logic, values: Int32Array): void {
  for (let node = logic.sourceCount; node < logic.nodeCount; node++) values[node] = evaluateNode(logic, values, node);
}
