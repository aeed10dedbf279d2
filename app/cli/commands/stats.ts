import { countAll } from "../../../core/expand/counts.ts";
import { counted, grouped } from "../../../core/integers.ts";
import { openNet } from "../design.ts";
import { type OutputOptions, print, printJson, table } from "../output.ts";

export async function stats(file: string, net: string, { json }: OutputOptions): Promise<void> {
  const hierarchy = await openNet(file, net);
  const counts = countAll(hierarchy);
  if (json) return printJson(counts);
  const { name, body } = hierarchy.top;
  await print([
    `${name || net}: ${counted(body.cellCount, "cell")}, ${counted(counts.boxes, "distinct box", "distinct boxes")}`,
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
