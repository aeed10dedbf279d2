import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  check,
  expand,
  exportNet,
  generateTests,
  layOut,
  load,
  loadNetlist,
  NetloomError,
  parse,
  simulate,
} from "../../../app/api/index.ts";
import { scratchFolder } from "../../setup/folder.ts";
import { EXAMPLES } from "../../support/designs.ts";

const design = await load(`${EXAMPLES}tree-multiplier.ltn`);

test("a design is expanded, counted, laid out and simulated", async () => {
  const net = expand(design, "Mult[ 2 * 4 ]");
  expect(net).toMatchObject({
    name: "Mult[8]",
    cells: { and: 128n },
    instances: { "Col[8]": 16n },
    sides: { south: 16n },
  });
  expect(design.names).toContain("Col");
  expect(simulate(net, [{ x: 200, y: 199n }, { x: 3 }])).toEqual([{ p: 39_800n }, { p: 0n }]);
  const { width, height } = layOut(net, { method: "river" });
  expect(JSON.parse(await exportNet(net, "json", { method: "river" }))).toMatchObject({ width, height });
  expect([...(await exportNet(net, "gds")).subarray(0, 4)]).toEqual([0, 6, 0, 2]);
});

test("an exported netlist reads back, and its faults are classified", async () => {
  const file = join(await scratchFolder(), "gate.bench");
  await writeFile(file, await exportNet(expand(await parse(""), "and"), "bench"));
  const netlist = await loadNetlist(file);
  expect(simulate(netlist, [{ a: 1, b: 1 }])).toEqual([{ y: 1n }]);
  const { patternFile, ...tests } = await generateTests(netlist, { jobs: 1 });
  expect(tests).toEqual({ faults: 4, detected: 4, redundant: 0, aborted: 0, untested: 0, patterns: 3, open: [] });
  expect(patternFile).toContain("11 1");
  await expect(exportNet(netlist, "svg")).rejects.toThrow("one of .v, .bench, .blif");
});

test("a false claim comes with its counterexample", async () => {
  expect(check(await parse("check and { y == 0 }"))).toEqual([
    { net: "and", ok: false, method: "exhaustive", counterexample: { a: 1n, b: 1n } },
  ]);
});

test("bad input is a NetloomError with its place", async () => {
  await expect(parse("\nnet A = (", "a.ltn")).rejects.toMatchObject({
    name: "NetloomError",
    place: { file: "a.ltn", line: 2, column: 10 },
  });
  await expect(load("missing.ltn")).rejects.toThrow(NetloomError);
  expect(() => expand(design, "Mutl[4]")).toThrow("did you mean Mult?");
  expect(() => simulate(expand(design, "Mult[2]"), [{ x: 4 }])).toThrow(NetloomError);
  expect(() => simulate(expand(design, "Mult[2]"), [{ x: 0.5 }])).toThrow("unsigned integer");
});
