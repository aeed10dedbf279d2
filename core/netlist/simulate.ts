import { evaluate, type Logic, toLogic } from "./logic.ts";
import { initialState, type Netlist, type Range } from "./netlist.ts";

/** Unsigned integers by the name of their port. */
export type PortValues = ReadonlyMap<string, bigint>;

/** How many patterns are evaluated at once: one to a bit of a word. */
export const LANES = 32;

/** Sets one lane of the `width` words from `first` on to the bits of a value. The lane must hold zeros. */
export function writeLane(words: Int32Array, first: number, width: number, lane: number, value: bigint): void {
  const digits = value.toString(2);
  for (let bit = Math.min(width, digits.length) - 1; bit >= 0; bit--) {
    if (digits[digits.length - 1 - bit] === "1") words[first + bit] |= 1 << lane;
  }
}

export function readLane(words: Int32Array, first: number, width: number, lane: number): bigint {
  if (width <= 32) {
    let value = 0;
    for (let bit = 0; bit < width; bit++) value |= ((words[first + bit] >>> lane) & 1) << bit;
    return BigInt(value >>> 0);
  }
  const low = width >>> 1;
  return (readLane(words, first + low, width - low, lane) << BigInt(low)) | readLane(words, first, low, lane);
}

/** Where the bits of a port, or a flip-flop's one bit, lie among the nodes of the logic. */
export interface Field {
  readonly name: string;
  readonly first: number;
  readonly width: number;
  readonly range?: Range;
}

export function portFields(netlist: Netlist, logic: Logic): { inputs: Field[]; outputs: Field[] } {
  const from = (start: number, ports: Netlist["inputs"]): Field[] => {
    let next = start;
    return ports.map(({ name, signals: { length: width }, range }) => {
      next += width;
      return { name, first: next - width, width, range };
    });
  };
  return { inputs: from(0, netlist.inputs), outputs: from(logic.firstSink, netlist.outputs) };
}

export function readFields(words: Int32Array, fields: readonly Field[], lane: number): Map<string, bigint> {
  const values = new Map<string, bigint>();
  for (const { name, first, width } of fields) values.set(name, readLane(words, first, width, lane));
  return values;
}

/** The outputs for each vector of inputs, with a clock tick after each. Missing inputs are 0. */
export function simulate(
  netlist: Netlist,
  vectors: readonly PortValues[],
  onProgress?: (done: number) => void,
): PortValues[] {
  const logic = toLogic(netlist);
  const { inputs, outputs } = portFields(netlist, logic);
  const stateBits = netlist.flipFlops.length;
  const inputBits = logic.sourceCount - stateBits;
  const atOnce = stateBits > 0 ? 1 : LANES;
  const values = new Int32Array(logic.nodeCount);
  values.set(initialState(netlist), inputBits);
  const results: PortValues[] = [];
  for (let start = 0; start < vectors.length; start += atOnce) {
    const block = vectors.slice(start, start + atOnce);
    values.fill(0, 0, inputBits);
    block.forEach((vector, lane) => {
      for (const { name, first, width } of inputs) writeLane(values, first, width, lane, vector.get(name) ?? 0n);
    });
    evaluate(logic, values);
    for (const lane of block.keys()) results.push(readFields(values, outputs, lane));
    values.copyWithin(inputBits, logic.nodeCount - stateBits);
    onProgress?.(results.length);
  }
  return results;
}

/** `a=3 b=31` */
export function printValues(values: PortValues): string {
  return Array.from(values, ([name, value]) => `${name}=${value}`).join(" ");
}
