// The fewest vias against simulated annealing with the parameters that Becker, Hotz, Kolla and Molitor give.
import { expandNet } from "../../core/expand/expand.ts";
import { layoutFigures } from "../../core/layout/figures.ts";
import type { Block, Layout, Ribbon } from "../../core/layout/geometry.ts";
import { type LayoutOptions, layOut } from "../../core/layout/lay-out.ts";
import { assignLayers, type LayerOptions } from "../../core/layout/layers/assign.ts";
import { Random } from "../../core/random.ts";
import { layerAt, type Strands, strandsOf } from "../core/layout/strands.ts";
import { expandText, loadSample } from "../support/designs.ts";
import { randomDesign } from "../support/random-nets.ts";
import { report } from "./support/report.ts";

const NETS = [
  ["tree-multiplier.ltn", "Mult[4]"],
  ["lib/adders.ltn", "CondSum[4]"],
  ["lib/adders.ltn", "CondSum[8]"],
];
const BARE: LayoutOptions & LayerOptions = { flat: true, layers: false };
const TEMPERATURES = [100, 75, 50, 25, 0];
const MOVES_PER_KNOT = 10;
const RUNS = 50;
const RANDOM_NETS = 300;

/** Each knot has one colour, and any strand may hold a via, whether it has room or not. */
function anneal(graph: Strands, random: Random): number {
  const { knots, strands } = graph;
  const colours = knots.map(() => random.below(2));
  const strandsAt = knots.map((_, knot) => strands.filter(({ ends }) => ends.some((end) => end.knot === knot)));
  const viasOn = (some: Strands["strands"]): number =>
    some.filter(
      ({ ends: [one, other] }) => layerAt(graph, one, colours[one.knot]) !== layerAt(graph, other, colours[other.knot]),
    ).length;
  for (const temperature of TEMPERATURES) {
    for (let move = 0; move < MOVES_PER_KNOT * knots.length; move++) {
      const knot = random.below(knots.length);
      const before = viasOn(strandsAt[knot]);
      colours[knot] ^= 1;
      const rise = viasOn(strandsAt[knot]) - before;
      if (rise > 0 && random.below(100 * rise) >= temperature) colours[knot] ^= 1;
    }
  }
  return viasOn(strands);
}

/** At twice the size every strand has a free point, so the fewest vias are those of the topology. */
function doubled(layout: Layout): Layout {
  const twice = (values: readonly number[]): number[] => values.map((value) => 2 * value);
  const wider = ({ count, points, steps }: Ribbon): Ribbon => ({ count, points: twice(points), steps: twice(steps) });
  const blocks = layout.blocks.map((block): Block => {
    const frame = { width: 2 * block.width, height: 2 * block.height };
    if (block.kind === "cell") return { ...block, ...frame };
    const placements = block.placements.map(({ x, y, repeat, ...rest }) => ({
      ...rest,
      x: 2 * x,
      y: 2 * y,
      repeat: repeat && { count: repeat.count, dx: 2 * repeat.dx, dy: 2 * repeat.dy },
    }));
    return { ...block, ...frame, placements, ribbons: block.ribbons.map(wider), junctions: block.junctions.map(wider) };
  });
  return { ...layout, blocks };
}

const viasIn = (layout: Layout): number => Number(layoutFigures(assignLayers(layout)).vias);

console.log("| Net, flat | Knots | Netloom | Topological minimum | Annealing, mean | Annealing, best |");
console.log("| --- | --: | --: | --: | --: | --: |");
const ratios: number[] = [];
for (const [file, net] of NETS) {
  const layout = layOut(expandNet(await loadSample(file), net), BARE);
  const graph = strandsOf(layout);
  const runs = Array.from({ length: RUNS }, (_, seed) => anneal(graph, new Random(seed)));
  const mean = runs.reduce((sum, vias) => sum + vias) / RUNS;
  const vias = viasIn(layout);
  const row = [`\`${net}\``, graph.knots.length, vias, viasIn(doubled(layout)), mean.toFixed(1), Math.min(...runs)];
  console.log(`| ${row.join(" | ")} |`);
  ratios.push(mean / vias);
}

const pairs = Array.from({ length: RANDOM_NETS }, (_, seed) => layOut(expandText(randomDesign(seed), "Top"), BARE))
  .map((layout) => [viasIn(layout), viasIn(doubled(layout))])
  .filter(([vias]) => vias > 0);
const [onGrid, least] = [0, 1].map((at) => pairs.reduce((sum, pair) => sum + pair[at], 0));
const dearer = pairs.filter(([vias, fewest]) => vias > fewest).length;
console.log(
  `\nLack of room costs vias in ${dearer} of ${pairs.length} random nets with vias: ${onGrid} against ${least}.`,
);
report("annealing's vias against Netloom's, on the closest net", Math.min(...ratios), "at least", 1);
