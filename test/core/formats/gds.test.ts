import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { expandNet } from "../../../core/expand/expand.ts";
import { writeGds } from "../../../core/formats/gds.ts";
import { flatGeometry } from "../../../core/formats/geometry-json.ts";
import { layoutFigures } from "../../../core/layout/figures.ts";
import { layOut } from "../../../core/layout/lay-out.ts";
import { scratchFolder } from "../../setup/folder.ts";
import { ensureTool } from "../../setup/tools.ts";
import { errorOf, expandText, loadExample } from "../../support/designs.ts";
import { randomDesign } from "../../support/random-nets.ts";

/** What `read-gds.py` finds, on the layout's grid. */
interface Reading {
  readonly bounds: number[];
  readonly structures: string[];
  readonly instances: Record<string, number>;
  readonly arrays: number;
  readonly wireLengths: number[];
  readonly cells: string[];
  readonly vias: string[];
  readonly pins: string[];
  readonly ports: string[];
}

const READER = fileURLToPath(new URL("read-gds.py", import.meta.url));
const LONG = "AVeryLongNameThatNoStructureCouldEverBear";

test.skipIf(!ensureTool("klayout"))(
  "KLayout finds the same bounds, instances, wires, vias and labels",
  async () => {
    const multiplier = expandNet(await loadExample("tree-multiplier"), "Mult[4]");
    const cases = [
      { hierarchy: multiplier, flat: false },
      { hierarchy: multiplier, flat: true },
      {
        hierarchy: expandText(
          `net ${LONG}[i] = not   net A_1 = buf   net A[i] = not`,
          `${LONG}[1], ${LONG}[2], A_1, A[1]`,
        ),
      },
      { hierarchy: expandText("", "rot90(beside[33000](zero))") },
      ...Array.from({ length: 12 }, (_, seed) => ({
        hierarchy: expandText(randomDesign(seed), "Top"),
        flat: seed > 7,
      })),
    ].map(({ hierarchy, ...options }) => ({ hierarchy, layout: layOut(hierarchy, options) }));
    const folder = await scratchFolder();
    for (const [at, { hierarchy, layout }] of cases.entries())
      writeFileSync(join(folder, `${at}.gds`), Buffer.concat([...writeGds(layout, hierarchy.top.origin)]));
    execFileSync("klayout", ["-b", "-r", READER, "-rd", `folder=${folder}`]);

    const readings = cases.map(({ hierarchy, layout }, at) => {
      const reading: Reading = JSON.parse(readFileSync(join(folder, `${at}.gds.json`), "utf8"));
      const { width, height, cells, wires, vias, ports } = flatGeometry(hierarchy, layout);
      const lengthOn = (layer: number): number =>
        wires
          .filter((wire) => wire.layer === layer)
          .flatMap(({ points }) => points.slice(1).map(([x, y], at) => Math.abs(x - points[at][0] + y - points[at][1])))
          .reduce((sum, length) => sum + length, 0);
      const labels = (points: typeof ports): string[] => points.map(({ name, x, y }) => `${name} ${x},${y}`).sort();
      expect(reading.bounds).toEqual([0, 0, width, height]);
      expect(reading.wireLengths).toEqual([0, 1].map(lengthOn));
      expect(reading.cells).toEqual(cells.map(({ x, y, width, height }) => `${x},${y} ${width},${height}`).sort());
      expect(reading.vias).toEqual(vias.map(({ x, y }) => `${x},${y}`).sort());
      expect(reading.pins).toEqual(labels(cells.flatMap((cell) => cell.pins)));
      if (hierarchy === multiplier) expect(reading.ports).toEqual(labels(ports));
      for (const name of reading.structures) expect(name).toMatch(/^\w{1,32}$/);
      return reading;
    });

    const boxes = Object.keys(layoutFigures(cases[0].layout).boxes).map((name) =>
      name.replace(/[[,]/g, "_").replace("]", ""),
    );
    const named = ({ structures }: Reading): string[] => structures.filter((name) => !name.startsWith("part")).sort();
    expect(named(readings[0])).toEqual([...boxes, "FA", "FA3", "and", "zero"].sort());
    expect(readings[0].instances).toMatchObject({ Mult_4: 1, Col_4: 8, Col_2: 16, Product: 32, FA3: 16, FA: 8 });
    expect(named(readings[1])).toEqual(["FA", "FA3", "Mult_4", "and", "zero"]);
    expect(named(readings[2])).toHaveLength(7);
    expect(readings[3].arrays).toBeGreaterThanOrEqual(2);
  },
  60_000,
);

test.each([
  ["beside[2**40](not)", "32-bit"],
  ["ns[2**25]", "more than 20,000,000"],
])("refuses %s", (net, cause) => {
  const hierarchy = expandText("", net);
  expect(errorOf(() => writeGds(layOut(hierarchy), hierarchy.top.origin))).toContain(cause);
});
