import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runYosys } from "@yowasp/yosys";
import { expect, test } from "vitest";
import { countFaults } from "../../../core/faults/result.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { writeBlif } from "../../../core/formats/blif-writer.ts";
import { writeFlatVerilog } from "../../../core/formats/flat-verilog-writer.ts";
import { writeVerilog } from "../../../core/formats/verilog-writer.ts";
import { attempt, type Diagnostic, formatDiagnostic } from "../../../core/language/diagnostic.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { importedNaming } from "../../../core/netlist/naming.ts";
import { cellAt, type Netlist } from "../../../core/netlist/netlist.ts";
import { run, TOGGLE } from "../../support/circuits.ts";
import { expandText } from "../../support/designs.ts";
import { ACCUMULATOR, behaviour, imported } from "../../support/netlists.ts";

const cellNames = (netlist: Netlist): string[] => Array.from(netlist.gateCell, (_, gate) => cellAt(netlist, gate).name);
const verilog = (body: string): string => `module m(input a, b, output y);\n${body}\nendmodule`;
const blif = (body: string): string => `.inputs a b\n.outputs y\n${body}`;

test("a hierarchy keeps its instances, its function and no clock", () => {
  const netlist = imported("ACC.V", ACCUMULATOR);
  expect(netlist.inputs.map(({ name }) => name)).toEqual(["en", "x"]);
  const totals = run(netlist, { en: 1, x: 200 }, { en: 0, x: 1 }, { en: 1, x: 77 }, {}).map(({ total }) => total);
  expect(totals).toEqual([0n, 200n, 200n, 21n]);
  const { gatePath } = importedNaming(netlist, netlist.imported);
  const paths = Array.from(netlist.gateCell, (_, gate) => gatePath(gate));
  expect(paths).toEqual(expect.arrayContaining(["acc/total[7]", "acc/low/f0/p", "acc/high/f3/sum"]));
  expect(new Set(paths).size).toBe(paths.length);
});

test("plain covers and expressions become plain gates, and a plain assignment none", () => {
  const covers = ["11 1", "11 0", "1- 1\n-1 1", "00 0", "0- 1\n10 1", "00 1", "01 1\n10 1", "01 0\n10 0", "01 1"];
  const cells = covers.flatMap((rows) => cellNames(imported("c.blif", blif(`.names a \\\n b y # gate\n${rows}`))));
  expect(cells).toEqual(["and", "nand", "or", "or", "nand", "nor", "xor", "xnor", "cover2"]);
  expect(cellNames(imported("c.v", verilog("assign t = ~(a & b & a), u = t, y = u;")))).toEqual(["nand3"]);
  expect(cellNames(imported("c.v", verilog('(* k = "*)" *) nor #(1, 2) \\g[0] (y, a, b, a);')))).toEqual(["nor3"]);
});

test("an undriven signal that nothing depends on is a warning, as is an unused module", () => {
  const warnings: Diagnostic[] = [];
  imported("m.v", `${verilog("and (y, a, b); not (n, lost);")} module spare; endmodule`, warnings);
  expect(warnings.map(({ message }) => message)).toEqual([
    "spare is not used by m, which is taken as the top",
    "lost has no driver, but no output depends on it",
  ]);
});

test("flip-flops start as the file says, and exports keep that", () => {
  const netlist = imported(
    "ring.v",
    `module stage(input c, d, output reg q = 1'b1); always @(posedge c) q <= d; endmodule
     module ring(input c, output [2:0] y);
       reg [1:0] r;
       initial begin r = 2'b11; r[0] = 0; end
       always @(posedge c) r <= {r[0], y[2]};
       stage s(c, r[1], y[2]);
       assign y[1:0] = r;
     endmodule`,
  );
  const again = imported("again.v", [...writeFlatVerilog(netlist)].join(""));
  for (const each of [netlist, again]) expect(run(each, {}, {}, {})).toEqual([{ y: 6n }, { y: 5n }, { y: 3n }]);
  expect(behaviour(imported("again.blif", [...writeBlif(netlist)].join("")))).toEqual(behaviour(netlist));
  const starts = ["", "1", "2", "re a", "re a 1"].map((rest) =>
    run(imported("l.blif", blif(`.latch b y ${rest}`)), {}),
  );
  expect(starts.map(([{ y }]) => y)).toEqual([0n, 1n, 0n, 0n, 1n]);
});

const doubling = Array.from({ length: 60 }, (_, n) => `module d${n + 1}; d${n} p(), q(); endmodule`).join("\n");

test.each([
  ["v", verilog("assign y = a + b;"), "2:14: the operator + is not supported"],
  ["v", verilog("always @(a) y = a;"), "2:1: always is supported only on a clock's edge"],
  ["v", verilog("bufif1 (y, a, b);"), "2:1: bufif1 is not supported"],
  ["v", verilog("NAND2X1 g(y, a, b);"), "2:1: NAND2X1 is not defined"],
  ["v", verilog("\\$_DLATCH_P_ g(a, b, y);"), "2:1: $_DLATCH_P_ is not supported"],
  ["v", verilog("m again(a, b, y);"), "2:1: m contains itself"],
  ["v", verilog("wire [3:0] w; assign y = w[4];"), "2:26: w has no bit 4"],
  ["v", verilog("not (y, a); not (y, b);"), "2:18: y has two drivers"],
  ["v", verilog("assign y = ~y;"), "2:8: y lies on a cycle"],
  ["v", verilog(""), "1:29: y has no driver"],
  ["v", verilog(`assign y = ${"(".repeat(9000)}a;`), "nested more than"],
  ["v", verilog(`assign y = ${"a == ".repeat(9000)}a;`), "nested more than"],
  ["v", verilog("wire [99999999:0] w;"), "2:19: this is wider than"],
  ["v", `module d0; not (y, a); endmodule\n${doubling}`, "d60 is too large"],
  ["blif", blif(".names a b y\n1 1"), "4:1: expected a row of 2 input digits"],
  ["blif", blif(".names a b y\n11 1\n00 0"), "5:1: the rows of a cover must all"],
  ["blif", blif(".latch a y ah b 0"), "3:12: a latch of type ah is not supported"],
  ["blif", blif(".start_kiss"), "3:1: .start_kiss is not supported"],
  ["blif", "# nothing", "there is no circuit"],
])("bad input %#, in a .%s file, is named with its place", (ending, text, message) => {
  const problems: Diagnostic[] = [];
  attempt(problems, () => imported(`bad.${ending}`, text));
  expect(problems.map(formatDiagnostic).join()).toContain(message);
});

test("a deep hierarchy and a deep expression are read", () => {
  const level = (n: number): string => `module m${n + 1}(input a, output y); not (t, a); m${n} u(t, y); endmodule`;
  const chain = `module m0(input a, output y); assign y = a; endmodule ${Array.from({ length: 20_001 }, (_, n) => level(n)).join("\n")}`;
  expect(run(imported("deep.v", chain), { a: 0 })).toEqual([{ y: 1n }]);
  const nested = verilog(`assign y = ${"a & (".repeat(990)}b${")".repeat(990)};`);
  expect(run(imported("deep.v", nested), { a: 1, b: 1 })).toEqual([{ y: 1n }]);
});

test.each([
  [TOGGLE, "Toggle"],
  [readFileSync(resolve(import.meta.dirname, "../../../samples/ripple.ltn"), "utf8"), "Add[5]"],
])("export %# reads back with the same function", (design, net) => {
  const hierarchy = expandText(design, net);
  const netlist = flatten(hierarchy);
  expect(behaviour(imported("out.v", [...writeVerilog(hierarchy)].join("")))).toEqual(behaviour(netlist));
  expect(behaviour(imported("out.blif", [...writeBlif(netlist)].join("")))).toEqual(behaviour(netlist));
});

const MIXTURE = `${ACCUMULATOR}
module top(input clk, rst, en, input [7:0] a, input [3:0] down, input signed [2:0] c,
           output [7:0] t, u, output [9:0] v, output [5:0] w, output reg [3:0] p, q, r, output [1:0] k);
  wire [0:3] b = down;
  acc \\my.acc (clk, en, a, t, );
  assign u = en ? ~b : {2{a[1:0], b[1:2]}} ^ 8'h5a ~^ a, k = 2'b10;
  assign v = {&a[2:0], ~|b, ^a, !c, a[1:0] == 2, b[0:1] != c, a && rst || !b, ~^b, a[4+:2]};
  assign w = c | 3'sb010;
  always @(posedge clk) begin
    if (rst) p <= 4'd5; else if (!en) p <= a ^ p;
    if (en) begin q <= b; if (!rst) q[2:1] <= 2'b01; end
    r <= q;
  end
endmodule`;

test("what Yosys writes of a design computes what its source does", { timeout: 120_000 }, async () => {
  const writers = [
    "write_verilog",
    "write_verilog -noattr",
    "write_verilog -noexpr",
    "write_blif",
    "write_blif -icells -conn -attr -cname -param",
  ];
  const stages = ["proc; techmap", "synth -noabc", "flatten; opt -full; muxcover; opt_clean", "aigmap; opt_clean"];
  const names: string[] = [];
  const steps = stages.flatMap((stage, at) => [
    stage,
    ...writers.map((writer, index) => {
      names.push(`out${at}${index}.${writer.includes("blif") ? "blif" : "v"}`);
      return `${writer} ${names.at(-1)}`;
    }),
  ]);
  const script = ["read_verilog in.v", "hierarchy -top top", ...steps].join("; ");
  const files = await runYosys(["-q", "-p", script], { "in.v": MIXTURE }, { fetchProgress: () => {} });
  const expected = behaviour(imported("in.v", MIXTURE));
  for (const name of names) {
    const netlist = imported(name, String(files?.[name]));
    expect(behaviour(netlist), name).toEqual(expected);
    expect(
      netlist.inputs.map((port) => port.name),
      name,
    ).not.toContain("clk");
  }
});

test("Yosys's cells do what its own models of them do", { timeout: 120_000 }, async () => {
  const byInputs = {
    1: "BUF NOT",
    2: "AND NAND OR NOR XOR XNOR ANDNOT ORNOT DFF_N",
    3: "MUX NMUX AOI3 OAI3 DFF_PN1 DFFE_PN SDFF_PP0",
    4: "AOI4 OAI4 DFFE_PP1N SDFFE_PN0P SDFFCE_PP1N DFFSR_PNP",
    5: "DFFSRE_PPNN",
    6: "MUX4",
    11: "MUX8",
    20: "MUX16",
  };
  const cells = Object.entries(byInputs).flatMap(([count, kinds]) => {
    const inputs = Array.from({ length: Number(count) }, (_, bit) => `a[${bit}]`);
    return kinds.split(" ").map((kind) => ({ kind, inputs }));
  });
  const instances = cells.map(({ kind, inputs }, at) => `\\$_${kind}_ g${at}(${inputs}, y[${at}]);`);
  const text = `module top(input [19:0] a, output [${cells.length - 1}:0] y); ${instances.join("\n")} endmodule`;
  const script = "read_verilog in.v +/simcells.v; hierarchy -top top; proc; flatten; techmap; write_verilog out.v";
  const files = await runYosys(["-q", "-p", script], { "in.v": text }, { fetchProgress: () => {} });
  expect(behaviour(imported("in.v", text))).toEqual(behaviour(imported("out.v", String(files?.["out.v"]))));
});

const FOLDER = process.env.NETLOOM_BENCHMARKS ?? resolve(import.meta.dirname, "../../../../shared/benchmarks");

test("the public benchmarks agree in all their formats", { timeout: 60_000 }, ({ skip }) => {
  skip(!existsSync(join(FOLDER, "epfl")), `skipped: NETLOOM_BENCHMARKS names no folder of benchmarks (${FOLDER})`);
  const read = (name: string): Netlist => imported(name, readFileSync(join(FOLDER, name), "utf8"));
  for (const stem of ["epfl/adder", "epfl/i2c"])
    expect(behaviour(read(`${stem}.v`))).toEqual(behaviour(read(`${stem}.blif`)));
  const faults = (netlist: Netlist): number => countFaults(simulateFaults(netlist, { random: 1 })).faults;
  const bare = (netlist: Netlist): Netlist => ({
    ...netlist,
    inputs: netlist.inputs.map((port) => ({ ...port, name: port.name.replace(/^N|_I$/g, "") })),
  });
  for (const name of readdirSync(join(FOLDER, "iscas85")).filter((file) => file.endsWith(".v"))) {
    const pair = [name, name.replace(".v", ".bench")].map((file) => read(`iscas85/${file}`));
    const [ours, theirs] = pair.map((netlist) => Object.values(behaviour(bare(netlist))).sort());
    expect(ours, name).toEqual(theirs);
    if (!/c2670|c7552/.test(name)) expect(faults(pair[0]), name).toBe(faults(pair[1]));
  }
});
