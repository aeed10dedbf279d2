import { describe, expect, test } from "vitest";
import { parseDocument } from "../../core/language/parse.ts";
import { sourceOf } from "../../core/language/source.ts";
import { valueAxis } from "../../renderer/compare/axis.ts";
import { growthCsv, parseSizes } from "../../renderer/compare/table.ts";
import { checksOf, stateOf } from "../../renderer/family/checks.ts";
import type { DesignSources } from "../../renderer/state/design.ts";
import { CHECK_JOBS } from "../../renderer/worker/check-jobs.ts";
import { COMPARE_JOBS } from "../../renderer/worker/compare-jobs.ts";

const TEXT = `netloom 1
ports Chain[n] { north in a: 1   south out y: 1 }
net Chain[n] if n % 2 == 0 = above[n](not)
ports Wide[n] { north in a: n   south out y: n }
net Wide[n] = beside[n](not ; not)
net Both = dff, dff ; and
net Either = dff, dff ; or
check Chain[n] for n in 2, 4 { y == a }
check Wide[n] for n in 2, 40 { y == a }
check Wide[n] for n in 2 { y == 0 }
`;
const sources: DesignSources = { main: sourceOf("test.ltn", TEXT), imports: [] };

describe("growth", () => {
  test("sizes are read in order, and bad ones refused", () => {
    expect(parseSizes("16, 1..3,2")).toEqual([1, 2, 3, 16]);
    for (const text of ["", "0", "4..2", "x", "1..1000"]) expect(() => parseSizes(text)).toThrow();
  });

  test("a net is measured where it has an equation, and skipped elsewhere", async () => {
    expect((await COMPARE_JOBS.measure({ sources, net: "Chain[n]" }, 6)).value).toMatchObject({ cells: 6, depth: 6 });
    expect((await COMPARE_JOBS.measure({ sources, net: "Wide[n]" }, 6)).value).toMatchObject({ cells: 12, depth: 2 });
    expect(await COMPARE_JOBS.measure({ sources, net: "Chain[n]" }, 3)).toEqual({ problems: [] });
    expect((await COMPARE_JOBS.measure({ sources, net: "Unknown[n]" }, 3)).problems).toHaveLength(1);
  });

  test("a logarithmic axis has round ticks, and a place for 0", () => {
    expect(valueAxis([2, 64], "log", [0, 1]).ticks).toEqual([2, 5, 10, 20, 50]);
    const { place, ticks } = valueAxis([0, 900], "log", [100, 0]);
    expect([place(0), ticks]).toEqual([100, [0, 1, 10, 100, 1000]]);
  });

  test("a net stays one field of the CSV", () => {
    expect(growthCsv([{ net: "F[n, 8]", n: 2, cells: 3, depth: 1 }])).toBe(
      'net,n,cells,depth,area,vias\n"F[n, 8]",2,3,1,,\n',
    );
  });
});

test("a counterexample's state reaches the wires of both nets", async () => {
  const { value } = await COMPARE_JOBS.compareNets(
    [
      { sources, net: "Both" },
      { sources, net: "Either" },
    ],
    10,
  );
  expect(value?.witnesses?.map(({ levels, differing }) => differing.map((signal) => levels[signal]))).toEqual([
    [0],
    [1],
  ]);
});

test("each check of a family runs alone, and is as good as its weakest case", async () => {
  const statesOf = (family: string, seconds: number): Promise<string[]> =>
    Promise.all(
      checksOf(parseDocument(sources.main), family).map(async ({ span }) =>
        stateOf(await CHECK_JOBS.runCheck(sources, span.start, undefined, seconds)),
      ),
    );
  expect(await statesOf("Chain", 10)).toEqual(["exhaustive"]);
  expect(await statesOf("Wide", 10)).toEqual(["proved", "failed"]);
  expect(await statesOf("Wide", 0)).toEqual(["sampled", "failed"]);
  expect(await statesOf("Both", 10)).toEqual([]);
});
