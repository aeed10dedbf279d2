import type { Netlist } from "../netlist/netlist.ts";
import { inChunks } from "./lines.ts";
import { NamePool } from "./name-pool.ts";
import { constantOf, type PlainGate, plainCircuit, portNames, type Spelling } from "./plain-gates.ts";
import type { Device } from "./test-bench.ts";
import { declaration, identifier, OPERATORS } from "./verilog-syntax.ts";

/** A preprocessor would see a macro, a string or a comment in these, even within an escaped name. */
const SPELLING: Spelling = { refused: /[`"]|\/[/*]/, escaped: (name) => `\\${name} ` };

/** The names in the module that `writeFlatVerilog` makes of a netlist. */
export function flatDevice(netlist: Netlist, module = "top"): Device {
  const { flipFlops } = netlist;
  const names = new NamePool();
  const ports = portNames(netlist, SPELLING, names).map(identifier);
  return {
    module: identifier(new NamePool().take(module)),
    ports,
    clocks: flipFlops.length > 0 ? [{ name: names.take("clk"), width: 1 }] : [],
    flipFlops: Array.from(flipFlops, (_, index) => names.take(`state${index + 1}`)),
  };
}

/** A netlist as one Verilog module of assignments, in pieces. */
export function writeFlatVerilog(netlist: Netlist, module?: string): Iterable<string> {
  return inChunks(moduleLines(netlist, flatDevice(netlist, module)));
}

const reference = (bit: string): string => bit.replace(/^\w+/, identifier);

function* moduleLines(netlist: Netlist, device: Device): Generator<string> {
  const { outputs, flipFlops, gates } = plainCircuit(netlist, SPELLING);
  const ports = [...netlist.inputs, ...netlist.outputs].flatMap(({ signals: { length: width }, range }, index) =>
    width > 0
      ? declaration(index < netlist.inputs.length ? "input" : "output", { name: device.ports[index], width }, range)
      : [],
  );
  const [clock] = device.clocks;
  if (clock) ports.unshift(declaration("input", clock));
  yield `module ${device.module} (${ports.map((port) => `\n  ${port}`).join(",")}\n);`;

  const shown = new Set(outputs);
  const assignment = (name: string, value: string): string =>
    `  ${shown.has(name) ? "assign" : "wire"} ${reference(name)} = ${value};`;
  for (const [index, state] of device.flipFlops.entries())
    yield* [`  reg ${state} = 1'b${flipFlops[index].initial};`, assignment(flipFlops[index].q, state)];
  for (const gate of gates) yield assignment(gate.output, gateExpression(gate));
  for (const [index, state] of device.flipFlops.entries())
    yield `  always @(posedge ${clock.name}) ${state} <= ${reference(flipFlops[index].d)};`;
  yield "endmodule";
}

function gateExpression(gate: PlainGate): string {
  if (gate.operands.length === 0) return `1'b${Number(constantOf(gate))}`;
  const plain = gate.operands.map(reference).join(OPERATORS[gate.operation]);
  return gate.inverted ? `~(${plain})` : plain;
}
