import fc from "fast-check";
import { expect, test } from "vitest";
import { bindClaim, checkCases } from "../../../core/expand/check-cases.ts";
import { evaluate } from "../../../core/expand/evaluate.ts";
import { Expander } from "../../../core/expand/expander.ts";
import { designFromText } from "../../../core/language/load.ts";
import { parseAll, parseExpr } from "../../../core/language/parse-expression.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { errorOf } from "../../support/designs.ts";

function value(text: string) {
  const expander = new Expander(designFromText("type a  type b  ports P { north x: 3, y  south z: 4 }  net P = |[4]"));
  return expander.settle(() => evaluate(parseAll(sourceOf("value", text), parseExpr), expander.context()));
}

test.each([
  ["1 + 2 * 3", 7n],
  ["2 ** 3 ** 2", 512n],
  ["-2 ** 2", -4n],
  ["10 - 3 - 2", 5n],
  ["1 << 2 + 1", 8n],
  ["6 & 3 == 2", 1n],
  ["1 | 2 ^ 3 & 6", 1n],
  ["0 ? 1 : 0 ? 2 : 3", 3n],
  ["0 && 1 / 0", 0n],
  ["7 || 1 / 0", 1n],
  ["2 && 3", 1n],
  ["!5", 0n],
  ["~5", 5n],
  ["-7 / 2", -4n],
  ["-7 % 2", 1n],
  ["7 % -2", -1n],
  ["0xff + 0b11", 258n],
  ["0 ** 0", 1n],
  ["(-1) ** (2 ** 70 + 1)", -1n],
  ["5 >> 2 ** 70", 0n],
  ["0 << 2 ** 70", 0n],
  ["log2(1)", 0n],
  ["log2(8)", 3n],
  ["log2(9)", 4n],
  ["log2(2 ** 100 + 1)", 101n],
  ["min(3, 1, 2)", 1n],
  ["max(3, 4)", 4n],
  ["ones(0b1011)", 3n],
  ["width(3 * (a + 2))", 9n],
  ["north(P) + east(P)", 4n],
  ["port(P, x)", 3n],
  ["a + b == ~(b + a)", 1n],
  ["a == b", 0n],
  ["0 * a", 0n],
  ["log2(2 ** (2 ** 20 - 1))", 2n ** 20n - 1n],
])("%s is %s", (text, expected) => expect(value(text)).toBe(expected));

test("division rounds down and the remainder goes with it", () => {
  const operands = [
    fc.integer({ min: -999, max: 999 }),
    fc.integer({ min: -30, max: 30 }).filter((b) => b !== 0),
  ] as const;
  fc.assert(
    fc.property(...operands, (a, b) => {
      expect(value(`(${a}) / (${b})`)).toBe(BigInt(Math.floor(a / b)));
      expect(value(`(${a}) % (${b})`)).toBe(BigInt(a - b * Math.floor(a / b)));
    }),
    { seed: 1 },
  );
});

test.each([
  ["1 / 0", "division by zero"],
  ["2 ** -1", "power cannot be negative"],
  ["1 << -1", "shift cannot be negative"],
  ["1 < 2 < 3", "comparisons do not chain"],
  ["log2(0)", "log2 needs at least 1"],
  ["a / 2", "needs integers"],
  ["a * b", "integer is needed"],
  ["a + -1", "width cannot be negative"],
  ["2 ** 2 ** 20", "1,048,576 bits"],
  ["9 ** 9 ** 9", "1,048,576 bits"],
  ["1 << 2 ** 40", "1,048,576 bits"],
  ["lgo2(4)", "did you mean log2?"],
  ["log2(1, 2)", "takes 1 argument"],
  ["2n", "not an integer"],
])("%s is refused", (text, cause) => expect(errorOf(() => value(text))).toContain(cause));

test("a long sum and 1,000 brackets fit the stack, and 1,001 are refused", () => {
  expect(value(Array(50_000).fill("1").join(" + "))).toBe(50_000n);
  expect(value(`${"1 + -(".repeat(1000)}0${")".repeat(1000)}`)).toBe(0n);
  expect(errorOf(() => value(`${"(".repeat(1001)}0${")".repeat(1001)}`))).toContain("nested more than 1,000 deep");
});

test("a further `for` multiplies and sees the earlier one", () => {
  const cases = checkCases(
    designFromText(
      "net F[n, m] = |  check F[n, m] for n in 1..2, 5 for m in n..2 { 1 }  check |[n], not for n in 3 { 1 }",
    ),
  );
  expect([...cases].map(({ net }) => net)).toEqual(["F[1,1]", "F[1,2]", "F[2,2]", "|[3], not"]);
});

test.each([
  "~x == 10",
  "~y == 0",
  "~(x & y) == 14",
  "~~x == x",
  "~x[1] == 1",
  "x[0] + x[2] == 2",
  "width(x) == 4",
  "~(x + 1) == 6",
  "~n == 3",
  "north == 2",
])("in a claim, %s", (claim) => {
  const [checkCase] = checkCases(designFromText(`type x  check | for n in 3 { ${claim} }`));
  const { holds } = bindClaim(checkCase.claim, [
    { name: "x", bits: 4 },
    { name: "y", bits: 1 },
    { name: "north", bits: 2 },
  ]);
  expect(holds([5n, 1n, 2n])).toBe(true);
});
