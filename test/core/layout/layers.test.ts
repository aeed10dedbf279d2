import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Hierarchy } from "../../../core/calculus/term.ts";
import { expandNet } from "../../../core/expand/expand.ts";
import { flatGeometry } from "../../../core/formats/geometry-json.ts";
import { type LayoutFigures, layoutFigures } from "../../../core/layout/figures.ts";
import { type Layout, MOST_ITEMS } from "../../../core/layout/geometry.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { assignLayers, type LayerOptions } from "../../../core/layout/layers/assign.ts";
import { suggestSoftening } from "../../../core/layout/layers/suggest.ts";
import { Random } from "../../../core/random.ts";
import { expandText, loadExample } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";
import { inspect } from "./inspect.ts";
import { fewestVias, strandsOf } from "./strands.ts";

type Options = LayoutOptions & LayerOptions;

function layered(hierarchy: Hierarchy, options: Options = {}): Layout {
  const bare: Options = { ...options, layers: false };
  return assignLayers(layOut(hierarchy, bare), options);
}

const figuresOf = (text: string, net: string, options?: Options): LayoutFigures =>
  layoutFigures(layered(expandText(text, net), options));

/** Rows of crossings, branches and small boxes on a bundle of wires: few knots, and many odd faces. */
function braid(seed: number): string {
  const random = new Random(seed);
  const rows = (width: number, count: number, parts: readonly string[]): string =>
    Array.from({ length: count }, () => {
      const left = random.below(width - 2);
      return `|[${left}], (${parts[random.below(parts.length)]}), |[${width - 3 - left}]`;
    }).join(" ; ");
  const wiring = ["swap, |", "|, swap", "twist[3]", "swap[1, 2]", "├, ┼, ┤", "fork, |[2] ; |, swap, | ; |[2], end, |"];
  const boxes = ["A", "mirror(A)", "flip(A)", "B"];
  return `net A = ${rows(3, 1, wiring)}   net B = ${rows(3, 2, [...wiring, "A"])}
    net Top = ${rows(5, 5, [...wiring, ...boxes])}`;
}

const DESIGNS = Array.from({ length: 40 }, (_, seed) => [randomDesign(seed, 4), braid(seed)]).flat();

describe.each<[string, Options]>([
  ["hard", {}],
  ["soft", { soft: ["A"] }],
  ["flat", { flat: true }],
  ["flat, by the matching alone", { flat: true, layerLimits: { tableEntries: 1 } }],
])("%s", (_, options) => {
  test("brute force finds no fewer vias in any box", () => {
    let confirmed = 0;
    for (const text of DESIGNS) {
      const layout = layered(expandText(text, "Top"), options);
      layout.blocks.forEach((block, top) => {
        if (block.kind !== "box" || block.soft || !block.viaCount?.own) return;
        expect(block.viaCount.exact, text).toBe(true);
        const own = Number(block.viaCount.own);
        const fewest = fewestVias(strandsOf({ ...layout, top }), own, 100_000);
        if (fewest === undefined) return;
        expect(own, `${block.name} in ${text}`).toBe(fewest);
        confirmed++;
      });
    }
    expect(confirmed).toBeGreaterThan(30);
  });
});

test.each<[string, Options["layerLimits"]]>([
  ["the exact method", {}],
  ["the quick join", { oddFaces: 0, tableEntries: 1 }],
  ["the rule round small boxes", { boxSize: 0, ruledBoxSize: 40 }],
  ["the rule alone", { boxSize: 0, ruledBoxSize: 0 }],
])("%s keeps the rules of layers, and counts its vias", (_, layerLimits) => {
  DESIGNS.forEach((text, at) => {
    const hierarchy = expandText(text, "Top");
    const layout = layered(hierarchy, { layerLimits, flat: at % 3 === 0 });
    const geometry = flatGeometry(hierarchy, layout);
    expect(inspect(geometry).faults, text).toEqual([]);
    const { vias, viasExact } = layoutFigures(layout);
    expect(vias).toBe(BigInt(geometry.vias.length));
    if (at % 3 === 0 && viasExact) expect(vias).toBe(figuresOf(text, "Top", { flat: true }).vias);
  });
});

test("the rule keeps to them where compaction has opened soft nets", async () => {
  const hierarchy = expandNet(await loadExample("tree-multiplier"), "Mult[4]");
  const layout = layered(hierarchy, { flat: true, layerLimits: { boxSize: 0, ruledBoxSize: 60 } });
  expect(inspect(flatGeometry(hierarchy, layout)).faults).toEqual([]);
});

test("a box takes the layers that suit its users", async () => {
  expect(layoutFigures(layered(expandNet(await loadExample("ripple"), "Add[8]"))).vias).toBe(0n);
  // One via in each copy. Of its three places, the best leave one wire to change layer on each joint.
  const twist = "net X = swap, | ; |, swap ; swap, |";
  expect(figuresOf(twist, "above[5](X)", { method: "river" }).vias).toBe(5n + 4n);
  expect(figuresOf("net X = (┼ ; ┼), (┼ ; ┼)", "above[4](beside[4](X))").vias).toBe(0n);
});

test("long lists are gathered", async () => {
  const { blocks } = layered(expandNet(await loadExample("tree-multiplier"), "Mult[64]"));
  const lengths = blocks.flatMap((block) =>
    block.kind === "cell" ? [] : [block.vias?.length ?? 0, block.ribbons.length, block.placements.length],
  );
  expect(Math.max(...lengths)).toBe(MOST_ITEMS);
});

test.each([
  ["beside[2**40](not)", 0n, true],
  ["┼[2**40, 2**40]", 0n, true],
  ["above[2**20](beside[2**20](┼))", 0n, true],
  ["twist[2**40]", 2n ** 41n - 2n, false],
])("%s needs no walk along its wires", (net, vias, viasExact) => {
  expect(figuresOf("", net)).toMatchObject({ vias, viasExact });
});

describe("the H-tree memory", () => {
  const text = readFileSync(new URL("../../../samples/h-tree.ltn", import.meta.url), "utf8");

  test.each([6, 9, 14])("of depth %i has vias only on joints, and none once Bridge is soft", (depth) => {
    const hard = figuresOf(text, `HTree[${depth}]`);
    expect(hard.vias).toBeGreaterThan(2 ** depth / 8);
    for (const box of Object.values(hard.boxes)) expect(box.jointVias).toBe(box.ownVias);
    const soft = figuresOf(text, `HTree[${depth}]`, { soft: ["Bridge"] });
    expect(soft.vias).toBe(0n);
    expect(Object.keys(soft.boxes)).toHaveLength(2 * depth + 2);
  });

  test.each([14, 17])("of depth %i grows in step with its leaves", (depth) => {
    const [small, large] = [depth, depth + 2].map((each) => figuresOf(text, `HTree[${each}]`));
    expect((large.width * large.height) / (small.width * small.height)).toBeLessThanOrEqual(4.3);
  });

  test("is best helped by softening Bridge", () => {
    const progress: number[] = [];
    const hierarchy = expandText(text, "HTree[6]");
    const suggestions = suggestSoftening(hierarchy, { onProgress: (done, total) => progress.push(done / total) });
    const { vias } = layoutFigures(layered(hierarchy));
    expect(suggestions[0]).toMatchObject({ name: "Bridge", viasSaved: vias, boxesChange: -1 });
    expect(progress).toHaveLength(suggestions.length);
    expect(progress.at(-1)).toBe(1);
  });
});
