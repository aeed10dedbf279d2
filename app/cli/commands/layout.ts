import { grouped } from "../../../core/integers.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { type LayoutOptions, layOut } from "../../../core/layout/lay-out.ts";
import { openNet } from "../design.ts";
import { type OutputOptions, print, printJson, table } from "../output.ts";
import { showProgress } from "../progress.ts";

export async function layout(file: string, net: string, options: OutputOptions & LayoutOptions): Promise<void> {
  const hierarchy = await openNet(file, net, options);
  showProgress(`Laying out ${net}`);
  const figures = layoutFigures(layOut(hierarchy, options));
  if (options.json) return printJson(figures);
  const boxes = Object.entries(figures.boxes).map(([name, box]) => [
    name,
    ...[box.width, box.height, box.vias, box.ownVias, box.jointVias].map(grouped),
  ]);
  await print([
    `${hierarchy.top.name || net}: ${grouped(figures.width)} × ${grouped(figures.height)}`,
    "",
    ...table([
      ["Cell area", grouped(figures.cellArea)],
      ["Wire length", grouped(figures.wireLength)],
      ["Crossings", grouped(figures.crossings)],
      ["Vias", grouped(figures.vias)],
    ]),
    ...(figures.viasExact
      ? []
      : ["", "The net is too large for the exact method: the number of vias may not be the least."]),
    ...(boxes.length > 0
      ? ["", ...table([["Box", "Width", "Height", "Vias", "Own", "On joints"], ...boxes.reverse()])]
      : []),
  ]);
}
