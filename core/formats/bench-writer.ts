import type { Netlist } from "../netlist/netlist.ts";
import { inChunks } from "./lines.ts";
import { constantOf, type PlainGate, plainCircuit, type Spelling } from "./plain-gates.ts";

const SPELLING: Spelling = {
  refused: /[(),=#]/,
  // Some readers take every line that starts with one of these words for a declaration.
  safe: (name) => name.replace(/^(IN|OUT)PUT/, "_$&"),
};

/** A netlist in the ISCAS `.bench` format, in pieces. A user's cell becomes the gates of its formulas. */
export function writeBench(netlist: Netlist): Iterable<string> {
  return inChunks(benchLines(netlist));
}

function* benchLines(netlist: Netlist): Generator<string> {
  const { inputs, outputs, flipFlops, gates } = plainCircuit(netlist, SPELLING);
  for (const name of inputs) yield `INPUT(${name})`;
  for (const name of outputs) yield `OUTPUT(${name})`;
  yield "";
  for (const { d, q } of flipFlops) yield `${q} = DFF(${d})`;
  for (const gate of gates) yield `${gate.output} = ${definition(gate, inputs[0] ?? flipFlops[0]?.q)}`;
}

const INVERSES = { and: "NAND", or: "NOR", xor: "XNOR" };

function definition(gate: PlainGate, anySource: string | undefined): string {
  const { operation, inverted, operands } = gate;
  if (operands.length > 1) return `${inverted ? INVERSES[operation] : operation.toUpperCase()}(${operands.join(", ")})`;
  if (operands.length === 1) return `${inverted ? "NOT" : "BUFF"}(${operands[0]})`;
  // The format has no constants, and only some readers know `vdd` and `gnd`.
  if (anySource === undefined) return constantOf(gate) ? "vdd" : "gnd";
  return `${constantOf(gate) ? "XNOR" : "XOR"}(${anySource}, ${anySource})`;
}
