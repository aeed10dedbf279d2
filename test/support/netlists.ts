import { createHash } from "node:crypto";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import type { Diagnostic } from "../../core/language/diagnostic.ts";
import { sourceOf } from "../../core/language/source.ts";
import { bitNames, bitSignals, type Netlist } from "../../core/netlist/netlist.ts";
import { simulate } from "../../core/netlist/simulate.ts";

export function imported(name: string, text: string, warnings?: Diagnostic[]): Required<Netlist> {
  return readNetlist(sourceOf(name, text), warnings);
}

/** Each output bit's values under vectors that depend only on the names of the input bits, however they are grouped. */
export function behaviour(netlist: Netlist, ticks = 96): Record<string, string> {
  const split = (ports: Netlist["inputs"]): Netlist["inputs"] => {
    const signals = bitSignals(ports);
    return bitNames(ports).map((name, bit) => ({ name, signals: signals.slice(bit, bit + 1) }));
  };
  const [inputs, outputs] = [split(netlist.inputs), split(netlist.outputs)];
  const noise = inputs.map(({ name }) => createHash("shake128", { outputLength: ticks }).update(name).digest());
  const vectors = Array.from(
    { length: ticks },
    (_, tick) => new Map(inputs.map(({ name }, at) => [name, BigInt(noise[at][tick] & 1)])),
  );
  const results = simulate({ ...netlist, inputs, outputs }, vectors);
  return Object.fromEntries(outputs.map(({ name }) => [name, results.map((result) => result.get(name)).join("")]));
}

/** An accumulator of 8 bits, from two adders of four full adders each. */
export const ACCUMULATOR = `
module full(input a, b, c, output s, k);
  wire p;
  xor (p, a, b), sum (s, p, c);
  assign k = a & b | p & c;
endmodule
module add4(input [3:0] a, b, input c, output [3:0] s, output k);
  wire [3:1] t;
  full f0(a[0], b[0], c, s[0], t[1]), f1(a[1], b[1], t[1], s[1], t[2]);
  full f2(a[2], b[2], t[2], s[2], t[3]), f3(a[3], b[3], t[3], s[3], k);
endmodule
module acc(input clk, en, input [7:0] x, output reg [7:0] total, output carry);
  wire [7:0] sum;
  add4 low(.a(x[3:0]), .b(total[3:0]), .c(1'b0), .s(sum[3:0]), .k(half));
  add4 high(.a(x[7:4]), .b(total[7:4]), .c(half), .s(sum[7:4]), .k(carry));
  always @(posedge clk) if (en) total <= sum;
endmodule
`;
