import type { Span } from "../language/source.ts";
import type { Side } from "./side.ts";
import { BIT, type WireType } from "./width.ts";

/** A Boolean function of a cell's inputs. `input` is an index into `Cell.inputs`. */
export type Formula =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "input"; readonly input: number }
  | { readonly kind: "not"; readonly operand: Formula }
  | { readonly kind: "and" | "or" | "xor"; readonly operands: readonly Formula[] }
  | { readonly kind: "choice"; readonly test: Formula; readonly ifOne: Formula; readonly ifZero: Formula };

export interface Pin {
  readonly name: string;
  readonly side: Side;
  readonly type: WireType;
  /** Outputs have one and inputs do not. A flip-flop's gives its value after the next tick. */
  readonly formula?: Formula;
}

export type OutputPin = Pin & { readonly formula: Formula };

export type Gate = "and" | "or" | "xor" | "nand" | "nor" | "xnor" | "not" | "buf" | "zero" | "one" | "dff";

export interface CellSize {
  readonly width: number;
  readonly height: number;
}

export interface Cell {
  readonly name: string;
  /** Set on built-in cells only: a user's cell may be called `and` too. */
  readonly gate?: Gate;
  /** The pins of any one side are in reading order. */
  readonly pins: readonly Pin[];
  readonly inputs: readonly Pin[];
  readonly outputs: readonly OutputPin[];
  /** Its outline in a layout, where it declares one. */
  readonly size?: CellSize;
  readonly origin?: Span;
}

export function cellOf(description: Omit<Cell, "inputs" | "outputs">): Cell {
  const isOutput = (pin: Pin): pin is OutputPin => pin.formula !== undefined;
  const { pins } = description;
  return { ...description, inputs: pins.filter((pin) => !isOutput(pin)), outputs: pins.filter(isOutput) };
}

export function pinsOn(cell: Cell, side: Side): Pin[] {
  return cell.pins.filter((pin) => pin.side === side);
}

function builtIn(gate: Gate, inputs: readonly string[], formula: Formula, output = "y"): [string, Cell] {
  const pins: Pin[] = inputs.map((name) => ({ name, side: "north", type: BIT }));
  return [gate, cellOf({ name: gate, gate, pins: [...pins, { name: output, side: "south", type: BIT, formula }] })];
}

const first: Formula = { kind: "input", input: 0 };
const both = (kind: "and" | "or" | "xor"): Formula => ({ kind, operands: [first, { kind: "input", input: 1 }] });
const not = (operand: Formula): Formula => ({ kind: "not", operand });

export const BUILT_IN_CELLS: ReadonlyMap<string, Cell> = new Map([
  builtIn("and", ["a", "b"], both("and")),
  builtIn("or", ["a", "b"], both("or")),
  builtIn("xor", ["a", "b"], both("xor")),
  builtIn("nand", ["a", "b"], not(both("and"))),
  builtIn("nor", ["a", "b"], not(both("or"))),
  builtIn("xnor", ["a", "b"], not(both("xor"))),
  builtIn("not", ["a"], not(first)),
  builtIn("buf", ["a"], first),
  builtIn("zero", [], { kind: "constant", value: false }),
  builtIn("one", [], { kind: "constant", value: true }),
  builtIn("dff", ["d"], first, "q"),
]);
