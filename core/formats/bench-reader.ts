import { BUILT_IN_CELLS, type Cell, cellOf, type Formula, type Gate } from "../calculus/cell.ts";
import { BIT } from "../calculus/width.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import { placeOf, type Source } from "../language/source.ts";
import { observableSignals } from "../netlist/cone.ts";
import { connect, type End, pinStarts } from "../netlist/connect.ts";
import type { Netlist, NetlistPort } from "../netlist/netlist.ts";
import { type Word, wordsByLine } from "./lines.ts";

const KEYWORDS: ReadonlyMap<string, Gate> = new Map<string, Gate>([
  ...(["and", "or", "xor", "nand", "nor", "xnor", "not", "buf", "dff"] as const).map((gate) => [gate, gate] as const),
  ["buff", "buf"],
  ["inv", "not"],
  ["gnd", "zero"],
  ["vdd", "one"],
]);

interface GateLine {
  readonly cell: Cell;
  /** The operands, then the output: the order of the cell's pins. */
  readonly pins: readonly Word[];
}

interface Declarations {
  readonly input: Word[];
  readonly output: Word[];
  readonly gates: GateLine[];
}

/** Reads an ISCAS `.bench` file. Each input and output is a port of one bit, and a gate is named after its output. */
export function readBench(source: Source, warnings: Diagnostic[] = []): Required<Netlist> {
  const { input, output, gates: lines } = parse(source);
  if (input.length + output.length + lines.length === 0)
    fail("there is no circuit in this file", { source, start: 0, end: 0 });
  const numbers = new Map<string, number>();
  const signalOf = ({ text }: Word): number => numbers.get(text) ?? numbers.set(text, numbers.size).size - 1;
  const portWords = new Map<NetlistPort, Word>();
  const portOf = (word: Word): NetlistPort => {
    const port = { name: word.text, signals: Int32Array.of(signalOf(word)) };
    portWords.set(port, word);
    return port;
  };
  const inputs = input.map(portOf);
  const outputs = [...new Map(output.map((word) => [word.text, word])).values()].map(portOf);
  const cells = [...new Set(lines.map((line) => line.cell))];
  const gateCell = Int32Array.from(lines, (line) => cells.indexOf(line.cell));
  const pinSignal = Int32Array.from(lines.flatMap((line) => line.pins.map(signalOf)));
  const gates = { cells, gateCell, pinStart: pinStarts(cells, gateCell), pinSignal, signalCount: numbers.size };

  const wordAt = (end: End): Word =>
    end.kind === "pin" ? lines[end.gate].pins[end.pin] : (portWords.get(end.port) as Word);
  const undriven = new Map<number, Word>();
  const netlist = connect(gates, inputs, outputs, {
    twoDrivers(first, second) {
      const { text, span } = wordAt(second);
      return fail(`${text} has two drivers`, span, [`the first is at ${placeOf(wordAt(first).span)}`]);
    },
    noDriver(reader, signal) {
      if (!undriven.has(signal)) undriven.set(signal, wordAt(reader));
    },
    cycle(pins) {
      const names = pins.slice(0, 12).map((pin) => wordAt(pin).text);
      const route = [...names, pins.length > names.length ? "…" : names[0]].join(" → ");
      return fail(`${names[0]} lies on a cycle that passes no flip-flop`, wordAt(pins[0]).span, [route]);
    },
  });

  const observable = observableSignals(netlist);
  for (const [signal, { text, span }] of undriven) {
    if (observable[signal]) fail(`${text} has no driver`, span);
    warnings.push({ message: `${text} has no driver, but no output depends on it`, span });
  }
  const name = source.name.replace(/^.*[\\/]|\.[^.\\/]*$/g, "");
  const imported = {
    top: { name, firstGate: 0, gateCount: lines.length, children: [] },
    gates: lines.map(({ pins }) => pins[pins.length - 1].text),
    signals: [...numbers.keys()],
  };
  return { ...netlist, imported };
}

function parse(source: Source): Declarations {
  const declarations: Declarations = { input: [], output: [], gates: [] };
  const cells = new Map<string, Cell>();
  for (const words of wordsByLine(source, /[(),=]|[^\s(),=]+/g)) {
    const shape = words.map(({ text }) => ("(),=".includes(text) ? text : "w")).join("");
    const keyword = words[0].text.toLowerCase();
    if (shape === "w(w)" && (keyword === "input" || keyword === "output")) {
      declarations[keyword].push(words[2]);
    } else if (/^w=w(\((w(,w)*)?\))?$/.test(shape)) {
      const operands = words.filter((_, index) => index > 2 && shape[index] === "w");
      const key = `${words[2].text.toLowerCase()} ${operands.length}`;
      const cell = cells.get(key) ?? gateCell(words[2], operands.length);
      cells.set(key, cell);
      declarations.gates.push({ cell, pins: [...operands, words[0]] });
    } else {
      fail("expected INPUT(name), OUTPUT(name) or name = GATE(name, …)", words[0].span);
    }
  }
  return declarations;
}

function gateCell({ text, span }: Word, fanin: number): Cell {
  const gate = KEYWORDS.get(text.toLowerCase());
  const builtIn = gate && BUILT_IN_CELLS.get(gate);
  if (!builtIn)
    return fail(`unknown gate ${text}`, span, [`the gates are ${[...KEYWORDS.keys()].join(", ").toUpperCase()}`]);
  const usual = builtIn.inputs.length;
  if (fanin === usual) return builtIn;
  if (usual < 2 || fanin === 0) {
    fail(`${text} takes ${["no inputs", "one input", "at least one input"][usual]}, but has ${fanin}`, span);
  }
  const operands = Array.from({ length: fanin }, (_, input): Formula => ({ kind: "input", input }));
  const widen = (formula: Formula): Formula =>
    formula.kind === "not" ? { kind: "not", operand: widen(formula.operand) } : ({ ...formula, operands } as Formula);
  const [output] = builtIn.outputs;
  const pins = operands.map((_, index) => {
    return { name: fanin < 25 ? String.fromCharCode(97 + index) : `a${index + 1}`, side: "north" as const, type: BIT };
  });
  return cellOf({ name: `${gate}${fanin}`, gate, pins: [...pins, { ...output, formula: widen(output.formula) }] });
}
