import type { Cell, Formula } from "../../calculus/cell.ts";
import { fail } from "../../language/diagnostic.ts";
import type { Word } from "../lines.ts";
import { and, choice, formulaCell, gateCell, MUX, not, or } from "./gate-cells.ts";
import { type Bit, chosen, combined, inverted, type LogicBuilder } from "./logic-builder.ts";

/** A cell of Yosys's gate library, which a file may use without defining it. */
export interface LibraryCell {
  /** In the order of positional connections. */
  readonly pins: readonly string[];
  readonly output: string;
  build(logic: LogicBuilder, output: number, input: (pin: string) => Bit, name: string | undefined): void;
}

function compound(name: string, pins: string, formula: (inputs: Formula[]) => Formula): [string, Cell] {
  return [name.toUpperCase(), formulaCell(name, [...pins], formula)];
}

/** The data pins come first, then the selects from the least significant. */
function wideMux(data: string, selects: string): [string, Cell] {
  return compound(`mux${data.length}`, data + selects, (inputs) => {
    const tree = (first: number, level: number): Formula =>
      level < 0
        ? inputs[first]
        : choice(inputs[data.length + level], tree(first + 2 ** level, level - 1), tree(first, level - 1));
    return tree(0, selects.length - 1);
  });
}

const GATES: ReadonlyMap<string, Cell> = new Map([
  ...(["buf", "not", "and", "nand", "or", "nor", "xor", "xnor"] as const).map((gate): [string, Cell] => [
    gate.toUpperCase(),
    gateCell(gate),
  ]),
  ["MUX", MUX],
  compound("nmux", "abs", ([a, b, s]) => not(choice(s, b, a))),
  compound("andnot", "ab", ([a, b]) => and(a, not(b))),
  compound("ornot", "ab", ([a, b]) => or(a, not(b))),
  compound("aoi3", "abc", ([a, b, c]) => not(or(and(a, b), c))),
  compound("oai3", "abc", ([a, b, c]) => not(and(or(a, b), c))),
  compound("aoi4", "abcd", ([a, b, c, d]) => not(or(and(a, b), and(c, d)))),
  compound("oai4", "abcd", ([a, b, c, d]) => not(and(or(a, b), or(c, d)))),
  wideMux("abcd", "st"),
  wideMux("abcdefgh", "stu"),
  wideMux("abcdefghijklmnop", "stuv"),
]);

/**
 * For each kind of flip-flop: what the letters of its suffix stand for (the polarity of a pin, or V for the value on
 * reset), its controls from the weakest to the strongest, and its pins.
 */
const FLIP_FLOPS: readonly (readonly [kind: string, suffix: string, controls: string, pins: string])[] = [
  ["FF", "", "", "DQ"],
  ["DFF", "C", "", "DCQ"],
  ["DFF", "CRV", "R", "DCRQ"],
  ["DFFE", "CE", "E", "DCEQ"],
  ["DFFE", "CRVE", "ER", "DCREQ"],
  ["SDFF", "CRV", "R", "DCRQ"],
  ["SDFFE", "CRVE", "ER", "DCREQ"],
  ["SDFFCE", "CRVE", "RE", "DCREQ"],
  ["DFFSR", "CSR", "SR", "CSRDQ"],
  ["DFFSRE", "CSRE", "ESR", "CSREDQ"],
];

export function libraryCell(type: string): LibraryCell | undefined {
  const [, kind, letters = ""] = /^\$_([A-Z\d]+)_(?:([NP01]+)_)?$/.exec(type) ?? [];
  const cell = letters ? undefined : GATES.get(kind);
  if (cell) {
    const inputs = cell.inputs.map(({ name }) => name.toUpperCase());
    return {
      pins: [...inputs, "Y"],
      output: "Y",
      build: (logic, output, input, name) => logic.drive(output, { cell, operands: inputs.map(input) }, name),
    };
  }
  const flipFlop = FLIP_FLOPS.find((entry) => entry[0] === kind && entry[1].length === letters.length);
  if (!flipFlop) return undefined;
  const [, suffix, controls, pins] = flipFlop;
  const letterOf = (pin: string): string => letters[suffix.indexOf(pin)];
  return {
    pins: [...pins],
    output: "Q",
    build(logic, q, input, name) {
      const controlled = (next: Bit, pin: string): Bit => {
        const [control, isHigh] = [input(pin), letterOf(pin) === "P"];
        if (pin === "E") return isHigh ? chosen(control, next, q) : chosen(control, q, next);
        const sets = pin === "S" || letterOf("V") === "1";
        return combined(sets ? "or" : "and", [next, sets === isHigh ? control : inverted(control)]);
      };
      logic.flipFlop(
        q,
        [...controls].reduce(controlled, input("D")),
        suffix ? logic.netOf(input("C")) : undefined,
        name,
      );
    },
  };
}

/** Adds a library cell, given what its pins are connected to. */
export function addLibraryCell(
  cell: LibraryCell,
  logic: LogicBuilder,
  pins: ReadonlyMap<string, Bit>,
  type: Word,
  name?: string,
): void {
  for (const pin of pins.keys()) if (!cell.pins.includes(pin)) fail(`${type.text} has no port ${pin}`, type.span);
  const output = pins.get(cell.output) ?? logic.freshNet();
  if (typeof output !== "number") fail(`the output of ${type.text} must be connected to a wire`, type.span);
  cell.build(
    logic,
    output,
    (pin) => pins.get(pin) ?? fail(`port ${pin} of ${type.text} is not connected`, type.span),
    name,
  );
}

export function unknownModule({ text, span }: Word): never {
  if (/^\$_(DLATCH|SR_|TBUF|ALDFF)/.test(text))
    fail(`${text} is not supported: the cells are gates and flip-flops, without latches, loads or tristates`, span);
  const notes = text.startsWith("$") ? ["Yosys's techmap turns such cells into gates"] : undefined;
  return fail(`${text} is not defined in this file`, span, notes);
}
