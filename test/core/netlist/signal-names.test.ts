import { describe, expect, test } from "vitest";
import type { TestSetup } from "../../../core/faults/setup.ts";
import { poseProblem } from "../../../core/faults/setup.ts";
import { writeBlif } from "../../../core/formats/blif-writer.ts";
import { readConstraints } from "../../../core/formats/constraint-file.ts";
import { writeFlatVerilog } from "../../../core/formats/flat-verilog-writer.ts";
import { patternColumns, readPatterns } from "../../../core/formats/pattern-file.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { importedNaming } from "../../../core/netlist/naming.ts";
import { Probe } from "../../../core/netlist/probe.ts";
import { SignalFinder } from "../../../core/netlist/signal-names.ts";
import { proveEquivalent } from "../../../core/prove/equivalence.ts";
import { run } from "../../support/circuits.ts";
import { errorOf } from "../../support/designs.ts";
import { designSetup } from "../../support/fault-oracle.ts";
import { imported } from "../../support/netlists.ts";

/** The bits that a name stands for, under some inputs. */
function bitsAt({ netlist, naming }: TestSetup, name: string, inputs: Record<string, bigint>): string {
  const { levels } = new Probe(netlist).read(new Map(Object.entries(inputs)));
  const signals = new SignalFinder(netlist, naming).find(name);
  return signals.map((signal) => levels[signal]).join("");
}

const refusal = (setup: TestSetup, name: string): string =>
  errorOf(() => poseProblem({ ...setup, constraints: readConstraints(sourceOf("c", `mandatory ${name}\nfixed 1`)) }));

describe("a Verilog netlist", () => {
  const netlist = imported(
    "m.v",
    `module half(input [0:1] i, output [2:1] o); assign o = ~i; endmodule
     module m(input [4:1] a, input [0:2] b, output [1:2] y, output z);
       wire [0:3] w;
       assign w = {b[0+:2], ~a[1+:2]};
       half u(w[3-:2], y);
       assign z = a[4] & b[2];
     endmodule`,
  );
  const setup = { netlist, naming: importedNaming(netlist, netlist.imported) };

  test("keeps the declared indexes of its ports, and their weights", () => {
    expect(patternColumns(netlist, setup.naming)).toEqual({
      inputs: ["a[1]", "a[2]", "a[3]", "a[4]", "b[2]", "b[1]", "b[0]"],
      outputs: ["y[2]", "y[1]", "z"],
    });
    expect(run(netlist, { a: 0b1001, b: 1 })).toEqual([{ y: 1n, z: 1n }]);
  });

  test("keeps them in exports, and matches bits by them", () => {
    expect([...writeFlatVerilog(netlist)].join("")).toContain("input [4:1] a,\n  input [0:2] b,");
    const byHand = `.inputs a[1] a[2] a[3] a[4] b[0] b[1] b[2]\n.outputs y[1] y[2] z
      .conn a[2] y[1]\n.conn a[1] y[2]\n.names a[4] b[2] z\n11 1\n.end`;
    for (const blif of [byHand, [...writeBlif(netlist)].join("")])
      expect(proveEquivalent(netlist, imported("m.blif", blif)).verdict).toBe("equivalent");
  });

  test.each([
    ["a", "1001"],
    ["a[4:3]", "10"],
    ["b", "100"],
    ["b[0]", "1"],
    ["b[2:0]", "001"],
    ["w", "1010"],
    ["w[0]", "1"],
    ["u.i", "10"],
    ["u.o[1]", "1"],
    ["m/u.o[1:2]", "10"],
  ])("has the signals %s", (name, bits) => {
    expect(bitsAt(setup, name, { a: 0b1001n, b: 0b100n })).toBe(bits);
  });

  test("has vectors of one bit, with or without their index", () => {
    const one = imported("o.v", "module o(input [5:5] a, output [2:2] y); not (y, a); endmodule");
    const { blocks } = readPatterns(
      sourceOf("p", "inputs a[5]\noutputs y\n1 0"),
      one,
      importedNaming(one, one.imported),
    );
    expect([...blocks[0].sources]).toEqual([1]);
  });

  test("has no bit outside a range", () => {
    expect(refusal(setup, "a[0]")).toContain("a has no bit 0");
  });
});

describe("the boxes of a design", () => {
  const setup = designSetup(
    `ports Pair { north in i: 2  south out o: 2 reversed }
     net Pair = not, |
     net Turn = twist[2]
     net Row = beside[4](Pair ; Turn)
     ports Top { north in x: 8  south out y: 8 }
     net Top = Row ; mirror(Row)`,
    "Top",
  );

  test.each([
    ["Top.x", "00011011"],
    ["Top/Row:1/Pair:1.i", "00"],
    ["Row:1/Pair:2.i", "01"],
    ["Row:1/Pair:3.i[1]", "1"],
    ["Row:1/Pair:4.o", "10"],
    ["Row:1/Turn:1.south", "01"],
    ["Row:1.south[7:2]", "011100"],
    ["Row:2/Pair:1.i", "01"],
    ["Row:2/Pair:4.i", "10"],
  ])("have the port %s", (name, bits) => {
    expect(bitsAt(setup, name, { x: 0b00011011n })).toBe(bits);
  });

  test.each([
    ["Row:1/Pair:1.in", /did you mean i\?.*the ports of Row:1\/Pair:1 are i, o/s],
    ["Row:1/Pair:1.i[2]", /has no bit 2/],
    ["Row:1/Pair:5.i", /has no signal Row:1\/Pair:5\.i\n/],
    ["Top/Row:1/Pair:1/nut.i", /has no signal \S+\.i\n/],
    ["Row/Pair:1.i", /has no signal/],
  ])("refuse %s", (name, cause) => {
    expect(refusal(setup, name)).toMatch(cause);
  });

  test("refuse a wire that nothing drives", () => {
    const loose = designSetup("net Wire = |  net Top = not, (flip(end) ; Wire ; end)", "Top");
    expect(refusal(loose, "Wire.north")).toContain("has no driver");
  });
});
