import { type Patterns, testVectors } from "../faults/patterns.ts";
import { counted } from "../integers.ts";
import { bitSignals, type Netlist, type NetlistPort } from "../netlist/netlist.ts";
import { inChunks } from "./lines.ts";
import type { Vector } from "./verilog-syntax.ts";

/** How a test bench reaches into the Verilog of a netlist. All names are written as Verilog wants them. */
export interface Device {
  readonly module: string;
  /** For each input of the netlist, then each output. */
  readonly ports: readonly string[];
  /** The inputs that do nothing but clock the flip-flops. */
  readonly clocks: readonly Vector[];
  /** For each flip-flop, the path from the module to the variable that holds its state. */
  readonly flipFlops: readonly string[];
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

const range = (bits: number): string => `[${Math.max(bits, 1) - 1}:0]`;

function* scanTasks(flipFlops: readonly string[]): Generator<string> {
  const bits = range(flipFlops.length);
  yield* ["  reg clock = 1'b0;", `  reg ${bits} risen, fallen;`, "", `  task load(input ${bits} state);`, "    begin"];
  for (const [index, path] of flipFlops.entries()) yield `      dut.${path} = state[${index}];`;
  yield* ["      #SETTLE;", "    end", "  endtask", "", `  task tick(output ${bits} state);`, "    begin"];
  yield* ["      clock = ~clock;", "      #SETTLE;"];
  for (const [index, path] of flipFlops.entries()) yield `      state[${index}] = dut.${path};`;
  yield* ["    end", "  endtask", ""];
}

/** The state is loaded after the inputs, so that it wins over an asynchronous reset, and again before each edge. */
function scanSteps(state: string, captured: string, observe: readonly string[]): string[] {
  return [
    `load(${state});`,
    ...observe,
    "tick(risen);",
    `load(${state});`,
    "tick(fallen);",
    "// Each flip-flop takes its data on one of the two edges, and holds on the other.",
    `${captured} = ${state} ^ ((risen ^ ${state}) | (fallen ^ ${state}));`,
  ];
}

function* benchLines(patterns: Patterns, netlist: Netlist, device: Device): Generator<string> {
  const { module, ports, clocks, flipFlops } = device;
  const [inputBits, outputBits] = [netlist.inputs, netlist.outputs].map((side) => bitSignals(side).length);
  const [sources, sinks] = [inputBits, outputBits].map((bits) => range(bits + flipFlops.length));
  const connected = [
    ...clocks.map(({ name, width }) => `.${name}(${width > 1 ? `{${width}{clock}}` : "clock"})`),
    ...connections(netlist.inputs, ports, "stimulus"),
    ...connections(netlist.outputs, ports.slice(netlist.inputs.length), "outputs"),
  ];
  const observe = [`response = ${outputBits > 0 ? "outputs" : "0"};`];
  const scanned = (bus: string, low: number): string => `${bus}[${low + flipFlops.length - 1}:${low}]`;
  const steps =
    flipFlops.length > 0 ? scanSteps(scanned("given", inputBits), scanned("response", outputBits), observe) : observe;
  const all = counted(patterns.count, "pattern");

  yield* [
    `// ${all}. From bit 0 up, a vector holds the bits of the ports and then the flip-flops.`,
    `module ${module === "test_bench" ? "test_bench_2" : "test_bench"};`,
    "  parameter SETTLE = 1000;",
    `  reg ${sources} stimulus;`,
    `  wire ${range(outputBits)} outputs;`,
    `  reg ${sinks} response;`,
    "  integer applied = 0, failed = 0;",
  ];
  if (flipFlops.length > 0) yield* scanTasks(flipFlops);
  yield* [
    `  ${module} dut (${connected.map((port) => `\n    ${port}`).join(",")}\n  );`,
    "",
    `  task apply(input ${sources} given, input ${sinks} expected);`,
    "    begin",
    "      stimulus = given;",
    "      #SETTLE;",
    ...steps.map((step) => `      ${step}`),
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
