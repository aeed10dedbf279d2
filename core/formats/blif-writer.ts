import type { Netlist } from "../netlist/netlist.ts";
import { inChunks } from "./lines.ts";
import { NamePool } from "./name-pool.ts";
import { constantOf, type PlainGate, plainCircuit } from "./plain-gates.ts";

/** A netlist as one flat BLIF model, in pieces. Flip-flops are latches on the global clock. */
export function writeBlif(netlist: Netlist, model = "top"): Iterable<string> {
  return inChunks(blifLines(netlist, model));
}

function* blifLines(netlist: Netlist, model: string): Generator<string> {
  const { inputs, outputs, flipFlops, gates } = plainCircuit(netlist, { refused: /[#=\\]|^\$/ });
  yield `.model ${new NamePool().take(model)}`;
  if (inputs.length > 0) yield `.inputs ${inputs.join(" ")}`;
  if (outputs.length > 0) yield `.outputs ${outputs.join(" ")}`;
  for (const { d, q, initial } of flipFlops) yield `.latch ${d} ${q} ${initial}`;
  for (const gate of gates) {
    yield `.names ${[...gate.operands, gate.output].join(" ")}`;
    yield* cover(gate);
  }
  yield ".end";
}

/** The rows on which a gate is 1. */
function cover(gate: PlainGate): string[] {
  const { operation, inverted, operands } = gate;
  if (operands.length === 0) return constantOf(gate) ? ["1"] : [];
  if (operation === "xor") return inverted ? ["00 1", "11 1"] : ["01 1", "10 1"];
  const digit = inverted ? "0" : "1";
  if ((operation === "and") !== inverted) return [`${digit.repeat(operands.length)} 1`];
  return operands.map((_, index) => `${digit.padStart(index + 1, "-").padEnd(operands.length, "-")} 1`);
}
