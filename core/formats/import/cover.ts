import type { Cell, Formula, Gate } from "../../calculus/cell.ts";
import { formulaCell, gateCell, inputNames, not } from "./gate-cells.ts";

/** Up to so many inputs, a plain gate is known however its cover is written. */
const MOST_TABULATED = 8;

/** The gate that is 1 on a cover's rows, and the one that is 0 there. */
type Pair = readonly [Gate, Gate];

/** The cell that gives `value` on the rows, which are words over 0, 1 and -, and the opposite elsewhere. */
export function coverCell(fanin: number, rows: readonly string[], value: boolean): Cell {
  const cover = (formula: (inputs: Formula[]) => Formula): Cell =>
    formulaCell(`cover${fanin}`, inputNames(fanin), formula);
  if (rows.length === 0 || rows.some((row) => !/[01]/.test(row))) {
    const level = rows.length > 0 === value;
    return fanin === 0 ? gateCell(level ? "one" : "zero") : cover(() => ({ kind: "constant", value: level }));
  }
  const pair = plainPair(fanin, fanin <= MOST_TABULATED ? minterms(fanin, rows) : [...new Set(rows)]);
  if (pair) return gateCell(pair[value ? 0 : 1], fanin);
  return cover((inputs) => {
    const joined = (kind: "and" | "or", operands: Formula[]): Formula =>
      operands.length === 1 ? operands[0] : { kind, operands };
    const literals = (row: string): Formula[] =>
      inputs.flatMap((input, at) => (row[at] === "-" ? [] : [row[at] === "1" ? input : not(input)]));
    const sum = joined(
      "or",
      rows.map((row) => joined("and", literals(row))),
    );
    return value ? sum : not(sum);
  });
}

function minterms(fanin: number, rows: readonly string[]): string[] {
  const all = Array.from({ length: 2 ** fanin }, (_, term) => term.toString(2).padStart(fanin, "0"));
  return all.filter((term) => rows.some((row) => [...row].every((digit, at) => digit === "-" || digit === term[at])));
}

/** The rows are distinct. */
function plainPair(fanin: number, rows: readonly string[]): Pair | undefined {
  const all = (count: number, pattern: RegExp): boolean =>
    rows.length === count && rows.every((row) => pattern.test(row));
  if (all(1, /^1+$/)) return fanin === 1 ? ["buf", "not"] : ["and", "nand"];
  if (all(1, /^0+$/)) return fanin === 1 ? ["not", "buf"] : ["nor", "or"];
  if (all(fanin, /^-*1-*$/) || all(2 ** fanin - 1, /^0*1[01]*$/)) return ["or", "nor"];
  if (all(fanin, /^-*0-*$/) || all(2 ** fanin - 1, /^1*0[01]*$/)) return ["nand", "and"];
  if (all(2 ** (fanin - 1), /^0*1(0*10*1)*0*$/)) return ["xor", "xnor"];
  return all(2 ** (fanin - 1), /^(0*10*1)*0*$/) ? ["xnor", "xor"] : undefined;
}
