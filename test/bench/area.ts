// The area of each sample's layout against river routing and against its cells, as a Markdown table.
import { layoutFigures } from "../../core/layout/figures.ts";
import { type LayoutOptions, layOut } from "../../core/layout/lay-out.ts";
import { sampleNets } from "../support/sample-nets.ts";
import { report } from "./support/report.ts";

console.log("| Sample | Net | River | Compact | Compact ÷ river | Compact ÷ cell area |");
console.log("| --- | --- | ---: | ---: | ---: | ---: |");
const ratios: number[] = [];
const withCells: number[] = [];
for (const { sample, net, hierarchy } of await sampleNets()) {
  const measure = (method: LayoutOptions["method"]): { area: number; cells: number } => {
    const { width, height, cellArea } = layoutFigures(layOut(hierarchy, { method, layers: false }));
    return { area: width * height, cells: Number(cellArea) };
  };
  const [river, { area, cells }] = [measure("river").area, measure("compact")];
  ratios.push(area / river);
  if (cells > 0) withCells.push(area / river);
  const overCells = cells > 0 ? (area / cells).toFixed(1) : "no cells";
  console.log(`| ${[sample, `\`${net}\``, river, area, (area / river).toFixed(2), overCells].join(" | ")} |`);
}
console.log();
const mean = (all: number[]): number => Math.exp(all.reduce((sum, ratio) => sum + Math.log(ratio), 0) / all.length);
console.log(`The geometric mean without the nets of wiring alone: ${mean(withCells).toFixed(3)}`);
report("Compact area over river area, geometric mean", mean(ratios), "at most", 0.6);
report("Compact area over river area, worst sample", Math.max(...ratios), "at most", 1);
