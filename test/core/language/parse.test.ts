import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDiagnostic } from "../../../core/language/diagnostic.ts";
import { appendStatement, insertAfter, removeStatement, rewrite } from "../../../core/language/edit.ts";
import { designFromText } from "../../../core/language/load.ts";
import { parseDocument } from "../../../core/language/parse.ts";
import { parseAll, parseExpr, parseNet } from "../../../core/language/parse-expression.ts";
import { printCell, printExpr, printNet, printPorts } from "../../../core/language/print.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { substituteInNet } from "../../../core/language/substitute.ts";
import { OPERATOR_LEVELS } from "../../../core/language/syntax.ts";

const parse = (text: string) => parseDocument(sourceOf("f.ltn", text));
const expr = (text: string) => parseAll(sourceOf("", text), parseExpr);
const net = (text: string) => parseAll(sourceOf("", text), parseNet);

test("a statement ends where the next begins, on any line", () => {
  const { statements, problems } = parse(
    'netloom 1 import "a#b" type c type t[n] if n>=2=2*c net A=|,-;┼ soft A,B[1] check A { north==south } # end',
  );
  expect(problems).toEqual([]);
  expect(statements.map(({ kind }) => kind)).toEqual(["version", "import", "type", "type", "net", "soft", "check"]);
});

test("⊕ binds looser than ⊖", () => {
  expect(net("a ⊖ b ⊕ c, d")).toMatchObject({ axis: "above", parts: [{ axis: "beside" }, { axis: "beside" }] });
});

test("a statement that does not parse leaves the others", () => {
  const { statements, problems } = parse("net A = (not\nnet B = not\nnet C = not not\nnet D = buf");
  expect(statements.map(({ head }) => head.name.text)).toEqual(["B", "D"]);
  expect(problems).toHaveLength(2);
});

test.each([
  ["net A = not ;", "1:14: expected a net, found the end of the text"],
  ["net A = not\n  buf", "2:3: expected ',' or ';' between two nets"],
  ["net flip = not", "1:5: expected a name, found the reserved word 'flip'"],
  ["net A[n, n] = not", "1:10: the parameter n is named twice"],
  ['import "a', "quotation mark that is not closed"],
  ["netloom 2\nnew syntax", "1:1: this file has format version 2"],
  ["check not { north = 1 }", "equality is written =="],
  ["cell C { south out y }", "the output y needs a formula"],
  ["cell C { north in a, a }", "two pins named a"],
  ["net A = not\r\nnet A[n] = not", "2:5: A has 1 parameter here, but 0 at f.ltn:1:1"],
  ["cell A { }  net A = not", "A is already a cell"],
  ["type a  type a", "already declared"],
  ["ports Ad { }  net Add = not", "did you mean Add?"],
  ["ports A { } ports A { } net A = not", "already has ports"],
  ["ports A { north a: _, b: _ } net A = not", "only one port of the north side"],
  ["net A = \u0007", "the character U+0007"],
])("%j is refused", (text, expected) => {
  expect(designFromText(text, "f.ltn").problems.map(formatDiagnostic).join("\n")).toContain(expected);
});

/** Every operation in brackets of its own, so that two trees can be compared as text. */
function bracketed(tree): string {
  if (tree.kind === "chain")
    return tree.rest.reduce(
      (left, { operator, operand }) => `(${left} ${operator} ${bracketed(operand)})`,
      bracketed(tree.first),
    );
  if (tree.kind === "unary") return `(${tree.operator}${bracketed(tree.operand)})`;
  return tree.kind === "choice"
    ? `(${bracketed(tree.test)} ? ${bracketed(tree.ifTrue)} : ${bracketed(tree.ifFalse)})`
    : printExpr(tree);
}

test("printing drops no bracket that matters", () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("n", "2", "t[n]", "min(a, b)", "north(F, G)"),
      fc
        .tuple(tie("tree"), fc.constantFrom(...OPERATOR_LEVELS.flat()), tie("tree"))
        .map((parts) => `(${parts.join(" ")})`),
      fc.tuple(fc.constantFrom("-", "~", "!"), tie("tree")).map((parts) => `(${parts.join("")})`),
      fc.tuple(tie("tree"), tie("tree"), tie("tree")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  }));
  fc.assert(
    fc.property(tree, (text) => bracketed(expr(printExpr(expr(text)))) === text),
    { seed: 1, numRuns: 1000 },
  );
});

test("nets, cells and ports print as they are read", () => {
  const text = "(a ; b), rot90(c[n - n/2]) ; beside[i in 1..n](|[i], d), above[2](e)";
  expect(printNet(net(text))).toBe(text);
  const cell = "cell C {\n  north in a: t, in b\n  west  out y = a & ~b\n}";
  expect(printCell(parse(cell).statements[0])).toBe(cell);
  const ports = "ports P[n] {\n  east  in a: n reversed, inout b: _\n}";
  expect(printPorts(parse(ports).statements[0])).toBe(ports);
});

test("substitution does not capture a range's index", () => {
  const result = substituteInNet(
    net("beside[i in 1..n](F[i, n * 2])"),
    new Map([
      ["n", expr("i + 1")],
      ["i", expr("9")],
    ]),
  );
  expect(printNet(result)).toBe("beside[i_ in 1..i + 1](F[i_, (i + 1) * 2])");
});

test("edits keep comments and line ends", () => {
  const { source, statements } = parse("# top\r\nnet A = not # inside\r\n  ; buf # after\r\n\r\nnet B = buf\r\n");
  const [a, b] = statements;
  expect(rewrite(a.body.span, "x ;\n y")).toBe("# top\r\n# inside\r\nnet A = x ;\r\n y # after\r\n\r\nnet B = buf\r\n");
  expect(insertAfter(a.span, "soft A")).toContain("# after\r\nsoft A\r\n\r\nnet B");
  expect(appendStatement(source, "soft A")).toBe(`${source.text}\r\nsoft A\r\n`);
  expect(removeStatement(b.span)).toBe("# top\r\nnet A = not # inside\r\n  ; buf # after\r\n\r\n");
});
