import { expect, test } from "vitest";
import { leastMatching } from "../../../core/layout/layers/matching.ts";
import { Random } from "../../../core/random.ts";

/** The least cost of matching each set of vertices, from the smaller sets. */
function leastCost(costs: readonly Int32Array[]): number {
  const least = new Float64Array(1 << costs.length).fill(Infinity, 1);
  for (let set = 1; set < least.length; set++) {
    const last = 31 - Math.clz32(set);
    for (let mate = 0; mate < last; mate++)
      if (set & (1 << mate))
        least[set] = Math.min(least[set], costs[last][mate] + least[set ^ (1 << last) ^ (1 << mate)]);
  }
  return least[least.length - 1];
}

test("no perfect matching costs less", () => {
  const random = new Random(1);
  for (let round = 0; round < 2000; round++) {
    const count = 2 * random.below(8);
    const range = [4, 20, 1000][round % 3];
    // Points in a plane form the tight odd clusters that make blossoms nest.
    const points = Array.from({ length: count }, () => [random.below(range), random.below(range)]);
    const costs = points.map(() => new Int32Array(count));
    points.forEach(([x, y], one) => {
      for (let other = 0; other < one; other++) {
        const distance = Math.abs(x - points[other][0]) + Math.abs(y - points[other][1]);
        costs[one][other] = costs[other][one] = round % 2 === 0 ? distance : random.below(range);
      }
    });
    const mates = [...leastMatching(costs)];
    expect(mates.every((mate, vertex) => mate !== vertex && mates[mate] === vertex)).toBe(true);
    expect(mates.reduce((sum, mate, vertex) => sum + costs[vertex][mate], 0)).toBe(2 * leastCost(costs));
  }
});
