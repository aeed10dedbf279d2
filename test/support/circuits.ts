import { readBench } from "../../core/formats/bench-reader.ts";
import { sourceOf } from "../../core/language/source.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import type { Netlist } from "../../core/netlist/netlist.ts";
import { type PortValues, simulate } from "../../core/netlist/simulate.ts";
import { Random } from "../../core/random.ts";
import { expandText } from "./designs.ts";

/** A toggle: `q` changes after each tick at which `t` is 1. */
export const TOGGLE = `
  ports Toggle { north in t   south out q }
  net Toggle = |, se, sw ; xor, | ; dff, | ; nse, nw
`;

/** `Loop` feeds the cell's output `first` back to its input `b`, which only `second` reads. */
export const RETURNING = `
  cell Twice { north in a   east out first = ~a, in b   south out second = b ? a : ~b ^ a }
  ports Loop { north in a   south out y }
  net Loop = Twice, (sw ; nw)
`;

export function netlistOf(text: string, net: string): Netlist {
  return flatten(expandText(text, net));
}

export function benchOf(text: string): Netlist {
  return readBench(sourceOf("test.bench", text));
}

/** The outputs for each set of inputs, as plain objects. */
export function run(netlist: Netlist, ...vectors: Record<string, number | bigint>[]): Record<string, bigint>[] {
  const values = vectors.map((vector) => new Map(Object.entries(vector).map(([name, value]) => [name, BigInt(value)])));
  return simulate(netlist, values).map((outputs) => Object.fromEntries(outputs));
}

export function randomVectors({ inputs }: Netlist, count: number, seed: number): PortValues[] {
  const random = new Random(seed);
  const value = (bits: Int32Array): bigint => bits.reduce((sum) => 2n * sum + BigInt(random.below(2)), 0n);
  return Array.from({ length: count }, () => new Map(inputs.map(({ name, signals }) => [name, value(signals)])));
}

/** A `.bench` file with much reconvergence, wide gates, repeated operands, flip-flops and unread signals. */
export function randomBench(seed: number): string {
  const random = new Random(seed);
  const inputCount = 1 + random.below(7);
  const total = inputCount + 1 + random.below(40);
  const lines = Array.from({ length: total }, (_, signal) => {
    if (signal < inputCount) return `INPUT(s${signal})`;
    const gate = ["AND", "NAND", "OR", "NOR", "XOR", "XNOR", "XOR", "NOT", "BUFF", "DFF"][random.below(10)];
    const fanin = ["NOT", "BUFF", "DFF"].includes(gate) ? 1 : 1 + random.below(4);
    const operand = (): number =>
      gate === "DFF" ? random.below(total) : signal - 1 - random.below(Math.min(signal, 8));
    return `s${signal} = ${gate}(${Array.from({ length: fanin }, () => `s${operand()}`)})`;
  });
  return [
    ...lines,
    ...[total - 1, random.below(total), random.below(total)].map((signal) => `OUTPUT(s${signal})`),
  ].join("\n");
}
