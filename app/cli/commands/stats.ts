import { countAll } from "../../../core/expand/counts.ts";
import { counted, grouped } from "../../../core/integers.ts";
import { countNetlist } from "../../../core/netlist/counts.ts";
import { openNetlist } from "../circuit.ts";
import { isNetlistFile, openNet } from "../design.ts";
import { type OutputOptions, print, printJson, table } from "../output.ts";

export async function stats(file: string, net: string | undefined, { json }: OutputOptions): Promise<void> {
  const counts = isNetlistFile(file) ? countNetlist(await openNetlist(file, net)) : countAll(await openNet(file, net));
  if (json) return printJson(counts);
  const cells = [...counts.cells.values()].reduce((sum, count) => sum + count, 0n);
  await print([
    `${net ?? file}: ${counted(cells, "cell")}, ${counted(counts.boxes, "distinct box", "distinct boxes")}`,
    ...table([
      ...section("Cells", [...counts.cells]),
      ...section("Instances", [...counts.instances]),
      ...section("Wires", Object.entries(counts.sides)),
    ]),
  ]);
}

function section(title: string, counts: readonly (readonly [string, bigint])[]): string[][] {
  return counts.length === 0 ? [] : [[], [title], ...counts.map(([name, count]) => [`  ${name}`, grouped(count)])];
}
