import { countAll } from "../../core/expand/counts.ts";
import { expandNet } from "../../core/expand/expand.ts";
import { poseProblem } from "../../core/faults/setup.ts";
import { readConstraints } from "../../core/formats/constraint-file.ts";
import { readFaultLibrary } from "../../core/formats/fault-library.ts";
import { wordsByLine } from "../../core/formats/lines.ts";
import { readNetlist } from "../../core/formats/netlist-reader.ts";
import { readPatterns } from "../../core/formats/pattern-file.ts";
import { printSavedTests, readSavedTests } from "../../core/formats/saved-tests.ts";
import { readVectors } from "../../core/formats/vectors.ts";
import { InputError } from "../../core/language/diagnostic.ts";
import { readWhole, requireContent, suspectingCut } from "../../core/language/incomplete.ts";
import { designFromText } from "../../core/language/load.ts";
import { unresolvedNames } from "../../core/language/resolve.ts";
import type { Source } from "../../core/language/source.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { designNaming } from "../../core/netlist/naming.ts";
import { simulate } from "../../core/netlist/simulate.ts";
import { expandText } from "./designs.ts";
import { behaviour } from "./netlists.ts";

/** One kind of file: a small sample, and what a file of that kind means, without any places. */
export interface Reader {
  readonly ending: string;
  readonly sample: string;
  read(source: Source): unknown;
}

const DESIGN = `netloom 1
# Größe: two bits
type pair = 2
cell Hälfte { north in x, in y   south out c = x & y, out s = x ? ~y : y }
net Row[1] = figure {
  frame at 0,0 size 20,16
  item half = Hälfte at 6,5 size 8,6  # the only item
  terminal x north at 8
  terminal y north at 12
  terminal c south at 8
  terminal s south at 12
  wire x to half.x
  wire y to half.y
  wire half.c to c
  wire half.s to s
}
net Row[n] if n > 1 = Row[n - n/2], beside[i in 1..n/2](mirror(Row[1]))
ports Top { north in a: pair, in b: _   south out z: 2 ** 2 }
net Top = Row[2] ; |[width(south(Row[2]))]
soft Row[1]
check Row[n] for n in 1..2 { south >= 0 }
`;

const CIRCUIT = expandText(DESIGN, "Top");
const setup = { netlist: flatten(CIRCUIT), naming: designNaming(CIRCUIT.top) };

function readDesign(source: Source): unknown {
  const design = designFromText(requireContent(source).text);
  const [problem] = design.problems.length > 0 ? design.problems.map(suspectingCut) : unresolvedNames(design);
  if (problem) throw new InputError(problem);
  return countAll(expandNet(design, "Top"));
}

const readBehaviour = (source: Source): unknown => behaviour(readNetlist(source), 16);

export const READERS = {
  design: { ending: ".ltn", sample: DESIGN, read: readDesign },
  bench: {
    ending: ".bench",
    sample: "# Größe\nINPUT(ä)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y)\nn = NAND(ä, b, q)\nk = NOT(b)\ny = XOR(n, k)\n",
    read: readBehaviour,
  },
  blif: {
    ending: ".blif",
    sample: `# Größe\n.model top\n.inputs ä \\\n b\n.outputs y\n.latch y q re NIL 0\n.subckt inner i=q o=n\n.gate $_NOT_ A=b Y=k
.names ä k n y\n1-1 1\n01- 1\n.end\n.model inner\n.inputs i\n.outputs o\n.names i o\n0 1\n.end\n`,
    read: readBehaviour,
  },
  verilog: {
    ending: ".v",
    sample: `\`timescale 1ns / 1ps\n// Größe\nmodule half(x, y, s); input x, y; output s; xor #1 g (s, x, y); endmodule
(* top = "yes" *) module top(input clk, input [1:0] a, input \\ä , output reg [1:0] q, output [2:0] y);
  wire n; /* the sum */
  half h(.x(a[0]), .y(\\ä ), .s(n));
  assign y = n ? {q[1:0], &a} : {3{a == 2'b10}};
  always @(posedge clk) if (n) q <= ~a; else begin q[0] <= 1'b0; end
endmodule\n`,
    read: readBehaviour,
  },
  vectors: {
    ending: ".txt",
    sample: "# Größe\na=3 b=0x1\nb=0b10 a=1\n",
    read: (source) =>
      readWhole(source, () => simulate(setup.netlist, readVectors([...wordsByLine(source)], setup.netlist))),
  },
  patterns: {
    ending: ".pat",
    sample: '# Größe\ninputs a[1] "a[0]" b[1] b[0]\noutputs z[3] z[0]\n1101 1x\n0010 00\n',
    read: (source) => readWhole(source, () => readPatterns(source, setup.netlist, setup.naming).blocks),
  },
  constraints: {
    ending: ".limits",
    sample: "# Größe\nmandatory a[1:0] b[0]\n  exclude 1* 1\n  restrict *1*\noptional z\n  fixed 0***\n",
    read: (source) => poseProblem({ ...setup, constraints: readWhole(source, readConstraints) }).problem.constraints,
  },
  library: {
    ending: ".faults",
    sample: "# Größe\ncell Hälfte y x / c s\n  fault weak 11/0*\n    01/*0\n  fault open **/*1\ncell zero\n",
    read: (source) => poseProblem({ ...setup, model: "cell", library: readWhole(source, readFaultLibrary) }).list,
  },
  tests: {
    ending: ".tests",
    sample: `netloom-tests 1\nnet Top\nmandatory a[1]\n  fixed 0\ndeclare "überflüssig"\n  fault Top/Hälfte c stuck-at-0
results cell 5f0c 91d7\n  library cell\n  status ddrcau\n  pattern 1011\n  end\n`,
    read(source) {
      const { nets, problems } = readSavedTests(source);
      if (problems.length > 0) throw new InputError(problems[0]);
      return printSavedTests(nets);
    },
  },
} satisfies Record<string, Reader>;
