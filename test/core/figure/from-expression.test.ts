import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SIDES } from "../../../core/calculus/side.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { convertDesign, type EquationForm } from "../../../core/figure/convert-text.ts";
import { expressionToFigure, itemsNear } from "../../../core/figure/from-expression.ts";
import { resolveFigure } from "../../../core/figure/geometry.ts";
import { attempt, type Diagnostic } from "../../../core/language/diagnostic.ts";
import { designFromText, requireSound } from "../../../core/language/load.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { simulate } from "../../../core/netlist/simulate.ts";
import { Random } from "../../../core/random.ts";
import { EXAMPLES } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";
import { connections, randomDrawing } from "./random-drawing.ts";
import { FULL_ADDER, lastFigure } from "./support.ts";

const RUNS = { seed: 1990, numRuns: Number(process.env.NETLOOM_RUNS ?? 30) };

function convert(text: string, to: EquationForm): string {
  return convertDesign(requireSound(designFromText(text)).main, to);
}

/** For each net: its sides, its cells, and its outputs over some clock ticks of random inputs. */
function behaviour(text: string, nets: readonly string[]): unknown[] {
  const design = requireSound(designFromText(text));
  return nets.map((net) => {
    const hierarchy = expandNet(design, net);
    const netlist = flatten(hierarchy);
    const random = new Random(1);
    const value = (bits: number): bigint =>
      BigInt(`0b0${Array.from({ length: bits }, () => random.below(2)).join("")}`);
    const vectors = Array.from(
      { length: 16 },
      () => new Map(netlist.inputs.map(({ name, signals }) => [name, value(signals.length)])),
    );
    const { sides, body } = hierarchy.top;
    return [net, SIDES.map((side) => sides[side].length), body.cellCount, simulate(netlist, vectors)];
  });
}

function expectToSurvive(text: string, nets: readonly string[]): void {
  const figures = convert(text, "figure");
  const expected = behaviour(text, nets);
  expect(behaviour(figures, nets)).toEqual(expected);
  expect(behaviour(convert(figures, "text"), nets)).toEqual(expected);
}

const members = (family: string, values: readonly (number | string)[]): string[] =>
  values.map((n) => `${family}[${n}]`);

describe("function and sides survive", () => {
  test("random nets, from text to figure to text", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => expectToSurvive(randomDesign(seed, 4), ["Top"])),
      RUNS,
    );
  });

  test("random parametric and typed drawings, from figure to text to figure", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const { text, joined } = randomDrawing(seed);
        const redrawn = convert(convert(text, "text"), "figure");
        for (const n of [1, 4]) expect(connections(redrawn, n)).toEqual(joined(n));
      }),
      { ...RUNS, numRuns: RUNS.numRuns / 3 },
    );
  });

  test("random stacks of rows whose repetitions may have no copies", () => {
    const row = fc.constantFrom(
      ...["|[n + k]", "twist[n + k]", "swap[n, k]", "|[k], twist[n]", "beside[n](not), |[k]", "beside[n + k](not)"],
      ...["beside[k](not), beside[n](buf)", "above[k](swap[k, n])", "beside[k > 1](twist[n + k])"],
      ...["flip(above[i in 1..n](swap[i, n + k - i]))", "rot90(beside[k](rot270(swap[n, k])))"],
      ...["mirror(swap[n, k] ; |[k], twist[n])", "(above[n](twist[n + k]) ; above[k](swap[n, k]))"],
    );
    const nets = members("Top", ["0, 0", "0, 1", "1, 0", "3, 0", "0, 2", "2, 3"]);
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 5 }), (rows) =>
        expectToSurvive(`net Top[n, k] = ${rows.join(" ; ")}`, nets),
      ),
      RUNS,
    );
  });

  const example = (name: string): string => readFileSync(`${EXAMPLES}${name}.ltn`, "utf8").replace(/^import.*/m, "");

  test.each([
    [["ripple"], members("Add", [1, 2, 3, 4, 5, 7, 8, 13, 32])],
    [["sorter"], [...members("Insertion", [1, 2, 3, 6, 9]), ...members("OddEvenSort", [1, 2, 4, 8, 32])]],
    [["ripple", "tree-multiplier"], members("Mult", [2, 4, 8, 16])],
  ])("the example %s", (files, nets) => expectToSurvive(files.map(example).join(""), nets));

  test.each([
    ["net X[n] = beside[n](FA)", [0, 1, 3]],
    ["net X[n] = beside[n](FA), rot270(zero)", [0, 1, 3]],
    ["net X[n] = beside[n](FA), beside[2 - n](FA)", [0, 1, 2]],
    ["net X[n] = |[0]", [0]],
    ["net X[n] = fork[n] ; |[n], twist[n] ; flip(fork[n])", [0, 1, 3]],
    ["type a  type b  net X[w] = └[w], ┐[~w] ; twist[w] ; fork[~w] ; swap[~w, ~w]", ["a + b", "2 * a + b", 3]],
    ["ports X[n] { north in a: 2, b: n   south out y: n, z: 2 }  net X[n] = swap[1, n + 1]", [0, 1, 4]],
  ])("%s", (text, values) => expectToSurvive(`${FULL_ADDER} ${text}`, members("X", values)));
});

test("a design may have its own end and twist", () => {
  const drawn = (own: string): string => `${own} net X[n] = figure {
    terminal a north at 2   terminal b north at 6   terminal c south at 2   terminal d west at 4   terminal e east at 4
    junction j at 6,2   wire a to c reversed width n   wire b to j width 2   wire d to e reversed width n }`;
  const nets = members("X", [0, 1, 3]);
  expect(behaviour(drawn("net end = not  net twist = not"), nets)).toEqual(behaviour(drawn(""), nets));
});

test("operands become items, and wiring straight wires", () => {
  const { figure, context } = lastFigure(
    convert(`${FULL_ADDER} net X[n] = FA, FA, beside[2](FA) ; |, |, |[2]`, "figure"),
  );
  const { items, wires } = resolveFigure(figure, context);
  expect(items.map(({ shape }) => shape)).toEqual(["cell", "cell", "stack"]);
  expect(wires.map(({ points }) => points.length)).toEqual(Array(12).fill(2));
});

test("comments, line ends and the other statements stay", () => {
  const text = "# one\r\nnet A = (not ; # two\r\n  not) net B = A # three\r\nsoft A\r\n";
  const back = convert(convert(text, "figure"), "text");
  expect(back).toBe("# one\r\n# two\r\nnet A = not ; not net B = A # three\r\nsoft A\r\n");
});

test.each([
  ["an item", "not ; and ; not", ["and1"]],
  ["a row", "not ; (and, rot180(not)) ; not", ["and1", "not2"]],
  ["wiring", "and ; not ; |[2]", ["not1"]],
])("a misfit of %s in a text equation is shown on the nearest items", (_, body, ids) => {
  const design = designFromText(`net X = ${body}\nnet Y = or`);
  const equations = design.main.document.statements.filter((statement) => statement.kind === "net");
  const problems: Diagnostic[] = [];
  attempt(problems, () => expandNet(design, "X"));
  const marked = equations.map((equation) =>
    problems.flatMap(({ span }) => (span ? itemsNear(equation, expressionToFigure(equation, design.main), span) : [])),
  );
  expect(marked).toEqual([ids, []]);
});
