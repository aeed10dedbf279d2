import { type PatternBlock, type Patterns, testVectors } from "../faults/patterns.ts";
import { counted } from "../integers.ts";
import { type Diagnostic, fail } from "../language/diagnostic.ts";
import type { Source, Span } from "../language/source.ts";
import { didYouMean } from "../language/suggest.ts";
import type { Naming } from "../netlist/naming.ts";
import { bitNames, type Netlist, type NetlistPort } from "../netlist/netlist.ts";
import { LANES } from "../netlist/simulate.ts";
import { inChunks, quoted, quotedWordsByLine, type Word } from "./lines.ts";
import { missingInputs } from "./vectors.ts";

export interface PatternFile extends Patterns {
  /** Where each pattern is written. */
  readonly places: readonly Span[];
}

/** The columns of a pattern file: the bits of the ports, then the scanned flip-flops. */
export function patternColumns(netlist: Netlist, naming: Naming): { inputs: string[]; outputs: string[] } {
  const scanned = Array.from(netlist.flipFlops, (gate) => naming.scanNames(gate));
  return {
    inputs: [...bitNames(netlist.inputs), ...scanned.map(({ q }) => q)],
    outputs: [...bitNames(netlist.outputs), ...scanned.map(({ d }) => d)],
  };
}

/** Patterns with the outputs of the fault-free circuit, in pieces. */
export function writePatterns(patterns: Patterns, netlist: Netlist, naming: Naming): Iterable<string> {
  const { inputs, outputs } = patternColumns(netlist, naming);
  function* lines(): Generator<string> {
    yield `# ${counted(patterns.count, "pattern")}`;
    yield ["inputs", ...inputs.map(quoted)].join(" ");
    yield ["outputs", ...outputs.map(quoted)].join(" ");
    for (const { stimulus, response } of testVectors(patterns, netlist)) yield `${stimulus} ${response}`.trim();
  }
  return inChunks(lines());
}

/** The ports that a pattern file names as inputs. */
export function patternPortNames(source: Source): string[] {
  const [header = []] = quotedWordsByLine(source);
  return header.slice(1).map(({ text }) => text.replace(/\[\d+\]$/, ""));
}

/** Reads patterns whose columns may come in any order. An expected output bit may be `x`, or all may be left out. */
export function readPatterns(
  source: Source,
  netlist: Netlist,
  naming: Naming,
  warnings: Diagnostic[] = [],
): PatternFile {
  const names = patternColumns(netlist, naming);
  const [header, ...rows] = quotedWordsByLine(source);
  if (header?.[0].text !== "inputs") {
    fail(
      "a pattern file starts with the word inputs and their names",
      header?.[0].span ?? { source, start: 0, end: 0 },
    );
  }
  const inputs = columnsOf(header.slice(1), names.inputs, netlist.inputs, "input");
  const listedOutputs = rows[0]?.[0].text === "outputs" ? rows.shift()?.slice(1) : undefined;
  const outputs = columnsOf(listedOutputs ?? [], names.outputs, netlist.outputs, "output");
  const given = new Set(inputs);
  warnings.push(...missingInputs(names.inputs.filter((_, index) => !given.has(index))));
  const announced = Number(/^\s*#\s*([\d,]+)\spatterns?\s*[\r\n]/.exec(source.text)?.[1].replaceAll(",", ""));
  if (announced > rows.length) {
    const message = `this file announces ${counted(announced, "pattern")} but has ${rows.length}, so it may be cut off`;
    warnings.push({ message, span: { source, start: 0, end: 0 } });
  }

  const blocks: PatternBlock[] = [];
  for (let first = 0; first < rows.length; first += LANES) {
    const block = rows.slice(first, first + LANES);
    const sources = new Int32Array(names.inputs.length);
    const expected = { zeros: new Int32Array(names.outputs.length), ones: new Int32Array(names.outputs.length) };
    block.forEach((words, lane) => {
      const [stimulus, response, extra] = inputs.length > 0 ? words : [undefined, ...words];
      if (extra) fail("a pattern is the input bits, a space and the output bits, and nothing more", extra.span);
      if (stimulus) setLane(sources, lane, inputs, checkedBits(stimulus, inputs.length, "input"), "1");
      if (!response) return;
      const bits = checkedBits(response, outputs.length, "output");
      setLane(expected.zeros, lane, outputs, bits, "0");
      setLane(expected.ones, lane, outputs, bits, "1");
    });
    blocks.push({ count: block.length, sources, expected });
  }
  return { count: rows.length, blocks, places: rows.map((words) => words[0].span) };
}

/** Where each listed name lies among the circuit's. An output may repeat: one signal can feed several flip-flops. */
function columnsOf(
  words: readonly Word[],
  names: readonly string[],
  ports: readonly NetlistPort[],
  kind: "input" | "output",
): number[] {
  const indexes = new Map(names.map((name, index) => [name, index]));
  // A vector of one bit, such as `[5:5] a`, is written as `a` and may be read as `a[5]`.
  for (const { name, signals, range } of ports) {
    const alias = range && signals.length === 1 && `${name}[${range[0]}]`;
    if (alias && !indexes.has(alias)) indexes.set(alias, indexes.get(name) as number);
  }
  const seen = new Set<number>();
  return words.map(({ text, span }) => {
    const index = indexes.get(text) ?? indexes.get(text.replace(/\[0\]$/, ""));
    if (index === undefined) return fail(`the circuit has no ${kind} ${text}${didYouMean(text, names)}`, span);
    if (kind === "input" && seen.has(index)) fail(`the input ${text} is listed twice`, span);
    seen.add(index);
    return index;
  });
}

function checkedBits({ text, span }: Word, count: number, kind: "input" | "output"): string {
  const at = text.search(kind === "input" ? /[^01]/ : /[^01xX]/);
  if (at >= 0)
    fail(`an ${kind} bit is 0 or 1, not ${text[at]}`, { ...span, start: span.start + at, end: span.start + at + 1 });
  if (text.length !== count) fail(`expected ${counted(count, `${kind} bit`)}, but there are ${text.length}`, span);
  return text;
}

function setLane(words: Int32Array, lane: number, columns: readonly number[], bits: string, digit: string): void {
  for (let column = 0; column < columns.length; column++)
    if (bits[column] === digit) words[columns[column]] |= 1 << lane;
}
