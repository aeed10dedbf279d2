import { runYosys } from "@yowasp/yosys";
import { describe, expect, test } from "vitest";
import type { Hierarchy } from "../../../core/calculus/term.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { writeBlif } from "../../../core/formats/blif-writer.ts";
import { type VerilogOptions, writeVerilog } from "../../../core/formats/verilog-writer.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { RETURNING, TOGGLE } from "../../support/circuits.ts";
import { errorOf, expandText, loadExample } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";

const verilog = (hierarchy: Hierarchy, options?: VerilogOptions): string =>
  [...writeVerilog(hierarchy, options)].join("");
const blif = (hierarchy: Hierarchy): string => [...writeBlif(flatten(hierarchy))].join("");
const modulesOf = (text: string): string[] => Array.from(text.matchAll(/^module (\S+)/gm), (match) => match[1]);

/** Rejects with Yosys's last words if the script fails. */
async function yosys(script: string, files: Record<string, string>): Promise<void> {
  let log = "";
  const collect = (bytes: Uint8Array | null): void => {
    log += bytes ? new TextDecoder().decode(bytes) : "";
  };
  try {
    await runYosys(
      ["-s", "script"],
      { ...files, script },
      { stdout: collect, stderr: collect, fetchProgress: () => {} },
    );
  } catch {
    throw new Error(log.slice(-1500));
  }
}

const READ = { verilog: "read_verilog", blif: "read_blif -wideports" };
const PREPARE = "proc; flatten; check -assert";

/** Proves that the exported `top` equals the module `gold`, over `ticks` from the start. */
function prove(format: keyof typeof READ, text: string, gold: string, ticks = 1): Promise<void> {
  const script = `${READ[format]} exported; hierarchy -check -top top; ${PREPARE}; read_verilog gold; proc
    miter -equiv -flatten -make_assert gold top miter; sat -verify -prove-asserts -seq ${ticks} miter`;
  return yosys(script, { exported: text, gold });
}

const multiplier = await loadExample("tree-multiplier");
const PRODUCT = "module gold(input [3:0] x, y, output [7:0] p); assign p = x * y; endmodule";
const SUM = "module gold(input [12:0] a, b, output [13:0] sum); assign sum = a + b; endmodule";
const toggle = (clock: string, edge: string): string =>
  `module gold(${clock} input t, output reg q); initial q = 0; always @(${edge}) q <= q ^ t; endmodule`;

describe.each([
  ["verilog", verilog],
  ["blif", blif],
] as const)("Yosys confirms the %s of", (format, write) => {
  test("a multiplier, and refutes a wrong claim on it", async () => {
    const text = write(expandNet(multiplier, "Mult[4]"));
    await prove(format, text, PRODUCT);
    await expect(prove(format, text, PRODUCT.replace("x * y", "x * y + (x == 13)"))).rejects.toThrow("proof did fail");
  });

  test("an adder", () => prove(format, write(expandNet(multiplier, "Add[13]")), SUM));

  test("a flip-flop", () => {
    const gold = format === "blif" ? toggle("", "$global_clock") : toggle("input clk,", "posedge clk");
    return prove(format, write(expandText(TOGGLE, "Toggle")), gold, 5);
  });

  test("a signal that returns through its cell", () =>
    prove(format, write(expandText(RETURNING, "Loop")), "module gold(input a, output y); assign y = 0; endmodule"));

  test("wide formulas", () => {
    const pins = Array.from({ length: 30 }, (_, index) => `i${index}`);
    const design = `cell W { north in ${pins}   south out p = ${pins.join("&")}, q = ~(${pins.join("|")}), r = ~~(${pins.join("^")}) }  net T = W`;
    const gold =
      "module gold(input [29:0] north, output [2:0] south); assign south = {&north, ~|north, ^north}; endmodule";
    return prove(format, write(expandText(design, "T")), gold);
  });
});

test("the Verilog and the BLIF of random nets are equivalent", async () => {
  const files: Record<string, string> = {};
  const steps: string[] = [];
  for (let seed = 1; seed <= 60; seed++) {
    const hierarchy = expandText(randomDesign(seed).replaceAll("dff", "(one, | ; or ; end ; zero)"), "Top");
    if (flatten(hierarchy).outputs.length === 0) continue;
    files[`${seed}.v`] = verilog(hierarchy, { module: "gold", flat: seed % 5 === 0 });
    files[`${seed}.blif`] = blif(hierarchy);
    steps.push(`design -reset; read_verilog ${seed}.v; ${READ.blif} ${seed}.blif; hierarchy -check; proc; flatten
      miter -equiv -flatten -make_assert gold top miter; sat -verify -prove-asserts miter`);
  }
  expect(steps.length).toBeGreaterThan(40);
  await yosys(steps.join("\n"), files);
});

describe("Verilog", () => {
  const hierarchy = expandNet(multiplier, "Mult[4]");

  test("has a module for each box that is not soft", async () => {
    expect(modulesOf(verilog(hierarchy))).toEqual(expect.arrayContaining(["Col_4", "Col_2", "Product", "FA3", "top"]));
    const soft = verilog(hierarchy, { soft: ["Col[2]", "Columns", "Mult"] });
    expect(modulesOf(soft).filter((name) => name.startsWith("Col"))).toEqual(["Col_4"]);
    await prove("verilog", soft, PRODUCT);
    expect(modulesOf(verilog(hierarchy, { flat: true, module: "m" })).sort()).toEqual(["FA", "FA3", "m"]);
  });

  test("keeps keywords, foreign letters and colliding names apart", () => {
    const design = `
      cell module { north in input, ä, _ue4_   south out output = input & ~ä | _ue4_ }
      net G[1] = module  net G_1 = not  net top = dff
      ports T { north in wire, clk, u1   south out reg }  net T = G[1] ; G_1 ; top`;
    const gold = `module gold(input clk_2, \\wire , clk, u1, output reg \\reg );
      initial \\reg = 0; always @(posedge clk_2) \\reg <= ~(\\wire & ~clk | u1); endmodule`;
    return prove("verilog", verilog(expandText(design, "T")), gold, 3);
  });

  test("is refused at once where the modules' ports would be past all use", () => {
    const row = expandText("net Row[1] = not  net Row[n] if n > 1 = Row[n - 1], not", "Row[7000]");
    expect(errorOf(() => verilog(row))).toContain("49,007,000 wires on their sides");
    expect(modulesOf(verilog(row, { soft: ["Row"] }))).toEqual(["top"]);
  });

  test("is written for a net far too large to flatten, and its drivers are still checked", () => {
    const design = "net C[0] = not  net C[n] if n > 0 = C[n - 1] ; C[n - 1]  net Bad = C[60] ; flip(not)";
    expect(modulesOf(verilog(expandText(design, "C[60]")))).toHaveLength(61);
    expect(errorOf(() => verilog(expandText(design, "Bad")))).toContain("two drivers");
    expect(errorOf(() => verilog(expandText(design, "flip(end) ; C[60]")))).toContain("no driver");
    expect(errorOf(() => verilog(expandText(design, "C[60]"), { flat: true }))).toContain("the limit is");
  });
});
