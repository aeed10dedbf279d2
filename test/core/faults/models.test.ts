import { describe, expect, test } from "vitest";
import { describeFault, everyFault } from "../../../core/faults/report.ts";
import { faultAt, faultMark } from "../../../core/faults/result.ts";
import { poseProblem, type TestSetup } from "../../../core/faults/setup.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { printConstraints, readConstraints } from "../../../core/formats/constraint-file.ts";
import { writeFaultCsv } from "../../../core/formats/fault-csv.ts";
import { readFaultLibrary } from "../../../core/formats/fault-library.ts";
import type { Diagnostic } from "../../../core/language/diagnostic.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { signalsAt } from "../../../core/netlist/netlist.ts";
import { SignalFinder } from "../../../core/netlist/signal-names.ts";
import { errorOf } from "../../support/designs.ts";
import { benchSetup, designSetup } from "../../support/fault-oracle.ts";

const DESIGN = `
  cell FA { north in x, y, cin   south out cout = x & y | cin & (x ^ y), out s = x ^ y ^ cin }
  ports Top { north in a: 3   south out q }
  net Top = FA ; xor
`;
const top = designSetup(DESIGN, "Top");

function withLibrary(text: string, circuit = top): TestSetup {
  return { ...circuit, model: "cell", library: readFaultLibrary(sourceOf("lib", text)) };
}

describe("cell faults", () => {
  test.each(Object.entries({ xor: 4, FA: 24, zero: 1, dff: 2, fork: 0 }))("%s has %i elementary ones", (net, count) => {
    expect(poseProblem({ ...designSetup(DESIGN, net), model: "cell" }).list.pin).toHaveLength(count);
  });

  test("a library replaces those of a type, with stars and its own order of pins", () => {
    const setup = withLibrary("cell FA cin x y / s cout\n fault weak 10*/*1 # both\n 011/11\ncell xnor");
    const warnings: Diagnostic[] = [];
    const result = simulateFaults(setup, { random: 0 }, { warnings });
    expect(Array.from(everyFault(result), faultMark)).toEqual(["u:weak", "u:00/1", "u:01/0", "u:10/0", "u:11/1"]);
    expect(describeFault(faultAt(result, 0), result, setup.netlist)).toBe(
      "x=0 y=0 cin=1 gives cout=1 s=1; x=1 y=1 cin=0 gives cout=1 s=1",
    );
    expect(warnings).toMatchObject([{ message: "the circuit has no cell xnor; did you mean xor?" }]);
  });

  test("a wide cell needs a library", () => {
    const wide = benchSetup(`INPUT(a)\nOUTPUT(y)\ny = AND(${Array(40).fill("a")})`);
    expect(errorOf(() => poseProblem(withLibrary("", wide)))).toMatch(/40 inputs.*"cell and40".*--faults-library/s);
    expect(poseProblem(withLibrary(`cell and40\nfault f ${"1".repeat(40)}/0`, wide)).list.pin).toHaveLength(1);
    expect(errorOf(() => poseProblem(withLibrary(`cell and40\nfault f ${"*".repeat(40)}/0`, wide)))).toMatch(
      /conditions/,
    );
  });

  test.each([
    ["fault f 00/1", /^lib:1:1: a fault must follow/],
    ["cel FA", /did you mean cell\?/],
    ["cell FA\ncell FA", /^lib:2:6: .*twice/],
    ["cell xor\nfault f", /has no pair/],
    ["cell xor\nfault f 00-1", /^lib:2:9: a pair is/],
    ["cell FA\nfault f 00/11", /^lib:2:9: expected 3 input bits \(x y cin\)/],
    ["cell FA x y cn / cout s", /no input cn; did you mean cin\?/],
    ["cell FA x y y / cout s", /listed once/],
    ["cell xor\nfault f 01/1", /a sound xor does the same/],
    ["cell xor\nfault f 0*/1 01/0", /^lib:2:14: an earlier pair/],
  ])("the library %j is refused", (text, cause) => {
    expect(errorOf(() => poseProblem(withLibrary(text)))).toMatch(cause);
  });
});

describe("constraints", () => {
  test("are printed as they are read", () => {
    const text = 'mandatory a "odd #""name"\n  fixed 1**0\n  exclude 11**\n\noptional q\n  restrict 1\n';
    const constraints = readConstraints(sourceOf("c", text.replace("1**0", "1** 0 # spaced")));
    expect(constraints[0].signals[1].text).toBe('odd #"name');
    expect(printConstraints(constraints)).toBe(text);
  });

  test("name ports, slices and pins", () => {
    const [x, y, cin, cout] = signalsAt(top.netlist, 0);
    const finder = new SignalFinder(top.netlist, top.naming);
    const names = ["a", "a[0]", "a[0:1]", "a[2:1]", "Top/FA.cout", "xor.a"];
    expect(names.map((name) => finder.find(name))).toEqual([[x, y, cin], [cin], [cin, y], [x, y], [cout], [cout]]);
  });

  test.each([
    ["fixed 1", /^c:1:1: a vector must follow/],
    ["mandatory a", /has no fixed, restrict or exclude/],
    ["mandatory a\nexclud 1", /did you mean exclude\?/],
    ["mandatory a\nfixed 1x0", /^c:2:7: .*not x/],
    ["optional a q\nfixed 110", /^c:2:7: expected 4 bits for a q/],
    ["mandatory a\nfixed 1**\nfixed 0*1", /^c:3:7: .*contradicts/],
    ["mandatory a[3]\nfixed 1", /^c:1:11: a has no bit 3/],
    ["mandatory aa\nfixed 1", /did you mean a\?/],
    ["mandatory aa[2:1]\nfixed 11", /did you mean a\?.*its ports are a, q/s],
    ["mandatory Top/FA.cn\nfixed 1", /did you mean cin\?/],
    ["mandatory Top/FB.cin\nfixed 1", /did you mean Top\/FA\.cin\?/],
  ])("%j is refused", (text, cause) => {
    expect(errorOf(() => poseProblem({ ...top, constraints: readConstraints(sourceOf("c", text)) }))).toMatch(cause);
  });
});

test("names in the CSV file stay text", () => {
  const { netlist, naming } = benchSetup('INPUT(+1)\nINPUT(1e3)\nINPUT(a"b)\nINPUT(MAR1)\nOUTPUT(y)\ny = NOT(+1)');
  const rows = [...writeFaultCsv(simulateFaults(netlist, { random: 32 }), netlist, naming)].join("").split("\n");
  expect(rows[1]).toBe('test/y,not,y,stuck-at-0,detected,no,"y stuck at 0"');
  expect([3, 5, 7].map((row) => rows[row].split(",")[2])).toEqual(["'1e3", '"a""b"', "'MAR1"]);
});
