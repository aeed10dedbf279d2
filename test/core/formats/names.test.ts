import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { randomPatterns } from "../../../core/faults/patterns.ts";
import { simulateFaults } from "../../../core/faults/simulate-faults.ts";
import { writeBench } from "../../../core/formats/bench-writer.ts";
import { writeBlif } from "../../../core/formats/blif-writer.ts";
import { writeFaultCsv } from "../../../core/formats/fault-csv.ts";
import { flatDevice, writeFlatVerilog } from "../../../core/formats/flat-verilog-writer.ts";
import { writeGds } from "../../../core/formats/gds.ts";
import { geometryJson } from "../../../core/formats/geometry-json.ts";
import { readPatterns, writePatterns } from "../../../core/formats/pattern-file.ts";
import { layoutSvg } from "../../../core/formats/svg.ts";
import { writeTestBench } from "../../../core/formats/test-bench.ts";
import { writeVerilog } from "../../../core/formats/verilog-writer.ts";
import { sourceOf } from "../../../core/language/source.ts";
import { layOut } from "../../../core/layout/lay-out.ts";
import { flatten } from "../../../core/netlist/flatten.ts";
import { importedNaming } from "../../../core/netlist/naming.ts";
import type { Netlist } from "../../../core/netlist/netlist.ts";
import { simulate } from "../../../core/netlist/simulate.ts";
import { scratchFolder } from "../../setup/folder.ts";
import { ensureTool } from "../../setup/tools.ts";
import { expandText } from "../../support/designs.ts";
import { behaviour, imported } from "../../support/netlists.ts";

const joined = (pieces: Iterable<string>): string => [...pieces].join("");

describe("the names of a netlist", () => {
  const KEPT = ["wire", "module", "a<3>", "it's", "a[0]", "a", "1", "<b>&amp;", "a_u3d_b"];
  const NAMES = [...KEPT, "a=b", "=1+1", '"q"', 'a",b', "`x", "a//b", "x#y", "ä"];
  const netlist = imported(
    `<it's "a=b">.blif`,
    [
      `.inputs ${NAMES.join(" ")}`,
      ...NAMES.map((name) => `.outputs ${name}<n\n.names ${name} ${name}<n\n0 1`),
      ".end",
    ].join("\n"),
  );
  const naming = importedNaming(netlist, netlist.imported);
  const patterns = randomPatterns(NAMES.length, 8, 1);

  /** The outputs with each input set in turn, by position. */
  const responses = (circuit: Netlist): bigint[][] =>
    simulate(
      circuit,
      circuit.inputs.map(({ name }) => new Map([[name, 1n]])),
    ).map((result) => [...result.values()]);

  test.each([
    ["copy.bench", writeBench],
    ["copy.blif", writeBlif],
    ["copy.v", writeFlatVerilog],
  ])("stay apart in %s, and stay the same where they can", (file, write) => {
    const copy = imported(file, joined(write(netlist)));
    expect(responses(copy)).toEqual(NAMES.map((set) => NAMES.map((name) => BigInt(name !== set))));
    expect(copy.inputs.slice(0, KEPT.length).map(({ name }) => name)).toEqual(KEPT);
  });

  test("a bit of a vector stays apart from a port that is spelt like it", () => {
    const both = imported("a.v", "module m(input [1:0] a, input \\a[0] , output y); xor (y, a[0], \\a[0] ); endmodule");
    expect(new Set(imported("copy.bench", joined(writeBench(both))).inputs.map(({ name }) => name)).size).toBe(3);
  });

  test("are read back from patterns", () => {
    const text = joined(writePatterns(patterns, netlist, naming));
    const warnings: never[] = [];
    const copy = readPatterns(sourceOf("copy.pat", text), netlist, naming, warnings);
    expect([joined(writePatterns(copy, netlist, naming)), warnings]).toEqual([text, []]);
  });

  test("are one field of the CSV each, and no formula", () => {
    const lines = joined(writeFaultCsv(simulateFaults(netlist, patterns), netlist, naming))
      .trimEnd()
      .split("\n");
    const rows = lines.map((line) =>
      Array.from(
        line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,"]*))/g),
        ([, quoted, plain]) => plain ?? quoted.replaceAll('""', '"'),
      ),
    );
    expect(new Set(rows.map((row) => row.length))).toEqual(new Set([7]));
    expect(rows.flat().filter((field) => /^[=+@-]/.test(field))).toEqual([]);
    for (const name of NAMES)
      expect(
        rows.some(([path, , pin]) => path.includes(name) || pin.includes(name)),
        name,
      ).toBe(true);
  });

  test.runIf(ensureTool("iverilog"))("pass the test bench in Icarus Verilog", async () => {
    const cwd = await scratchFolder();
    const texts = [writeFlatVerilog(netlist), writeTestBench(patterns, netlist, flatDevice(netlist))];
    writeFileSync(join(cwd, "all.v"), texts.map(joined).join(""));
    const { stdout, stderr } = spawnSync("iverilog all.v && vvp a.out", { cwd, shell: true, encoding: "utf8" });
    expect(stdout + stderr).toContain("PASS: 8 patterns");
  });
});

describe("the names of a design", () => {
  const hierarchy = expandText(
    `cell module { north in input, in reg   south out output = input & ~reg }
     net begin = module
     ports end { north in wire, in assign   south out always }
     net end = begin`,
    "end",
  );
  const layout = layOut(hierarchy);
  const PORTS = ["wire", "assign", "always"];

  test("may be keywords in Verilog", () => {
    expect(behaviour(imported("copy.v", joined(writeVerilog(hierarchy, {}))))).toEqual(behaviour(flatten(hierarchy)));
  });

  test("stay in the geometry and in GDSII", () => {
    const { ports, cells } = JSON.parse(joined(geometryJson(hierarchy, layout)));
    expect(ports.map(({ name }: { name: string }) => name)).toEqual(PORTS);
    expect(cells).toMatchObject([{ path: "end/begin/module", type: "module" }]);
    const strings = Buffer.concat([...writeGds(layout, hierarchy.top.origin)])
      .toString("latin1")
      .match(/\w+/g);
    expect(strings).toEqual(expect.arrayContaining([...PORTS, "module"]));
  });

  test("are text in SVG, whatever they hold", () => {
    const name = `</title><a b="c" d='e'>&`;
    const top = { ...hierarchy.top, name };
    const svg = layoutSvg(layOut({ top, boxes: hierarchy.boxes.with(-1, top) }));
    const title = /<title>([^<>"]*)<\/title>/.exec(svg)?.[1];
    expect(title?.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(name);
    expect(svg).not.toContain("<a b");
  });
});
