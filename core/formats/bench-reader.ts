import type { Cell, Gate } from "../calculus/cell.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import type { Source } from "../language/source.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { coverCell } from "./import/cover.ts";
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

const MOST_TABLE_INPUTS = 15;

/** Reads an ISCAS `.bench` file. Each input and output is a port of one bit, and a gate is named after its output. */
export function readBench(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  const module = new Module({ text: stemOf(source.name), span: { source, start: 0, end: 0 } });
  const ports = { input: [] as Word[], output: [] as Word[] };
  const tables = new Map<string, Cell>();
  for (const words of wordsByLine(source, /[(),=]|[^\s(),=]+/g)) {
    const shape = words.map(({ text }) => ("(),=".includes(text) ? text : "w")).join("");
    const keyword = words[0].text.toLowerCase();
    if (shape === "w(w)" && (keyword === "input" || keyword === "output")) {
      ports[keyword].push(words[2]);
    } else if (/^w=w(\((w(,w)*)?\))?$/.test(shape)) {
      const operands = words.filter((_, index) => index > 2 && shape[index] === "w");
      if (words[2].text.toLowerCase() === "dffrse") addAbcFlipFlop(module, words[0], words[2], operands);
      else module.addGateOn(cellNamed(words[2], operands.length), [...operands, words[0]]);
    } else if (/^w=ww\((w(,w)*)?\)$/.test(shape) && words[2].text.toLowerCase() === "lut") {
      const operands = words.filter((_, index) => index > 3 && shape[index] === "w");
      const key = `${operands.length} ${words[3].text}`;
      const cell = tables.get(key) ?? tableCell(words[3], operands.length);
      tables.set(key, cell);
      module.addGateOn(cell, [...operands, words[0]]);
    } else {
      fail("expected INPUT(name), OUTPUT(name) or name = GATE(name, …)", words[0].span);
    }
  }
  module.addBitPorts("input", ports.input);
  module.addBitPorts("output", ports.output);
  return link(module, warnings);
}

/** ABC's `LUT 0x8 (a, b)`: bit i of the table is the output where the inputs, the first one lowest, spell i. */
function tableCell({ text, span }: Word, fanin: number): Cell {
  if (fanin > MOST_TABLE_INPUTS) fail(`a LUT has at most ${MOST_TABLE_INPUTS} inputs, but this has ${fanin}`, span);
  const digits = /^0x[\da-f]+$/i.test(text) ? [...BigInt(text).toString(2)].reverse() : undefined;
  if (!digits || digits.length > 2 ** fanin) fail(`expected a truth table of ${2 ** fanin} bits, as 0x…`, span);
  const rowOf = (term: number): string => Array.from({ length: fanin }, (_, input) => (term >> input) & 1).join("");
  const rows = digits.flatMap((digit, term) => (digit === "1" ? [rowOf(term)] : []));
  return coverCell(fanin, rows, true);
}

/** ABC writes each flip-flop so, with its four controls tied off. */
function addAbcFlipFlop(module: Module, q: Word, { text, span }: Word, [d, ...controls]: readonly Word[]): void {
  if (controls.length !== 4 || controls.some((control) => control.text !== "gnd"))
    fail(`${text} is supported only as ${text}(d, gnd, gnd, gnd, gnd)`, span);
  module.addGateOn(gateCell("dff"), [d, q]);
}

function cellNamed({ text, span }: Word, fanin: number): Cell {
  const gate = KEYWORDS.get(text.toLowerCase());
  if (!gate) fail(`unknown gate ${text}`, span, [`the gates are ${[...KEYWORDS.keys()].join(", ").toUpperCase()}`]);
  const usual = gateCell(gate).inputs.length;
  if (fanin !== usual && (usual < 2 || fanin === 0))
    fail(`${text} takes ${["no inputs", "one input", "at least one input"][usual]}, but has ${fanin}`, span);
  return gateCell(gate, fanin);
}
