import { describe, expect, test } from "vitest";
import { typesOf } from "../../../core/calculus/width.ts";
import { countAll } from "../../../core/expand/counts.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { pathOfCell, walkCells } from "../../../core/expand/paths.ts";
import { expandText, loadExample, loadFiles } from "../../support/designs.ts";

const count = (text: string, net: string) => countAll(expandText(text, net));
const cells = (text: string, net: string) => Object.fromEntries(count(text, net).cells);
const types = (width) =>
  typesOf(width)
    .map((type) => type.name)
    .join(" ");

describe("counts", () => {
  test("Mult[32] has the paper's columns and reducers", async () => {
    const { instances, cells, sides } = countAll(expandNet(await loadExample("tree-multiplier"), "Mult[32]"));
    expect(Object.fromEntries(instances)).toMatchObject({
      "Mult[32]": 1n,
      "Col[32]": 64n,
      "Col[16]": 128n,
      "Col[8]": 256n,
      "Col[4]": 512n,
      "Col[2]": 1024n,
      CSA4to2: 960n,
      "Columns[32,4]": 16n,
    });
    expect(cells.get("and")).toBe(64n * 32n);
    expect(sides).toEqual({ north: 32n, east: 32n, south: 64n, west: 0n });
  });

  test("2^60 cells are counted exactly, by doubling or by repetition", () => {
    const doubling = count("net T[0] = not  net T[k] = T[k - 1], T[k - 1]", "T[60]");
    expect(doubling.cells.get("not")).toBe(2n ** 60n);
    expect(doubling.boxes).toBe(61);
    expect(cells("", "beside[2**60 + 1](not) ; beside[i in 0..2**60](buf)")).toEqual({
      not: 2n ** 60n + 1n,
      buf: 2n ** 60n + 1n,
    });
  });

  test("a multiplier with 2^40 typed wires a side expands", async () => {
    const { cells } = countAll(expandNet(await loadExample("tree-multiplier"), "Mult[2**40]"));
    expect(cells.get("and")).toBe(2n ** 81n);
  });

  test("sorters have the comparators that Knuth counts", async () => {
    const design = await loadExample("sorter");
    expect(countAll(expandNet(design, "Insertion[2000]")).cells.get("CMP")).toBe((2000n * 1999n) / 2n);
    expect(countAll(expandNet(design, "OddEvenSort[1024]")).cells.get("CMP")).toBe((100n - 10n + 4n) * 256n - 1n);
  });

  test("nets and types recurse 100,000 deep", () => {
    const text =
      "type a  type t[0] = a  type t[n] = 1 + t[n - 1] + a  net C[0] = |  net C[n] = C[n - 1] ; not  net W[w] = |[w]";
    expect(cells(text, "C[100000]")).toEqual({ not: 100_000n });
    expect(count(text, "W[t[99999]]").sides.north).toBe(199_999n);
  });

  test("soft nets are instances but not boxes, and a net that is only measured is neither", () => {
    const text = "net A[n] = not  net B = buf  net M = and  net Top = A[1], A[2], B, |[north(M)]  soft B, A[1 + 1]";
    const { instances, boxes } = count(text, "Top");
    expect([...instances.keys()].sort()).toEqual(["A[1]", "A[2]", "B", "Top"]);
    expect(boxes).toBe(2);
  });
});

describe("choosing an equation", () => {
  const text = `
    net F[n, m] = not
    net F[n, m] if n > 5 = buf
    net F[7, m] = and
    net F[7, m] if m > 1 = or
    net F[7, 9] = xor
    net G[0] = one
    net G[n] if 4 / n > 1 = zero`;
  test.each([
    ["F[1,1]", "not"],
    ["F[6,1]", "buf"],
    ["F[7,1]", "and"],
    ["F[7,2]", "or"],
    ["F[7,9]", "xor"],
    ["G[0]", "one"],
  ])("%s is %s", (net, cell) => expect(cells(text, net)).toEqual({ [cell]: 1n }));
});

describe("copies", () => {
  test("no copies drop out, unevaluated, and alone are the empty net", () => {
    expect(cells("", "not ; beside[0](Unknown) ; above[i in 3..2](and) ; not")).toEqual({ not: 2n });
    expect(count("", "beside[0](and)").sides).toEqual({ north: 0n, south: 0n, west: 0n, east: 0n });
  });

  test("a range includes both ends", () => {
    expect(count("", "beside[i in 2..4](|[i])").sides.north).toBe(9n);
  });
});

describe("widths", () => {
  const text = "type a  type b  net W[w] = |[w]";
  test.each([
    ["ne[a + b]", "east", "b a"],
    ["sw[a + b]", "south", "b a"],
    ["nw[a + b]", "west", "a b"],
    ["se[a + b]", "east", "a b"],
    ["swap[a, b + 1]", "south", "b bit a"],
    ["fork[a + b]", "south", "a b a b"],
    ["twist[a + b]", "south", "b a"],
    ["rot90(we[a + b])", "north", "a b"],
    ["rot90(ns[a + b])", "west", "b a"],
    ["mirror(ns[a + b])", "north", "b a"],
    ["flip(ns[a + b])", "north", "a b"],
    ["|[~(2 * (a + b) + 1)]", "north", "bit b a b a"],
    ["cross[a]", "west", "bit"],
  ])("%s has on its %s side: %s", (net, side, expected) =>
    expect(types(expandText(text, net).top.sides[side])).toBe(expected),
  );

  test("equal widths make one box, however they are written", () => {
    const { instances } = count(
      text,
      "W[2 * (a + b)], W[a + (b + a) + b], W[~(b + a + b + a)], W[2 * (b + a)], W[2 * bit], W[2]",
    );
    expect(Object.fromEntries(instances)).toEqual({ "W[a+b+a+b]": 3n, "W[b+a+b+a]": 1n, "W[2]": 2n });
    expect(count(text, "W[2**50 * (a + b) + a], W[a + 2**50 * (b + a)], W[b + 2**50 * (b + a)]").boxes).toBe(2);
  });

  test("ports take the rest of a side and give it their types", () => {
    const { top } = expandText("type t  ports P { north in a: t, b: _, c  south y: _ }  net P = |[5]", "P");
    expect(top.ports.map((port) => [port.name, port.direction, port.offset, port.width.length])).toEqual([
      ["a", "in", 0n, 1n],
      ["b", "in", 1n, 3n],
      ["c", "in", 4n, 1n],
      ["y", "inout", 0n, 5n],
    ]);
    expect(types(top.sides.north)).toBe("t bit bit bit bit");
  });
});

describe("names", () => {
  test("a file's own names come first, then its imports', then the built-in ones", async () => {
    const design = await loadFiles({
      main: 'import "a" import "b" import "a"  net X = buf  net Top = X, UsesX, and, Deep',
      a: 'import "deep"  net X = not  net UsesX = X',
      b: 'import "deep" import "main"  net and = xor',
      deep: "net Deep = and",
    });
    expect(design.problems).toEqual([]);
    expect(Object.fromEntries(countAll(expandNet(design, "Top")).cells)).toEqual({
      buf: 1n,
      not: 1n,
      xor: 1n,
      and: 1n,
    });
  });

  test("a glyph keeps its meaning where the piece's name is taken, and a parameter hides a type", () => {
    expect(cells("net ns = not", "ns, |")).toEqual({ not: 1n });
    expect(types(expandText("type n  net W[n] = |[n]", "W[2]").top.sides.north)).toBe("bit bit");
  });
});

describe("paths", () => {
  const { top } = expandText("net P = not, buf  net Top = P, mirror(beside[2](not, P, |, not)), buf  soft P", "Top");
  const expected = [
    "P:1/not",
    "P:1/buf",
    "not:1",
    "P:2/not",
    "P:2/buf",
    "not:2",
    "not:3",
    "P:3/not",
    "P:3/buf",
    "not:4",
    "buf",
  ].map((path) => `Top/${path}`);

  test("siblings of one name are numbered in the order of the expression", () => {
    expect([...walkCells(top)].map(({ path }) => path)).toEqual(expected);
    expect(expected.map((_, index) => pathOfCell(top, index))).toEqual(expected);
  });

  test("one cell among 2^60 is found at once", () => {
    expect(pathOfCell(expandText("net R = beside[2**59](not, buf)", "R").top, 2n ** 60n - 1n)).toBe(
      `R/buf:${2n ** 59n}`,
    );
  });
});
