import type { Cell, Gate } from "../calculus/cell.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { gateCell } from "./import/gate-cells.ts";
import { link } from "./import/link.ts";
import { Module } from "./import/module.ts";
import { type Word, wordsByLine } from "./lines.ts";
import { stemOf } from "./netlist-endings.ts";

const KEYWORDS: ReadonlyMap<string, Gate> = new Map<string, Gate>([
  ...(["and", "or", "xor", "nand", "nor", "xnor", "not", "buf", "dff"] as const).map((gate) => [gate, gate] as const),
  ["buff", "buf"],
  ["inv", "not"],
  ["gnd", "zero"],
  ["vdd", "one"],
]);

/** Reads an ISCAS `.bench` file. Each input and output is a port of one bit, and a gate is named after its output. */
export function readBench(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  const module = new Module({ text: stemOf(source.name), span: { source, start: 0, end: 0 } });
  const ports = { input: [] as Word[], output: [] as Word[] };
  for (const words of wordsByLine(source, /[(),=]|[^\s(),=]+/g)) {
    const shape = words.map(({ text }) => ("(),=".includes(text) ? text : "w")).join("");
    const keyword = words[0].text.toLowerCase();
    if (shape === "w(w)" && (keyword === "input" || keyword === "output")) {
      ports[keyword].push(words[2]);
    } else if (/^w=w(\((w(,w)*)?\))?$/.test(shape)) {
      const operands = words.filter((_, index) => index > 2 && shape[index] === "w");
      module.addGateOn(cellNamed(words[2], operands.length), [...operands, words[0]]);
    } else {
      fail("expected INPUT(name), OUTPUT(name) or name = GATE(name, …)", words[0].span);
    }
  }
  module.addBitPorts("input", ports.input);
  module.addBitPorts("output", ports.output);
  return link(module, warnings);
}

function cellNamed({ text, span }: Word, fanin: number): Cell {
  const gate = KEYWORDS.get(text.toLowerCase());
  if (!gate) fail(`unknown gate ${text}`, span, [`the gates are ${[...KEYWORDS.keys()].join(", ").toUpperCase()}`]);
  const usual = gateCell(gate).inputs.length;
  if (fanin !== usual && (usual < 2 || fanin === 0))
    fail(`${text} takes ${["no inputs", "one input", "at least one input"][usual]}, but has ${fanin}`, span);
  return gateCell(gate, fanin);
}
