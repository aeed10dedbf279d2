import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { formatDiagnostic } from "../../../core/language/diagnostic.ts";
import { designFromText } from "../../../core/language/load.ts";
import { unresolvedNames } from "../../../core/language/resolve.ts";
import { errorOf, expandText, loadFiles } from "../../support/designs.ts";

const error = (text: string, net: string) => errorOf(() => expandText(text, net));

test("sides that do not fit are both shown, with the chain of equations", () => {
  const text = "net Row[n] = |[n] ; and\nnet Top[n] = Row[n], Row[n + 1]";
  expect(error(text, "Top[2]")).toBe(
    [
      "design.ltn:1:21: the sides do not fit: south has 3 wires, but north has 2 wires",
      "  net Row[n] = |[n] ; and",
      "                      ^^^",
      "  south side of |[n]: 3 wires",
      "  north side of and: 2 wires",
      "  in Row[3] (design.ltn:1:5)",
      "  in Top[2] (design.ltn:2:5)",
    ].join("\n"),
  );
});

test.each([
  ["net F[1] = not", "F[2]", /NET:1:1: no equation matches F\[2\].*there is F\[1\] \(design.ltn:1:5\)/s],
  [
    "net F[n] if n > 1 = not\nnet F[n] if n < 5 = buf",
    "F[3]",
    /two equations match F\[3\].*n > 1 \(design.ltn:1:5\) and .*n < 5 \(design.ltn:2:5\)/,
  ],
  ["net A = B  net B = not, A", "A", /1:25: the recursion does not end: A needs itself.*in B .*in A /s],
  ["net A = |[north(A)]", "A", /A needs itself/],
  ["type t = 1 + t", "|[t]", /t needs itself/],
  ["cell C { north in a: north(C) }", "C", /C needs itself/],
  [
    "net F[n] = F[n + 1]",
    "F[0]",
    /1:12: the recursion does not end.*100,000 levels.*in F\[100000\].*99,989 more.*in F\[0\]/s,
  ],
  ["net F[n] = F[n * n]", "F[2]", /1:14: .*1,048,576 bits/],
  ["net F[n] = F[n * 1000]", "F[1]", /1:12: the recursion does not end, or its integers grow/],
  ["net Ripple = not", "Ripel", /unknown net or cell Ripel; did you mean Ripple\?/],
  ["net F[size] = |[szie]", "F[1]", /1:17: unknown name szie; did you mean size\?/],
  ["net F[n] = not", "F", /F takes 1 argument, but is given 0/],
  ["", "ns[1, 2]", /ns takes 1 argument, but is given 2/],
  ["", "beside[1 - 2](not)", /copies cannot be negative/],
  ["", "above[2](and)", /south side of and: 1 wire.*north side of the next copy: 2 wires/s],
  ["", "above[i in 1..3](|[i])", /at i = 1: 1 wire.*at i = 2: 2 wires/s],
  ["", "beside[i in 1..10**9](|[i])", /limit of 5,000,000 copies/],
  ["type a type b", "|[1 + a] ; |[a + b]", /types clash: wire 2 would be both type a and type b/],
  [
    "ports P { north a: 2  south y }  net P = not",
    "P",
    /1:17: .*north side: the net has 1 wire there, and its ports cover 2/,
  ],
  ["ports P { north a }  net P = not", "P", /south side.*none on the south side/s],
  ["cell C { north in a: 2 }", "C", /pin is a single wire/],
  ["cell C { north in a  south out y = a + a }", "C", /formula cannot use '\+'/],
  ["cell C { north in a  south out y = a, z = y }", "C", /y is an output/],
  ["soft and", "not", /only a net defined by equations can be soft/],
])("%s, asked for %s", (text, net, expected) => expect(error(text, net)).toMatch(expected));

test("a million and one distinct boxes are refused", () => {
  expect(error("net F[n] = not", "beside[i in 0..1000000](F[i])")).toContain("limit of 1,000,000 distinct boxes");
}, 60_000);

test("a name that two imports define is an error only where it is used", async () => {
  const design = await loadFiles({ main: 'import "a" import "b"  net Top = not', a: "net X = not", b: "net X = buf" });
  expect(expandNet(design, "Top").top.name).toBe("Top");
  expect(errorOf(() => expandNet(design, "X"))).toContain("two imports define it, a and b");
});

test("an import that cannot be read is a problem at its statement", async () => {
  const { problems } = await loadFiles({ main: '\nimport "gone"' });
  expect(problems.map(formatDiagnostic)[0]).toContain('main:2:1: cannot import "gone": no such file');
});

test("unknown names are found in equations that nothing uses", () => {
  const design = designFromText(
    "net A[n] = beside[i in 1..n](|[i]), |[i]\nnet B = nto\ncheck A[n] for n in 1..2 { north == south }",
  );
  expect(unresolvedNames(design).map(({ message }) => message)).toEqual([
    "unknown name i",
    "unknown net or cell nto; did you mean not?",
  ]);
});
