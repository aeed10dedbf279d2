import type { Problem } from "../../faults/atpg/problem.ts";
import type { PatternBlock } from "../../faults/patterns.ts";
import { evaluate, evaluateNode, type Logic } from "../../netlist/logic.ts";
import type { Netlist } from "../../netlist/netlist.ts";
import { type Field, LANES, portFields, readLane } from "../../netlist/simulate.ts";

/** How one pattern detects one fault. Bits run from the most significant. */
export interface SensitisedTest {
  readonly pattern: number;
  readonly inputs: readonly { readonly name: string; readonly bits: string }[];
  /** Only those that the fault changes. */
  readonly outputs: readonly { readonly name: string; readonly good: string; readonly faulty: string }[];
  /** The signals that the fault changes on its way to those outputs. */
  readonly signals: readonly number[];
}

/** The first of some patterns that detects a fault. */
export function sensitisedTest(
  netlist: Netlist,
  { logic, targets }: Problem,
  fault: number,
  blocks: Iterable<PatternBlock>,
): SensitisedTest | undefined {
  const { excitationStart, conditionStart, conditions, lineStart, lines } = targets;
  const good = new Int32Array(logic.nodeCount);
  let passed = 0;
  for (const { count, sources } of blocks) {
    good.set(sources);
    evaluate(logic, good);
    const flips = new Map<number, number>();
    for (let at = excitationStart[fault]; at < excitationStart[fault + 1]; at++) {
      const excited = conditions
        .subarray(conditionStart[at], conditionStart[at + 1])
        .reduce((lanes, each) => lanes & (good[each >> 1] ^ ((each & 1) - 1)), (-1 >>> (LANES - count)) | 0);
      for (const line of excited === 0 ? [] : lines.subarray(lineStart[at], lineStart[at + 1]))
        flips.set(line, (flips.get(line) ?? 0) | excited);
    }
    const faulty = flips.size > 0 ? withFlips(logic, good, flips) : good;
    let seen = 0;
    for (let sink = logic.firstSink; sink < logic.nodeCount; sink++) seen |= good[sink] ^ faulty[sink];
    if (seen !== 0) {
      const lane = 31 - Math.clz32(seen & -seen);
      return { pattern: passed + lane, ...describe(netlist, logic, good, faulty, lane) };
    }
    passed += count;
  }
  return undefined;
}

/** The nodes' values when, in the lanes given for it, a line has the opposite of its fault-free value. */
function withFlips(logic: Logic, good: Int32Array, flips: ReadonlyMap<number, number>): Int32Array {
  const { nodeCount, sourceCount } = logic;
  // A flipped operand reads a word of its own, after those of the nodes.
  const rewired = { ...logic, fanin: logic.fanin.slice() };
  const values = new Int32Array(nodeCount + flips.size);
  values.set(good);
  for (const [extra, [line, lanes]] of [...flips].entries()) {
    if (line < nodeCount) continue;
    values[nodeCount + extra] = good[logic.fanin[line - nodeCount]] ^ lanes;
    rewired.fanin[line - nodeCount] = nodeCount + extra;
  }
  for (let node = 0; node < nodeCount; node++) {
    const value = node < sourceCount ? good[node] : evaluateNode(rewired, values, node);
    const lanes = flips.get(node) ?? 0;
    values[node] = (value & ~lanes) | (~good[node] & lanes);
  }
  return values;
}

function describe(
  netlist: Netlist,
  logic: Logic,
  good: Int32Array,
  faulty: Int32Array,
  lane: number,
): Omit<SensitisedTest, "pattern"> {
  const { nodeCount, sourceCount, firstSink, faninStart, fanin, signalNode } = logic;
  const differs = (node: number): boolean => (((good[node] ^ faulty[node]) >>> lane) & 1) === 1;
  const onPath = new Uint8Array(nodeCount);
  for (let node = nodeCount - 1; node >= sourceCount; node--) {
    if (node >= firstSink && differs(node)) onPath[node] = 1;
    for (let edge = faninStart[node]; onPath[node] && edge < faninStart[node + 1]; edge++)
      if (differs(fanin[edge])) onPath[fanin[edge]] = 1;
  }
  const { inputs, outputs } = portFields(netlist, logic);
  const width = netlist.flipFlops.length;
  if (width > 0) {
    inputs.push({ name: "flip-flops", first: sourceCount - width, width });
    outputs.push({ name: "next state", first: nodeCount - width, width });
  }
  const bitsOf = (values: Int32Array, { first, width }: Field): string =>
    readLane(values, first, width, lane).toString(2).padStart(width, "0");
  return {
    inputs: inputs.map((field) => ({ name: field.name, bits: bitsOf(good, field) })),
    outputs: outputs
      .map((field) => ({ name: field.name, good: bitsOf(good, field), faulty: bitsOf(faulty, field) }))
      .filter((output) => output.good !== output.faulty),
    signals: [...signalNode.keys()].filter((signal) => onPath[signalNode[signal]]),
  };
}
