import { type Patterns, testVectors } from "../faults/patterns.ts";
import { counted } from "../integers.ts";
import { bitSignals, type Netlist, type NetlistPort } from "../netlist/netlist.ts";
import { inChunks } from "./lines.ts";

/** How a test bench reaches into the Verilog of a netlist. All names are written as Verilog wants them. */
export interface Device {
  readonly module: string;
  /** For each input of the netlist, then each output. */
  readonly ports: readonly string[];
  /** The input whose rising edge makes every flip-flop take its data. */
  readonly clock?: string;
  /**
   * For each flip-flop, relative to the module: a variable to be loaded, and read after a tick. With `data` there is
   * no tick: `state` is a signal to be forced, and `data` is read.
   */
  readonly flipFlops: readonly { readonly state: string; readonly data?: string }[];
}

/** Tools limit the length of a token. */
const LITERAL_BITS = 256;

/** Bit i of the value is `bits[i]`. */
function literal(bits: string): string {
  const digits = [...(bits || "0")].reverse().join("");
  const pieces: string[] = [];
  for (let from = 0; from < digits.length; from += LITERAL_BITS) {
    const piece = digits.slice(from, from + LITERAL_BITS);
    pieces.push(`${piece.length}'b${piece}`);
  }
  return pieces.length === 1 ? pieces[0] : `{${pieces.join(",\n      ")}}`;
}

function* connections(ports: readonly NetlistPort[], names: readonly string[], bus: string): Generator<string> {
  let low = 0;
  for (const [index, { signals }] of ports.entries()) {
    const range = signals.length === 1 ? low : `${low + signals.length - 1}:${low}`;
    if (signals.length > 0) yield `.${names[index]}(${bus}[${range}])`;
    low += signals.length;
  }
}

/** A Verilog module that applies each pattern to the device. It prints PASS, or else FAIL and ends with an error. */
export function writeTestBench(patterns: Patterns, netlist: Netlist, device: Device): Iterable<string> {
  return inChunks(benchLines(patterns, netlist, device));
}

function* benchLines(patterns: Patterns, netlist: Netlist, device: Device): Generator<string> {
  const { module, ports, clock, flipFlops } = device;
  const [inputBits, outputBits] = [netlist.inputs, netlist.outputs].map((side) => bitSignals(side).length);
  const range = (bits: number): string => `[${Math.max(bits, 1) - 1}:0]`;
  const [sources, sinks] = [inputBits, outputBits].map((bits) => range(bits + flipFlops.length));
  const connected = [
    ...(clock ? [`.${clock}(clock)`] : []),
    ...connections(netlist.inputs, ports, "stimulus"),
    ...connections(netlist.outputs, ports.slice(netlist.inputs.length), "outputs"),
  ];
  const all = counted(patterns.count, "pattern");

  yield* [
    `// ${all}. From bit 0 up, a vector holds the bits of the ports and then the flip-flops.`,
    `module ${module === "test_bench" ? "test_bench_2" : "test_bench"};`,
    "  parameter SETTLE = 1000;",
    `  reg ${sources} stimulus;`,
    `  wire ${range(outputBits)} outputs;`,
    `  reg ${sinks} response;`,
    ...(clock ? ["  reg clock = 1'b0;"] : []),
    "  integer applied = 0, failed = 0;",
    "",
    `  ${module} dut (${connected.map((port) => `\n    ${port}`).join(",")}\n  );`,
    "",
    `  task apply(input ${sources} given, input ${sinks} expected);`,
    "    begin",
    "      #1 stimulus = given;",
  ];
  for (const [index, { state, data }] of flipFlops.entries()) {
    const bit = `given[${inputBits + index}]`;
    yield data === undefined
      ? `      dut.${state} = ${bit};`
      : `      if (${bit}) force dut.${state} = 1'b1; else force dut.${state} = 1'b0;`;
  }
  yield `      #SETTLE response = ${outputBits > 0 ? "outputs" : "0"};`;
  if (clock) yield* ["      clock = 1'b1;", "      #1 clock = 1'b0;"];
  for (const [index, { state, data }] of flipFlops.entries())
    yield `      response[${outputBits + index}] = dut.${data ?? state};`;
  yield* [
    "      applied = applied + 1;",
    "      if (response !== expected) begin",
    "        failed = failed + 1;",
    '        $display("pattern %0d: expected %b, got %b", applied, expected, response);',
    "      end",
    "    end",
    "  endtask",
    "",
    "  initial begin",
  ];
  for (const { stimulus, response } of testVectors(patterns, netlist))
    yield `    apply(${literal(stimulus)}, ${literal(response)});`;
  yield* [
    `    if (failed == 0) $display("PASS: ${all}");`,
    `    else $fatal(1, "FAIL: %0d of ${all}", failed);`,
    "    $finish;",
    "  end",
    "endmodule",
  ];
}
