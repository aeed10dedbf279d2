import { expect, test } from "vitest";
import { expandNet } from "../../core/expand/expand.ts";
import { designFromText, requireSound } from "../../core/language/load.ts";
import { flatten } from "../../core/netlist/flatten.ts";
import { simulate } from "../../core/netlist/simulate.ts";
import { drawRipple } from "./drawing.ts";
import { startApp } from "./harness.ts";

/** The sum that `Ripple[n]` gives. Its north side takes the operands' bits in pairs. */
function add(text: string, n: number, a: bigint, b: bigint, carry: bigint): bigint {
  const netlist = flatten(expandNet(requireSound(designFromText(text)), `Ripple[${n}]`));
  const spread = (value: bigint): bigint => BigInt(`0b${[...value.toString(2)].join("0")}`);
  const inputs = { north: (spread(a) << 1n) | spread(b), east: carry };
  const { west, south } = Object.fromEntries(simulate(netlist, [new Map(Object.entries(inputs))])[0]);
  return (west << BigInt(n)) | south;
}

test("a designer draws the ripple adder, saves it and descends into Ripple[32]", async () => {
  const app = await startApp();
  await drawRipple(app);
  await app.saveAs("adder.ltn");
  expect(await app.problems()).toEqual([]);

  const saved = await app.readFile("adder.ltn");
  expect(saved.match(/= figure \{/g)).toHaveLength(2);
  for (let bits = 0n; bits < 128n; bits++) {
    const [a, b, carry] = [bits >> 4n, (bits >> 1n) & 7n, bits & 1n];
    expect(add(saved, 3, a, b, carry)).toBe(a + b + carry);
  }
  expect(add(saved, 32, 0xffff_ffffn, 0n, 1n)).toBe(2n ** 32n);
  expect(add(saved, 32, 3_141_592_653n, 2_718_281_828n, 0n)).toBe(5_859_874_481n);

  await app.askFor("Ripple[32]");
  await app.page.getByRole("tree").getByText("Ripple[32]").waitFor();
  await app.page.getByRole("treeitem", { name: "Ripple[16]:2" }).dblclick();
  await app.page.getByRole("treeitem", { name: "Ripple[8]:1" }).click();
  expect(await app.page.getByLabel("Instance path").textContent()).toBe("Ripple[32]/Ripple[16]:2/Ripple[8]:1");
  await app.screenshot("layout");
  expect(await app.problems()).toEqual([]);
});
