import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fileImporter, readSource } from "../app/files/index.ts";
import { LIBRARY } from "../app/files/library.ts";
import { logicDepth } from "../core/analysis/depth.ts";
import type { Hierarchy } from "../core/calculus/term.ts";
import { expandNet } from "../core/expand/expand.ts";
import { cardsOf, sectionOf } from "../core/language/cards.ts";
import { loadDesign, requireSound } from "../core/language/load.ts";
import { parseDocument } from "../core/language/parse.ts";
import { sourceOf } from "../core/language/source.ts";
import { layOut } from "../core/layout/lay-out.ts";
import { flatten } from "../core/netlist/flatten.ts";
import { scratchFolder } from "./setup/folder.ts";
import { errorOf, loadFiles } from "./support/designs.ts";

const importing = (...paths: string[]) => loadFiles({ "a.ltn": paths.map((path) => `import "${path}"`).join("\n") });

const everything = requireSound(await importing(...LIBRARY.keys()));
const member = (net: string): Hierarchy => expandNet(everything, net);
const depthOf = (net: string): number => logicDepth(flatten(member(net))).depth;

describe("importing", () => {
  test("reads each file once, however many import it", () => {
    expect(everything.scopes).toHaveLength(LIBRARY.size + 1);
  });

  test.each([
    ["netloom:adder", "did you mean netloom:adders?"],
    ["netloom:sorters.ltn", "did you mean netloom:sorters?"],
    ["netloom:alu", "it has adders, "],
    ["netloom:../ripple", "the library has no such file"],
  ])("%s is refused with a hint", async (path, hint) => {
    expect((await importing(path)).problems.map(({ message }) => message)).toEqual([expect.stringContaining(hint)]);
  });

  test("a relative path is the user's file or none, and the library does not see it", async () => {
    const folder = await scratchFolder();
    await mkdir(join(folder, "lib"));
    await writeFile(join(folder, "wiring.ltn"), "net Mine = not");
    await writeFile(join(folder, "a.ltn"), 'import "wiring.ltn" import "lib/adders.ltn" import "netloom:sorters"');
    const { scopes, problems } = await loadDesign(await readSource(join(folder, "a.ltn")), fileImporter);
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('cannot import "lib/adders.ltn"')]);
    expect(scopes.slice(1).map(({ document }) => document.source.name)).toEqual([
      join(folder, "wiring.ltn"),
      "netloom:sorters",
      "netloom:wiring",
    ]);
  });

  test("no two files define one name, and none hides a built-in", async () => {
    const builtIns = (await importing()).main.nets().map(({ name }) => `net ${name}`);
    const names = [...LIBRARY.values()].flatMap((source) => {
      const declared = parseDocument(source).statements.flatMap((statement) => {
        if (statement.kind === "cell") return [`net ${statement.name.text}`];
        return "head" in statement && statement.kind !== "ports"
          ? [`${statement.kind} ${statement.head.name.text}`]
          : [];
      });
      return [...new Set(declared)];
    });
    expect([...builtIns, ...names].filter((name, index, all) => all.indexOf(name) < index)).toEqual([]);
  });
});

test.each(["\n", "\r\n"])("comments make cards and name their section, with the line end %j", (lineEnd) => {
  const lines = [
    "# @section Odds",
    "# @gallery A[8]: One: first",
    "# @picture A[2]",
    "# Two",
    "# lines.",
    "# @gallery B: Two",
  ];
  const source = sourceOf("netloom:a", [...lines, "# Short.", "net B = not", "# Not this."].join(lineEnd));
  expect(sectionOf(source)).toBe("Odds");
  expect(cardsOf(source)).toEqual([
    { source, net: "A[8]", pictured: "A[2]", title: "One: first", sentence: "Two lines." },
    { source, net: "B", pictured: "B", title: "Two", sentence: "Short." },
  ]);
});

describe.each([2, 3, 5, 8])("at n = 2^%i", (k) => {
  const n = 2 ** k;
  // Besides its carry cells, a prefix adder has a row of half adders and a row of xors. Constants are cells too.
  const rows = 2 * n - 1;
  const stages = (k * (k + 1)) / 2;

  test.each([
    ["RippleAdder", n + 1, n],
    ["CondSum", 4 * n + n * k + 2 * (n - 1), k + 1],
    ["Sklansky", rows + (n / 2) * k, k + 2],
    ["BrentKung", rows + 2 * n - 2 - k, 2 * k],
    ["KoggeStone", rows + n * k - n + 1, k + 2],
    ["Comparator", 2 * n, k + 2],
    ["BarrelShifter", n * k + n - 1, k],
    ["Insertion", (n * (n - 1)) / 2, 2 * n - 3],
    ["DoubleInsertion", (n * (n - 1)) / 2, 2 * n - 3],
    ["OddEvenSort", ((k * k - k + 4) * n) / 4 - 1, stages],
    ["BitonicSort", (n / 2) * stages, stages],
  ])("%s has the textbook's %i cells and depth %i", (family, cells, depth) => {
    const net = `${family}[${n}]`;
    expect([Number(member(net).top.body.cellCount), depthOf(net)]).toEqual([cells, depth]);
  });
});

test("ripple loses to Kogge-Stone in depth, and wins in area", () => {
  const areaOf = (net: string): number => {
    const { blocks, top } = layOut(member(net));
    return blocks[top].width * blocks[top].height;
  };
  expect(depthOf("RippleAdder[8]")).toBeGreaterThan(depthOf("KoggeStone[8]"));
  expect(2 * areaOf("RippleAdder[8]")).toBeLessThan(areaOf("KoggeStone[8]"));
});

test.each(["OddEvenSort[12]", "BitonicSort[6]", "Butterfly[6]", "KoggeStone[0]"])(
  "a guard refuses %s by name",
  (net) => {
    expect(errorOf(() => member(net))).toContain(net);
  },
);
