import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { findTests } from "../../../core/faults/find-tests.ts";
import { randomPatterns } from "../../../core/faults/patterns.ts";
import { designDevice } from "../../../core/formats/design-device.ts";
import { flatDevice, writeFlatVerilog } from "../../../core/formats/flat-verilog-writer.ts";
import { importedDevice } from "../../../core/formats/imported-device.ts";
import { type Device, writeTestBench } from "../../../core/formats/test-bench.ts";
import { readVerilog } from "../../../core/formats/verilog-reader.ts";
import { writeVerilog } from "../../../core/formats/verilog-writer.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { designNaming, importedNaming } from "../../../core/netlist/naming.ts";
import type { Netlist } from "../../../core/netlist/netlist.ts";
import { scratchFolder } from "../../setup/folder.ts";
import { ensureTool } from "../../setup/tools.ts";
import { benchOf, randomBench, TOGGLE } from "../../support/circuits.ts";
import { expandText, loadExample } from "../../support/designs.ts";
import { sourceCountOf } from "../../support/fault-oracle.ts";
import { randomDesign } from "../../support/random-nets.ts";

/** Both edges, a reset, an enable, a vector of registers, an ascending range and escaped names. */
const CHIP = String.raw`
  module pair (input c, input r, input [1:0] d, output [1:0] o);
    reg [1:0] q;
    always @(posedge c or posedge r) if (r) q <= 0; else q <= q ^ d;
    assign o = q;
  endmodule
  module chip (input clk, input reset, input [0:1] a, output \y.0 , output z);
    wire [1:0] w;
    reg \late[0] ;
    pair \p.1 (.c(clk), .r(reset), .d(a), .o(w));
    always @(negedge clk) \late[0] <= w[0];
    nand (\y.0 , \late[0] , w[1], a[0]);
    \$_DFFE_PP_ held (.C(clk), .D(\y.0 ), .E(a[1]), .Q(z));
  endmodule
`;
const ENABLED_FLIP_FLOP = String.raw`
  module \$_DFFE_PP_ (input D, input C, input E, output reg Q);
    always @(posedge C) if (E) Q <= D;
  endmodule
`;

const textOf = (pieces: Iterable<string>): string => [...pieces].join("");

/** The bench's verdict, which must agree with the simulator's exit status. */
async function icarus(bench: string, verilog: string): Promise<string> {
  const cwd = await scratchFolder();
  writeFileSync(join(cwd, "bench.v"), bench);
  writeFileSync(join(cwd, "device.v"), verilog);
  const compiled = spawnSync("iverilog", ["-o", "run", "bench.v", "device.v"], { cwd, encoding: "utf8" });
  expect(compiled, verilog).toMatchObject({ status: 0, stderr: "" });
  const { status, stdout } = spawnSync("vvp", ["run"], { cwd, encoding: "utf8" });
  const verdict = status === 0 ? "PASS" : "FAIL";
  expect(stdout).toContain(verdict);
  return verdict;
}

function randomBenchFor(netlist: Netlist, device: Device): string {
  return textOf(writeTestBench(randomPatterns(sourceCountOf(netlist), 40, 1), netlist, device));
}

describe.skipIf(!ensureTool("iverilog"))("in Icarus Verilog", () => {
  test("generated tests pass, and fail with any one gate's output stuck", async () => {
    const adder = expandNet(await loadExample("ripple"), "Ripple[3]");
    for (const hierarchy of [adder, expandText(TOGGLE, "Toggle")]) {
      const netlist = flatten(hierarchy);
      const { patterns } = await findTests({ netlist, naming: designNaming(hierarchy.top) });
      const bench = textOf(writeTestBench(patterns, netlist, designDevice(hierarchy, netlist)));
      const verilog = textOf(writeVerilog(hierarchy));
      expect(await icarus(bench, verilog)).toBe("PASS");
      const values = [...verilog.matchAll(/(?<=assign \w+ = |state <= )[^;]+/g)];
      expect(values.length).toBeGreaterThan(2);
      for (const { 0: value, index } of values) {
        for (const stuck of ["0", "~0"]) {
          const faulty = verilog.slice(0, index) + stuck + verilog.slice(index + value.length);
          expect(await icarus(bench, faulty), faulty).toBe("FAIL");
        }
      }
    }
  });

  test("the bench finds its way into any exported design", async () => {
    const awkward = `${TOGGLE}\nports Top { north in clk, u1, wire   south out größe: 3 }\nnet Top = Toggle, not, (Toggle ; dff)`;
    const texts = [
      awkward,
      "net Top = beside[300](not)",
      ...[1, 2, 3, 4, 5, 6, 7, 8].map((seed) => randomDesign(seed)),
    ];
    for (const [index, text] of texts.entries()) {
      const hierarchy = expandText(text, "Top");
      const netlist = flatten(hierarchy);
      const options = index % 2 ? { module: "test_bench", flat: true } : {};
      const bench = randomBenchFor(netlist, designDevice(hierarchy, netlist, options));
      expect(await icarus(bench, textOf(writeVerilog(hierarchy, options))), text).toBe("PASS");
    }
  });

  test("imported Verilog passes as it is written, and fails with a gate changed", async () => {
    const source = sourceOf("chip.v", CHIP);
    const netlist = readVerilog(source);
    const { patterns } = await findTests({ netlist, naming: importedNaming(netlist, netlist.imported) });
    const bench = textOf(writeTestBench(patterns, netlist, importedDevice(source, netlist, netlist.imported)));
    expect(await icarus(bench, CHIP + ENABLED_FLIP_FLOP)).toBe("PASS");
    for (const [sound, faulty] of [
      ["q ^ d", "q | d"],
      ["nand", "nor"],
      [".E(a[1])", ".E(1'b1)"],
      ["<= w[0]", "<= 0"],
    ])
      expect(await icarus(bench, CHIP.replace(sound, faulty) + ENABLED_FLIP_FLOP), faulty).toBe("FAIL");
  });

  test("the bench finds its way into any exported netlist", async () => {
    const awkward =
      "INPUT(1)\nINPUT(clk)\nOUTPUT(wire)\nOUTPUT(1)\nOUTPUT(state1)\nwire = DFF(state1)\nstate1 = NOR(1, clk, wire)";
    for (const text of [awkward, ...[1, 2, 3, 4].map(randomBench)]) {
      const netlist = benchOf(text);
      expect(await icarus(randomBenchFor(netlist, flatDevice(netlist)), textOf(writeFlatVerilog(netlist)))).toBe(
        "PASS",
      );
    }
  });
});
